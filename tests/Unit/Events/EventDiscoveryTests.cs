using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests.Events;

public class EventDiscoveryTests
{
    internal static SimulatedLog Chain(double delay = 20, int seed = 1, double grain = 0.001)
    {
        var log = new SimulatedLog(seed, days: 30) { Grain = grain };
        SimulatedLog.Kind sql = log.Add("Sql", 150);
        log.Add("Disk", 300).Sets(sql, 0.6, () => log.LogNormal(delay, 0.4));
        sql.Sets(log.Add("Crash", 50), 0.5, () => log.LogNormal(2 * delay, 0.4));
        log.Add("Login", 300);
        return log;
    }

    private static CausalGraph Learn(SimulatedLog log, CausalKnowledge? knowledge = null) =>
        EventDiscovery.Learn(log.ToSequence(), new() { Knowledge = knowledge });

    private static string Text(CausalGraph graph) => string.Join(", ", graph.Edges);

    [Theory]
    [InlineData(0.05)]
    [InlineData(20)]
    [InlineData(3600)]
    public void A_chain_has_its_delays_and_shares_and_a_witness_makes_a_cause(double delay)
    {
        CausalGraph graph = Learn(Chain(delay, seed: 2));

        Assert.Equal("Disk o-> Sql, Sql --> Crash", Text(graph));
        Assert.All(graph.Edges, edge => Assert.True(edge.IsFirm));
        Assert.InRange(graph.Edges[0].Delay!.Value.TotalSeconds / delay, 0.85, 1.15);
        Assert.Equal(180.0 / 330, graph.Edges[0].Share!.Value, 0.1);
        Assert.Equal(["Sql", "Disk"], CauseQueries.Of(graph, ["Crash"]).Select(cause => cause.Cause));
    }

    [Theory]
    [InlineData(2, 30, 0.8, false)]
    [InlineData(2, 30, 0.8, true)]
    [InlineData(2, 30, 1.0, false)]
    [InlineData(5, 5, 0.8, true)]
    public void An_unlogged_trigger_gives_no_tail(double toA, double toB, double chance, bool hasLoggedCause)
    {
        var log = new SimulatedLog(2);
        SimulatedLog.Kind hidden = log.Add("Hidden", 200);
        SimulatedLog.Kind a = log.Add("A", 30);
        hidden.IsHidden = true;
        hidden.Sets(a, chance, () => log.LogNormal(toA, 0.3));
        hidden.Sets(log.Add("B", 30), chance, () => log.LogNormal(toB, 0.3));
        log.Add("W", 200).Sets(hasLoggedCause ? hidden : a, 0.7, () => log.Exponential(10));

        CausalEdge edge = Assert.Single(Learn(log).Edges, edge => edge.From != "W");

        Assert.Equal(toA == toB ? "A o-o B" : "A o-> B", $"{edge}");
    }

    [Fact]
    public void Equal_timestamps_give_a_link_without_a_direction()
    {
        var log = new SimulatedLog(1) { Grain = 1 };
        log.Add("Z", 200).Sets(log.Add("A", 400), 0.9, () => 0);

        CausalEdge edge = Assert.Single(Learn(log).Edges);

        Assert.Equal(("A o-o Z", true, null, null), ($"{edge}", edge.IsFirm, edge.Delay, edge.Share));
    }

    [Fact]
    public void A_source_that_writes_whole_seconds_does_not_seem_to_come_first()
    {
        var log = new SimulatedLog(1);
        log.Add("Fine", 300).Triggers.Add(new(log.Add("Whole", 0), 0.9, cause => Math.Floor(cause.Time) + 1e-4));

        Assert.Equal("Fine o-o Whole", Text(Learn(log)));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(5, false)]
    public void No_order_is_firm_in_a_log_whose_pairs_often_come_in_either_order(int shuffledPairs, bool isFirm)
    {
        SimulatedLog log = Chain();
        for (int i = 0; i < shuffledPairs; i++)
        {
            SimulatedLog.Kind fault = log.Add($"Fault{i}", 100);
            fault.IsHidden = true;
            fault.Sets(log.Add($"One{i}", 0), 1, () => log.Uniform(0, 5));
            fault.Sets(log.Add($"Other{i}", 0), 1, () => log.Uniform(0, 5));
        }

        List<string> warnings = [];

        CausalGraph graph = EventDiscovery.Learn(log.ToSequence(), null, new() { OnWarning = warnings.Add });

        Assert.Equal(isFirm, Assert.Single(graph.Edges, edge => edge.From == "Disk").IsFirm);
        Assert.Equal(!isFirm, warnings.Exists(warning => warning.Contains("either order", StringComparison.Ordinal)));
    }

    [Fact]
    public void Feedback_is_an_edge_each_way()
    {
        var log = new SimulatedLog(1);
        SimulatedLog.Kind a = log.Add("A", 200);
        SimulatedLog.Kind b = log.Add("B", 200);
        a.Sets(b, 0.5, () => log.LogNormal(5, 0.3));
        b.Sets(a, 0.5, () => log.LogNormal(300, 0.3));

        Assert.Equal([("A", true), ("B", true)], Learn(log).Edges.Select(edge => (edge.From, edge.IsFirm == true)));
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(1020)]
    public void Jobs_that_share_a_clock_are_not_linked_but_one_that_waits_for_another_is(double period)
    {
        var log = new SimulatedLog(1, hosts: 1, days: 7);
        SimulatedLog.Kind[] jobs = [log.Add("First", 0), log.Add("Second", 0)];
        foreach (SimulatedLog.Kind job in jobs)
        {
            job.Period = period;
            job.Jitter = 1;
            job.Skipped = 0.3;
        }

        jobs[1].Offset = 30;
        jobs[0].Sets(log.Add("Waits", 0), 0.9, () => log.LogNormal(60, 0.1));

        Assert.Equal("First o-> Waits", Text(Learn(log)));
    }

    [Fact]
    public void End_times_show_a_delay_that_the_start_hides()
    {
        var log = new SimulatedLog(1, hosts: 1) { HasEnds = true };
        SimulatedLog.Kind job = log.Add("Job", 300);
        job.Duration = 20_000;
        job.Triggers.Add(new(log.Add("Report", 300), 0.2, cause => cause.End + log.Exponential(2)));

        Assert.Equal("Job o-> Report", Text(Learn(log)));
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("hidden")]
    [InlineData("coarse")]
    [InlineData("ring")]
    public void Random_logs_are_learned_and_their_firm_edges_hold(string family)
    {
        SimulatedLog log = LogFamilies.Draw(family, seed: 51);

        LogScore score = new LogScore().Add(Learn(log), log.Truth, log.Confounded);

        Assert.InRange(score.F, 0.9, 1);
        Assert.DoesNotContain(score.Claims, claim => claim is { Edge.IsFirm: true, IsTrue: false });
    }

    [Fact]
    public void Bursts_and_a_shared_rhythm_give_no_edge()
    {
        List<string> warnings = [];

        CausalGraph graph = EventDiscovery.Learn(LogFamilies.Draw("unrelated", seed: 51).ToSequence(), null, new() { OnWarning = warnings.Add });

        Assert.Empty(graph.Edges);
        Assert.Contains("No kind of event", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Knowledge_decides_marks_and_edges()
    {
        SimulatedLog log = Chain();

        Assert.Equal("Disk --> Sql, Sql --> Crash", Text(Learn(log, new() { Contextual = ["Disk"] })));
        Assert.Equal("Disk <-> Sql, Sql --> Crash", Text(Learn(log, new() { Tiers = [["Sql"], ["Disk"]] })));
        Assert.DoesNotContain("Disk o-> Sql", Text(Learn(log, new() { ForbiddenEdges = [new("Sql", "Disk")] })), StringComparison.Ordinal);
        Assert.Contains("Login --> Disk", Text(Learn(log, new() { RequiredCauses = [new("Login", "Disk")] })), StringComparison.Ordinal);
        Assert.Equal(["Sql"], CauseQueries.Of(Learn(log, new() { ForbiddenCauses = [new("Disk", "Crash")] }), ["Crash"]).Select(cause => cause.Cause));
        Assert.Equal("UnknownVariable", Assert.Throws<CausalDiscoveryException>(() => Learn(log, new() { Contextual = ["Dsik"] })).Id);
    }

    [Fact]
    public void Neither_the_order_of_the_rows_nor_the_threads_matter()
    {
        string[] lines = [.. Chain(grain: 1).Lines()];
        string[] shuffled = [.. lines];
        new SeededRandom(1).Shuffle(shuffled.AsSpan(1));

        Assert.Equal(Json(lines, threads: 1), Json(shuffled, threads: 4));

        static string Json(string[] rows, int threads)
        {
            CausalGraph graph = EventDiscovery.Learn(EventReadingTests.Read(rows).Events, null, new() { Threads = threads });
            return GraphFile.ToText(graph with { Origin = graph.Origin with { EventRates = graph.Origin.EventRates! with { Source = null } } }, GraphFormat.Json);
        }
    }

    [Theory]
    [InlineData(GraphFormat.Json)]
    [InlineData(GraphFormat.Csv)]
    public void A_saved_graph_keeps_its_delays_shares_and_confidence(GraphFormat format)
    {
        CausalGraph graph = Learn(Chain());

        CausalGraph read = GraphFile.Parse(GraphFile.ToText(graph, format), format);

        Assert.Equal(graph.Edges.Select(Facts), read.Edges.Select(Facts));

        static object Facts(CausalEdge edge) => ($"{edge}", edge.Delay, edge.Share, edge.Confidence, edge.Meaning);
    }

    [Theory]
    [InlineData(Resampling.Subsample, 1)]
    [InlineData(Resampling.Subsample, 40)]
    [InlineData(Resampling.Bootstrap, 1)]
    [InlineData(Resampling.Bootstrap, 40)]
    public void Stability_keeps_a_clear_edge_and_a_threshold_drops_a_faint_one(Resampling resampling, int hosts)
    {
        var log = new SimulatedLog(1, hosts);
        SimulatedLog.Kind cause = log.Add("A", 300);
        cause.Sets(log.Add("Clear", 100), 0.6, () => log.Exponential(10));
        int faint = 0;
        cause.Triggers.Add(new(log.Add("Faint", 100), 1, first => faint++ % 50 == 0 ? first.Time + log.Uniform(0, 2) : log.Span));
        CausalGraph graph = Learn(log);

        CausalGraph measured = EdgeStability.Measure(graph, new() { Replicates = 25, Resampling = resampling, Threshold = 1 });

        Assert.Equal(["Clear", "Faint"], graph.Edges.Select(edge => edge.To));
        Assert.Equal(("A o-> Clear", 1), (Text(measured), measured.Edges[0].ClaimStability));
        Assert.Contains(measured.NearMisses, edge => edge is { To: "Faint", Stability: > 0 and < 1 });
    }

    [SharedFact]
    public void The_contest_log_is_learned()
    {
        string folder = Path.Combine(Folders.Shared, "events", "contest");
        var options = new EventOptions
        {
            Event = ["alarm_id"],
            Unit = ["device_id"],
            Topology = TableReader.Read(Path.Combine(folder, "topology.csv"), EventOptions.ForTopology),
        };

        var events = EventSequence.Of(TableReader.Read(Path.Combine(folder, "alarms.csv.gz"), options.ForLog()), options);

        IEnumerable<string[]> truth = File.ReadLines(Path.Combine(folder, "truth.csv")).Skip(1).Select(line => line.Split(','));
        Assert.Equal(("start_timestamp", "end_timestamp"), (events.Time, events.EndTime));
        Assert.InRange(new LogScore().Add(EventDiscovery.Learn(events), truth.Select(pair => (pair[0], pair[1])), []).F, 0.97, 1);
    }

    [Fact]
    public void The_sample_is_what_its_model_gives()
    {
        string sample = Path.Combine(Folders.Root, "module", "Samples", "alarms");

        Assert.Equal(SampleLog.Lines($"{sample}.model.json"), File.ReadLines($"{sample}.csv"));
    }
}
