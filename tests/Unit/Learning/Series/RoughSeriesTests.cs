using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

/// <summary>Series as monitoring gives them: with noisy gauges, weekends, jumps and rare events.</summary>
public class RoughSeriesTests
{
    private static readonly (string Name, double Memory)[] Metrics = [("A", 0), ("B", 0), ("C", 0.5), ("D", 0.5), ("E", 0.9)];

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void Arrows_within_a_step_are_firm_unless_a_metric_is_nearly_a_formula(double weight, bool isFirm)
    {
        var series = new TestSeries(2000);
        double[] reads = series.Add("Reads", 0.5);
        double[] writes = series.Add("Writes", 0.5);
        series.Add("Total", 0, row => weight * (reads[row] + writes[row]));

        CausalGraph graph = series.Learn();

        Assert.Equal(["Reads Total", "Total Writes"], TestSeries.Links(graph));
        Assert.All(graph.Edges, edge => Assert.Equal(isFirm, edge.IsFirm));
    }

    [Fact]
    public void Quiet_weekends_make_no_edge()
    {
        var series = new TestSeries(10 * TestSeries.Day);
        foreach ((string name, double memory) in Metrics)
        {
            double[] own = series.Hidden(memory);
            series.Table.Add(name, row => own[row] + (row / TestSeries.Day is 5 or 6 ? 0 : 12 * Math.Max(0, -Math.Cos(2 * Math.PI * row / TestSeries.Day))));
        }

        List<string> warnings = [];

        Assert.Empty(series.Learn(warnings: warnings).Edges);
        Assert.Contains(warnings, warning => warning.Contains("weekends", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1000, 1)]
    [InlineData(400, 3)]
    public void A_shared_jump_makes_no_edge_and_hides_none(int steps, int hosts)
    {
        var series = new TestSeries(steps, hosts);
        double[] last = [];
        foreach ((string name, double memory) in Metrics)
        {
            double[] own = series.Hidden(memory);
            last = series.Table.Add(name, row => own[row] + (series.StepOf(row) > 0.4 * steps ? 9 : 0));
        }

        series.Add("F", 0.5, row => 0.5 * series.Before(last, row, 2));

        Assert.Equal(["E:2 F"], TestSeries.Links(series.Learn()));
    }

    [Fact]
    public void A_jump_after_a_switch_is_put_down_to_the_switch()
    {
        var series = new TestSeries(1000);
        series.Table.AddText("Version", row => row < 400 ? "old" : "new");
        series.Add("Memory", 0.5, row => row < 402 ? 0 : 4);

        Assert.Equal(["Version:2 Memory"], TestSeries.Links(series.Learn()));
    }

    [Fact]
    public void A_jump_that_is_soon_undone_is_no_new_level()
    {
        double[] values = [.. Enumerable.Range(0, 2000).Select(row => Math.Sin(row) + (row is (>= 300 and < 320) or >= 1200 ? 5 : 0))];
        var timeline = new Timeline(new int[2000], [.. Enumerable.Range(0, 2000).Select(row => (long)row)]);

        Assert.Equal([1200], new LevelShifts(timeline, [values]).In(values));
    }

    [Fact]
    public void Noisy_gauges_add_no_lags_and_no_shortcut()
    {
        var series = new TestSeries(3000);
        double[] load = series.Hidden(0.9);
        double[] cpu = series.Hidden(0.7, row => 0.5 * series.Before(load, row, 2));
        double[] latency = series.Hidden(0.6, row => 0.5 * series.Before(cpu, row, 1));
        series.Table.Add("Load", row => load[row] + (0.7 * series.Table.Normal()));
        series.Table.Add("Cpu", row => cpu[row] + series.Table.Normal());
        series.Table.Add("Latency", row => latency[row] + series.Table.Normal());

        Assert.Equal(["Cpu:1 Latency", "Load:2 Cpu"], TestSeries.Links(series.Learn()));
    }

    [Fact]
    public void Exact_gauges_keep_a_second_lag_and_a_shortcut()
    {
        var series = new TestSeries(3000);
        double[] load = series.Add("Load", 0.7);
        double[] cpu = series.Add("Cpu", 0.5, row => (0.5 * series.Before(load, row, 1)) + (0.3 * series.Before(load, row, 3)));
        series.Add("Latency", 0.6, row => (0.5 * series.Before(cpu, row, 1)) + (0.3 * series.Before(load, row, 2)));

        Assert.Equal(["Cpu:1 Latency", "Load:1 Cpu", "Load:2 Latency", "Load:3 Cpu"], TestSeries.Links(series.Learn()));
    }

    [Fact]
    public void Six_deploys_are_enough_and_skip_no_link_of_their_chain()
    {
        var series = new TestSeries(2000);
        double[] deploy = series.Table.Add("Deploy", row => row is 130 or 471 or 802 or 1015 or 1493 or 1866 ? 1 : 0);
        double[] errors = series.Add("Errors", 0.6, row => 25 * series.Before(deploy, row, 2));
        series.Add("Latency", 0.7, row => 0.3 * series.Before(errors, row, 1));

        string[] links = TestSeries.Links(series.Learn());

        Assert.Contains("Deploy:2 Errors", links);
        Assert.Equal(["Errors:1 Latency"], links.Where(link => link.EndsWith("Latency", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_alert_is_put_down_to_its_metric_and_not_to_that_ones_cause(int sign)
    {
        var series = new TestSeries(2000);
        double[] load = series.Hidden(0.9);
        double[] cpu = series.Table.Add("Cpu", row => Math.Min(100, 70 + (10 * load[row])));
        double[] latency = series.Table.Add("Latency", row => sign * 20 / (1.05 - (series.Before(cpu, row, 1) / 100)) * Math.Exp(0.15 * series.Table.Normal()));
        series.Table.AddText("Alert", row => sign * series.Before(latency, row, 1) > 150 ? "firing" : "ok");

        Assert.Equal(["Latency:1 Alert"], TestSeries.Links(series.Learn()).Where(link => link.Contains("Alert", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_slow_hidden_load_gives_no_firm_cause()
    {
        var series = new TestSeries(3000);
        double[] load = series.Hidden(0.997);
        foreach ((string name, double memory) in Metrics)
        {
            double[] own = series.Hidden(memory);
            series.Table.Add(name, row => own[row] + (0.12 * load[row]));
        }

        Assert.DoesNotContain(series.Learn().Edges, edge => edge is { Type: "-->", IsFirm: true });
    }
}
