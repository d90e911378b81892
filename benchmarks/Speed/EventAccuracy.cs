using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;
using CausalDiscovery.Tests;

namespace CausalDiscovery.Benchmarks;

/// <summary>How well events are learned: on the public logs, and on simulated ones.</summary>
internal static class EventAccuracy
{
    private static readonly (string Name, double From, double To)[] Bands = [("under 0.7", 0, 0.7), ("0.7 to 0.9", 0.7, 0.9), ("0.9 or more", 0.9, 2)];

    /// <param name="folders">One for each log, with alarms.csv.gz, truth.csv and perhaps topology.csv.</param>
    public static void OnPublicLogs(string[] folders)
    {
        foreach (string log in folders)
        {
            string topology = Path.Combine(log, "topology.csv");
            var options = new EventOptions
            {
                Time = ["start_timestamp"],
                Event = ["alarm_id"],
                Unit = ["device_id"],
                Topology = File.Exists(topology) ? TableReader.Read(topology, EventOptions.ForTopology) : null,
            };
            CausalGraph graph = null!;
            double seconds = EventSpeed.CpuSeconds(() =>
                graph = EventDiscovery.Learn(EventSequence.Of(TableReader.Read(Path.Combine(log, "alarms.csv.gz"), options.ForLog()), options)));
            IEnumerable<string[]> truth = File.ReadLines(Path.Combine(log, "truth.csv")).Skip(1).Select(line => line.Split(','));
            LogScore score = new LogScore().Add(graph, truth.Select(pair => (pair[0], pair[1])), []);
            Bench.Report([("Log", Path.GetFileName(log)), .. Columns(score), ("CPU, s", seconds)]);
        }
    }

    public static void OnSimulations(int firstSeed, int seeds)
    {
        var all = new LogScore();
        foreach (string family in LogFamilies.Linked)
        {
            var score = new LogScore();
            List<bool> triggersRight = [];
            foreach (SimulatedLog log in Enumerable.Range(firstSeed, seeds).Select(seed => LogFamilies.Draw(family, seed)))
            {
                CausalGraph graph = EventDiscovery.Learn(log.ToSequence());
                score.Add(graph, log.Truth, log.Confounded);
                all.Add(graph, log.Truth, log.Confounded);
                triggersRight.AddRange(EventTriggers.Of(graph).Select(found => found.Trigger?.Event == TrueTrigger(log.Events[found.Row - 1])));
            }

            Bench.Report([("Logs", family), .. Columns(score), ("Trigger's kind right", triggersRight.Average(isRight => isRight ? 1.0 : 0))]);
        }

        Bench.Report([("Logs", "all"), .. Columns(all), ("Trigger's kind right", "")]);
        foreach ((string name, double from, double to) in Bands)
        {
            Bench.Report(("Confidence", name), ("True", all.TrueOf(edge => edge.Confidence >= from && edge.Confidence < to)));
        }
    }

    public static void OnUnrelated(int firstSeed, int seeds)
    {
        foreach (string family in LogFamilies.Unrelated)
        {
            CausalGraph[] graphs = [.. Enumerable.Range(firstSeed, seeds).Select(seed => EventDiscovery.Learn(LogFamilies.Draw(family, seed).ToSequence()))];
            Bench.Report(
                ("Logs", family),
                ("Without an edge", $"{graphs.Count(graph => graph.Edges.Count == 0)} of {seeds}"),
                ("Firm edges in all", graphs.Sum(graph => graph.Edges.Count(IsFirm))));
        }
    }

    private static string? TrueTrigger(SimulatedLog.Event drawn) => drawn.Cause is { Kind.IsHidden: false } cause ? cause.Kind.Name : null;

    private static bool IsFirm(CausalEdge edge) => edge.IsFirm == true;

    private static (string, object)[] Columns(LogScore score) =>
    [
        ("F", score.F),
        ("Precision", score.Precision),
        ("Recall", score.Recall),
        ("Firm edges true", score.TrueOf(IsFirm)),
        ("Firm --> true", score.TrueOf(edge => IsFirm(edge) && edge.Type == "-->")),
    ];
}
