using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Formats;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Benchmarks;

/// <summary>Each stage's time on the paper's networks, beside the authors' R package or, without it, naive counting. One thread, data loaded.</summary>
internal static class PeerSpeed
{
    private static readonly string[] StageNames = ["MIIC", "step 1", "step 2", "global step", "PAG"];

    public static void Run(Bench bench, string[] networks)
    {
        string[] files = WriteCases(bench, networks);
        CategoricalData[] tables = [.. files.Select(file => TableReader.Read(file))];

        // The first pass compiles the code, which the start-up benchmark accounts for.
        StageTimes(tables.Select(Bench.Uncached));
        double[] own = StageTimes(tables.Select(Bench.Uncached));
        (string name, double miic, double whole) = TimePackage(files) ?? TimeNaive(tables);
        for (int stage = 0; stage < StageNames.Length; stage++)
        {
            Report(StageNames[stage], own[stage], stage == 0 ? miic : null);
        }

        Report("the paper's method", own[..3].Sum(), whole);
        Report("the default method, against the paper's", own.Sum(), whole);

        void Report(string work, double seconds, double? theirs) => Bench.Report(
            ($"Mean of {files.Length} cases", work), ("Ours, ms", 1000 * seconds), ($"{name}, ms", (object?)(1000 * theirs) ?? ""), ("Times as fast", (object?)(theirs / seconds) ?? ""));
    }

    private static string[] WriteCases(Bench bench, string[] networks)
    {
        var files = new List<string>();
        foreach (string name in networks)
        {
            BayesianNetwork network = bench.Network(name);
            foreach (int percent in bench.Quick ? [10] : (int[])[0, 10, 20])
            {
                foreach (int rows in bench.Quick ? [1000] : (int[])[250, 1000, 5000, 20_000])
                {
                    files.Add(Path.Combine(bench.ScratchFolder, $"{name}-h{percent}-n{rows}.csv"));
                    Bench.WriteCsv(Bench.Sample(network, rows, (int)Math.Round(network.Variables.Count * percent / 100.0), seed: files.Count), files[^1]);
                }
            }
        }

        return [.. files];
    }

    private static double[] StageTimes(IEnumerable<CategoricalData> tables)
    {
        var times = new List<double[]>();
        foreach (CategoricalData data in tables)
        {
            CausalGraph graph = null!;
            times.Add(
            [
                Bench.Seconds(() => graph = Discovery.Miic(data, context: RunContext.OneThread)),
                Bench.Seconds(() => graph = Discovery.ScoreNodes(graph, context: RunContext.OneThread)),
                Bench.Seconds(() => graph = Discovery.OrientEdges(graph, context: RunContext.OneThread)),
                Bench.Seconds(() => graph = Discovery.ScoreGlobally(graph, context: RunContext.OneThread)),
                Bench.Seconds(() => graph = Discovery.ToPag(graph, RunContext.OneThread)),
            ]);
        }

        return [.. StageNames.Select((_, stage) => times.Average(one => one[stage]))];
    }

    private static (string, double, double)? TimePackage(string[] files) =>
        RScript.Run("peer.R", files) is [double miic, double whole] ? ("R package", miic, whole) : null;

    private static (string, double, double) TimeNaive(CategoricalData[] tables)
    {
        Console.Error.WriteLine("R with the packages miic and miicsearchscore is not installed, so the comparison is with naive counting.");
        double[] times = StageTimes(tables.Select(Bench.Uncached).Select(data => Scores.CountWith(data, NaiveCount.Of)));
        return ("Naive counting", times[0], times[..3].Sum());
    }
}
