using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;
using static CausalDiscovery.Tests.TestIncident;

namespace CausalDiscovery.Tests;

public class IncidentSeriesTests
{
    private const int Steps = 1000;
    private const int Start = 900;

    private static readonly string[] Variables = ["Cpu", "Latency", "Load", "Walk"];
    private static readonly RootCauseQuestion True = Learned(Variables, "Load --> Cpu", "Cpu --> Latency (lag 1)");

    [Fact]
    public void Cycles_slow_noise_and_random_walks_seldom_give_a_root() =>
        Assert.InRange(Enumerable.Range(1, 20).Count(seed => Since(Metrics(seed, push: 0), Start).Answers.Count > 0), 0, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(-150)]
    [InlineData(40)]
    public void A_start_that_is_off_does_little_harm(int off)
    {
        TestIncident found = Since(Metrics(seed: 1, push: 5), Start + off);

        RootCause root = Assert.Single(found.Answers);
        Assert.Equal(["Latency"], root.Followers);
        Assert.Equal(5 / (1 - 0.3), root.AfterValue - root.ExpectedValue!.Value, tolerance: 1);
        Assert.Equal(off < 0 ? TimeOf(Start) : default, root.Since.GetValueOrDefault(), TimeSpan.FromMinutes(15));
        Assert.Equal(off > 0 ? 1 : 0, found.Warnings.Count(warning => warning.Contains("seems to have begun", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_value_that_is_usual_by_day_is_a_change_by_night()
    {
        var series = new TestSeries(4 * TestSeries.Day);
        int night = (3 * TestSeries.Day) + 200;
        series.Add("Load", 0, row => (row % TestSeries.Day < 150) || row >= night ? 10 : 0);

        Assert.Equal(["Load"], Since(series.Table.Import(), night, Learned(["Load"])).Names);
    }

    [Fact]
    public void A_step_stands_out_in_a_random_walk()
    {
        var series = new TestSeries(Steps);
        series.Add("Walk", 1, row => row == Start + 20 ? 25 : 0);

        Assert.Equal(["Walk"], Since(series.Table.Import(), Start, Learned(["Walk"])).Names);
    }

    [Fact]
    public void A_fault_on_one_host_names_it()
    {
        var series = new TestSeries(300, hosts: 5);
        series.Add("Cpu", 0.5, row => (row / 300) + (row / 300 == 3 && series.StepOf(row) >= 270 ? 3 : 0));
        series.Add("Fan", 0.5);

        Assert.Equal("web3", Assert.Single(Since(series.Table.Import(), 270, Learned(["Cpu"])).Answers).Unit);
    }

    [Fact]
    public void One_of_many_hosts_wanders_further_than_their_mean_and_is_no_change()
    {
        Assert.InRange(Enumerable.Range(1, 20).Count(HasRoot), 0, 1);

        static bool HasRoot(int seed)
        {
            var baseline = new TestSeries(300, hosts: 12, seed: seed);
            var incident = new TestSeries(40, hosts: 2, seed: 100 + seed);
            foreach (TestSeries series in new[] { baseline, incident })
            {
                series.Add("Cpu", 0.9);
                series.Add("Fan", 0.9);
            }

            return Of(baseline.Table.Import(), incident.Table.Import(), Learned(["Cpu"])).Answers.Count > 0;
        }
    }

    [Fact]
    public void A_usual_spell_of_a_cause_is_no_change_in_its_effect()
    {
        var series = new TestSeries(Steps);
        series.Add("Errors", 0.3, row => IsDeploying(row - 1) ? 8 : 0);
        series.Table.Add("Deploy", row => IsDeploying(row) ? 1 : 0);

        Assert.Empty(Since(series.Table.Import(), Steps - 10, Learned(["Deploy", "Errors"], "Deploy --> Errors (lag 1)")).Answers);

        static bool IsDeploying(int step) => step % 100 >= 93;
    }

    [Fact]
    public void A_short_incident_is_read_as_its_long_table_of_counters_was()
    {
        CausalGraph graph = Discovery.Learn(Log(0, 200, 1));

        Assert.Empty(RootCauseQueries.Find(graph, Log(200, 8, 1)));
        RootCause root = Assert.Single(RootCauseQueries.Find(graph, Log(200, 8, 3)));
        Assert.Equal("Requests", root.Variable);
        Assert.Equal(3, root.AfterValue / root.BeforeValue, tolerance: 0.2);

        static CategoricalData Log(int first, int steps, double pace)
        {
            var random = new TestNumbers(0, first + 1);
            double total = 3000 * first;
            IEnumerable<string> lines = Enumerable.Range(first, steps).Select(step => FormattableString.Invariant(
                $"{TimeOf(step):s},Requests,{total += Math.Round(pace * (3000 + (100 * random.Normal())))}\n{TimeOf(step):s},Cpu,{50 + random.Normal():0.00}\n"));
            return TestImport.Of("Time,Name,Value\n" + string.Concat(lines)).Data;
        }
    }

    [Theory]
    [InlineData("2027-01-01", "runs from 2026-03-02")]
    [InlineData("yesterday", "no value of 'Time'")]
    public void A_start_outside_the_table_is_refused(string since, string part) =>
        TestImport.Fails("InvalidSince", part, () => RootCauseQueries.FindSince(Metrics(1, 0), since));

    [Fact]
    public void A_table_without_times_is_cut_at_a_row()
    {
        var table = new TestNumbers(200);
        table.Add("X", row => table.Normal() + (row >= 150 ? 100 : 0));

        RootCause root = Assert.Single(RootCauseQueries.FindSince(table.Import(), "151"));
        Assert.Equal(100, root.AfterValue - root.BeforeValue, tolerance: 0.5);
    }

    private static DateTime TimeOf(int step) => new DateTime(2026, 3, 2).AddMinutes(5 * step);

    private static TestIncident Since(CategoricalData table, int step, RootCauseQuestion? question = null) =>
        Ask(context => RootCauseQueries.FindSince(table, TimeOf(step).ToString("s", CultureInfo.InvariantCulture), question ?? True, context));

    private static CategoricalData Metrics(int seed, double push)
    {
        var series = new TestSeries(Steps, seed: seed);
        double[] load = series.Add("Load", 0.8, row => Math.Sin(2 * Math.PI * row / TestSeries.Day));
        double[] cpu = series.Add("Cpu", 0.3, row => (0.5 * load[row]) + (row >= Start ? push : 0));
        series.Add("Latency", 0.6, row => series.Before(cpu, row, 1));
        series.Add("Walk", 1);
        return series.Table.Import();
    }
}
