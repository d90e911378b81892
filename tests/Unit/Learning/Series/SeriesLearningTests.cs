using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

public class SeriesLearningTests
{
    /// <summary>Load causes Cpu within a step, and Cpu causes Latency two steps later. Disk has nothing to do with them.</summary>
    internal static TestSeries Chain(int steps = 800, int hosts = 1)
    {
        var series = new TestSeries(steps, hosts);
        double[] load = series.Add("Load", 0.8);
        double[] cpu = series.Add("Cpu", 0.5, row => 0.7 * load[row]);
        series.Add("Latency", 0.5, row => 0.5 * series.Before(cpu, row, 2));
        series.Add("Disk", 0.99);
        return series;
    }

    [Fact]
    public void A_series_is_noticed_and_gets_its_lags()
    {
        List<string> warnings = [];
        CausalGraph graph = Chain().Learn(warnings: warnings);

        Assert.Equal(["Cpu --> Latency (lag 2)", "Load --> Cpu"], TestSeries.Texts(graph));
        Assert.Equal("Cpu is a cause of Latency, about 10 minutes later", graph.Edges[0].Meaning);
        Assert.Equal("Latency rises with Cpu", graph.Edges[0].Trend!.Summary);
        Assert.StartsWith("Read as a series in steps of 5 minutes of 'Time'.", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.IsType<TimeSeries>(graph.Data);
    }

    [Fact]
    public void The_order_of_rows_and_columns_and_the_threads_change_nothing()
    {
        TestSeries series = Chain(200, hosts: 4);
        CausalGraph reversed = Discovery.Learn(series.Table.Import(reversed: true), context: RunContext.OneThread);

        Assert.Equal(series.Learn().Edges.Select(edge => (edge, edge.Confidence, edge.Strength)), reversed.Edges.Select(edge => (edge, edge.Confidence, edge.Strength)));
    }

    [Fact]
    public void Many_short_series_turn_no_edge_round() => Assert.Equal(["Cpu Load", "Cpu:2 Latency"], TestSeries.Links(Chain(20, hosts: 400).Learn()));

    [Fact]
    public void Time_can_be_ignored() => Assert.False(Chain().Learn(new() { IgnoreTime = true }).HasTime);

    [Theory]
    [InlineData(null, "Deploy:30 Errors")]
    [InlineData(10, null)]
    public void A_cause_is_found_thirty_steps_back_unless_the_longest_lag_is_less(int? maxLag, string? link)
    {
        var series = new TestSeries(1000);
        double[] deploy = series.Table.Add("Deploy", _ => series.Table.Coin(0.03));
        series.Add("Errors", 0.5, row => 4 * series.Before(deploy, row, 30));

        Assert.Equal(link, TestSeries.Links(series.Learn(new() { MaxLag = maxLag })).SingleOrDefault());
    }

    [Fact]
    public void Feedback_is_two_edges()
    {
        var series = new TestSeries(1000);
        var retries = new double[1000];
        var latency = new double[1000];
        for (int row = 2; row < 1000; row++)
        {
            retries[row] = (0.4 * retries[row - 1]) + (0.4 * latency[row - 1]) + series.Table.Normal();
            latency[row] = (0.4 * latency[row - 1]) + (0.4 * retries[row - 2]) + series.Table.Normal();
        }

        series.Table.Add("Retries", row => retries[row]);
        series.Table.Add("Latency", row => latency[row]);

        Assert.Equal(["Latency:1 Retries", "Retries:2 Latency"], TestSeries.Links(series.Learn()));
    }

    [Fact]
    public void Categories_and_bent_effects_mix_with_numbers()
    {
        var series = new TestSeries(1500);
        double[] load = series.Add("Load", 0.7);
        double[] alarm = series.Table.Hidden(row => series.Before(load, row, 1) + series.Table.Normal() > 1 ? 1 : 0);
        series.Table.AddText("Alarm", row => alarm[row] > 0 ? "on" : "off");
        series.Add("Pages", 0.3, row => 1.5 * series.Before(alarm, row, 3));
        series.Add("Wear", 0.3, row => Math.Abs(series.Before(load, row, 2)));

        Assert.Equal(["Alarm:3 Pages", "Load:1 Alarm", "Load:2 Wear"], TestSeries.Links(series.Learn()));
    }

    [Theory]
    [InlineData(0, "Load:2 Latency")]
    [InlineData(1.5, "Load:2 Latency,Load:3 Latency")]
    public void A_slow_noise_in_the_effect_adds_no_second_lag(double later, string links)
    {
        var series = new TestSeries(2000);
        double[] load = series.Add("Load", 0.5);
        double[] noise = series.Hidden(0.8);
        series.Table.Add("Latency", row => series.Before(load, row, 2) + (later * series.Before(load, row, 3)) + noise[row]);

        Assert.Equal(links.Split(','), TestSeries.Links(series.Learn()));
    }

    [Fact]
    public void An_alarm_at_a_threshold_has_one_lag()
    {
        var series = new TestSeries(8000);
        double[] load = series.Add("Load", 0.8);
        series.Table.AddText("Alarm", row => series.Before(load, row, 1) > 1.7 ? "on" : "off");

        Assert.Equal(["Load:1 Alarm"], TestSeries.Links(series.Learn()));
    }

    public static TheoryData<string> Shapes => ["wave of 37", "hourly spike", "office hours", "weekly wave", "growth", "step", "level of host"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void What_follows_from_time_or_host_makes_no_edge(string shape)
    {
        var series = new TestSeries(shape == "level of host" ? 200 : 1600, shape == "level of host" ? 8 : 1);
        Func<int, double> shared = shape switch
        {
            "wave of 37" => row => 3 * Math.Sin(2 * Math.PI * row / 37.3),
            "hourly spike" => row => row % 12 == 0 ? 6 : 0,
            "office hours" => row => row % TestSeries.Day is > 100 and < 210 ? 5 : 0,
            "weekly wave" => row => 4 * Math.Sin(2 * Math.PI * row / (7 * TestSeries.Day)),
            "growth" => row => Math.Exp(row / 600.0),
            "step" => row => row > 700 ? 4 : 0,
            _ => row => 3 * (row / 200 % 3),
        };
        foreach ((string name, double memory) in new[] { ("A", 0), ("B", 0.5), ("C", 0.9) })
        {
            double[] own = series.Hidden(memory);
            series.Table.Add(name, row => own[row] + shared(row));
        }

        CausalGraph graph = series.Learn();

        Assert.True(graph.HasTime);
        Assert.Empty(graph.Edges);
    }

    [Fact]
    public void A_cycle_of_any_length_is_measured()
    {
        var series = new TestSeries(1000);
        series.Add("A", 0.5, row => Math.Sin(2 * Math.PI * row / 37.3));

        Assert.Equal(37.3, Assert.Single(SteadySeries.Of(series.ToSeries(), null, RunContext.OneThread).Periods), tolerance: 0.1);
    }

    [Fact]
    public void One_shared_incident_makes_no_edge()
    {
        var series = new TestSeries(1000);
        series.Add("A", 0.5, row => row is >= 400 and < 404 ? 30 : 0);
        series.Add("B", 0.5, row => row is >= 407 and < 411 ? 30 : 0);

        Assert.Empty(series.Learn().Edges);
    }

    [Fact]
    public void Hosts_that_move_as_one_count_as_one()
    {
        var series = new TestSeries(150, hosts: 20);
        foreach (string name in new[] { "A", "B", "C", "D" })
        {
            double[] fleet = series.Hidden(0.6);
            series.Table.Add(name, row => fleet[series.StepOf(row)] + (0.05 * series.Table.Normal()));
        }

        Assert.DoesNotContain(series.Learn().Edges, edge => edge.IsFirm == true);
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0.6, 1)]
    [InlineData(0.9, 1)]
    [InlineData(0.9, 2)]
    public void A_hidden_cause_that_reaches_one_and_then_the_other_gives_no_tail(double memory, double noise)
    {
        var series = new TestSeries(2000);
        double[] hidden = series.Hidden(memory);
        series.Table.Add("Early", row => hidden[row] + (noise * series.Table.Normal()));
        series.Table.Add("Late", row => series.Before(hidden, row, 2) + series.Table.Normal());

        CausalGraph graph = series.Learn();

        Assert.Contains("Early o-> Late (lag 2)", TestSeries.Texts(graph));
        Assert.DoesNotContain(graph.Edges, edge => edge.Type == "-->");
    }

    [Fact]
    public void A_hidden_cause_within_the_step_gives_no_lagged_edge()
    {
        var series = new TestSeries(2000);
        double[] hidden = series.Hidden(0);
        series.Add("A", 0.7, row => hidden[row]);
        series.Add("B", 0.7, row => hidden[row]);

        Assert.Equal(["A <-> B"], TestSeries.Texts(series.Learn()));
    }

    [Fact]
    public void No_lag_reaches_into_the_next_host_or_over_a_gap()
    {
        var layout = new StepLayout(new([0, 0, 0, 0, 0, 1, 1], [0, 1, 3, 10, 11, 0, 1]), maxLag: 2);

        Assert.Equal([0, 0, 1, 3, 3, 5, 5], layout.PlaceOf.Select(place => layout.RowAt[place - 2]));
    }

    [Fact]
    public void Blanks_and_copies_hide_no_edge()
    {
        var series = new TestSeries(1000);
        double[] load = series.Hidden(0.8);
        double[] cpu = series.Hidden(0.5, row => 0.5 * series.Before(load, row, 2));
        series.Table.Add("Load", row => load[row]);
        series.Table.Add("LoadPercent", row => 100 * load[row]);
        series.Table.Add("Cpu", row => series.Table.Unit() < 0.1 ? double.NaN : cpu[row]);

        CausalGraph graph = series.Learn();

        Assert.Equal(["Load:2 Cpu"], TestSeries.Links(graph));
        Assert.Equal(["Load", "LoadPercent"], Assert.Single(graph.Duplicates));
    }

    [Theory]
    [InlineData(DiscoveryMethod.Miic)]
    [InlineData(DiscoveryMethod.SearchAndScore)]
    public void The_papers_method_runs_on_lags(DiscoveryMethod method) =>
        Assert.Equal(["Cpu Load", "Cpu:2 Latency"], TestSeries.Links(Chain(2000).Learn(method: method)));

    [Fact]
    public void The_steps_one_by_one_give_what_all_at_once_does()
    {
        TimeSeries series = Chain().ToSeries();
        CausalGraph byStep = Discovery.ToPag(Discovery.ScoreGlobally(Discovery.OrientEdges(Discovery.ScoreNodes(Discovery.Miic(series)))));

        Assert.Equal(Discovery.Learn(series).Edges, byStep.Edges);
    }

    [Fact]
    public void A_step_takes_a_written_graph_and_a_table_with_times()
    {
        CausalGraph written = CausalGraph.Parse(["Disk --> Latency (lag 7)", "Load --> Cpu"]);

        CausalGraph graph = Discovery.ScoreGlobally(written, Chain().Table.Import());

        Assert.Equal(["Cpu Load", "Cpu:2 Latency"], TestSeries.Links(graph));
        Assert.Contains("Removed: Disk --> Latency (lag 7)", graph.Changes.Select(change => change.ToString()));
    }

    [Fact]
    public void Knowledge_is_by_plain_names_and_holds_at_every_lag()
    {
        TestSeries series = Chain();
        string[] With(CausalKnowledge knowledge) => TestSeries.Links(series.Learn(new() { Knowledge = knowledge }));

        Assert.DoesNotContain("Cpu:2 Latency", With(new() { Tiers = [["Latency"], ["Cpu"]] }));
        Assert.DoesNotContain(With(new() { ForbiddenEdges = [new("Cpu", "Load")] }), link => link.Contains("Load") && link.Contains("Cpu"));
        Assert.Single(With(new() { ForbiddenCauses = [new("Load", "Latency")] }));
        Assert.Contains(With(new() { RequiredCauses = [new("Disk", "Latency")] }), link => link.Contains("Disk"));
        Assert.Equal(["Cpu Load", "Cpu:2 Latency"], With(new() { Contextual = ["Load", "Time"], RequiredCauses = [new("Cpu", "Latency")] }));
    }

    [Fact]
    public void Every_stage_survives_json()
    {
        CausalGraph graph = Chain().Learn();

        string json = GraphFile.ToText(graph, GraphFormat.Json);

        Assert.Equal(json, GraphFile.ToText(GraphFile.Parse(json, GraphFormat.Json), GraphFormat.Json));
    }

    [Theory]
    [InlineData(800, 1, Resampling.Subsample)]
    [InlineData(100, 10, Resampling.Bootstrap)]
    public void Replicates_keep_the_true_lags_here_and_elsewhere(int steps, int hosts, Resampling resampling)
    {
        CausalGraph graph = Chain(steps, hosts).Learn();
        var options = new StabilityOptions { Replicates = 4, Threshold = 0.7, Resampling = resampling };

        CausalGraph here = EdgeStability.Measure(graph, options);
        CausalGraph elsewhere = EdgeStability.Measure(graph, options, null, RunContext.Default, (job, tally) => ReplicateBytes.AddResults(
            ReplicateBytes.Run(ReplicateBytes.ReadJob(ReplicateBytes.Of(job, RunContext.Default)), [0, 1, 2, 3], RunContext.Default), tally));

        Assert.Equal(["Cpu Load", "Cpu:2 Latency"], TestSeries.Links(here));
        Assert.Equal(GraphFile.ToText(here, GraphFormat.Json), GraphFile.ToText(elsewhere, GraphFormat.Json));
    }

    [Theory]
    [InlineData(1, 40)]
    [InlineData(10, 80)]
    public void A_replicate_takes_whole_stretches_or_whole_hosts(int hosts, int block)
    {
        TimeSeries series = Chain(800 / hosts, hosts).ToSeries();

        int[] rows = ((TimeSeries)Resampler.Of(series, RunContext.Default).Draw(Resampling.Subsample, seed: 1, replicate: 0)).Draw!.Value.Rows;

        Assert.Equal(400, rows.Length);
        Assert.All(rows.GroupBy(row => row / block), drawn => Assert.Equal(block, drawn.Count()));
    }
}
