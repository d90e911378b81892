using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Tests;

namespace CausalDiscovery.Benchmarks;

/// <summary>How learning scales with variables, rows and threads.</summary>
internal static class ScaleSpeed
{
    private const int WideRows = 5000;

    public static void Wide(Bench bench, string name)
    {
        BayesianNetwork network = bench.Network(name);
        CategoricalData data = network.Sample(WideRows);
        long held = GC.GetTotalMemory(forceFullCollection: true);
        CausalGraph global = null!;
        double seconds = Bench.Seconds(() => global = Discovery.Learn(data).Previous!);
        double peak = Bench.PeakMegabytes;
        double kept = (GC.GetTotalMemory(forceFullCollection: true) - held) / 1e6;
        CausalGraph truth = Discovery.ToPag(GraphTheory.ToMag(network.Graph));
        Bench.Report(
            ("Network", name), ("Variables", data.Columns.Count), ("Default, s", seconds), ("Peak, MB", peak), ("Kept, MB", kept),
            ("F", $"{GraphComparison.Of(truth, global).F:0.000}"));
    }

    /// <summary>Reads and learns a table of chains, from a cold start.</summary>
    /// <param name="shape">Columns, rows, and "numbers" or "categories", such as 1000:200:numbers.</param>
    public static void Columns(Bench bench, string shape)
    {
        string[] parts = shape.Split(':');
        int columns = int.Parse(parts[0], null);
        string path = Path.Combine(bench.ScratchFolder, "chains.csv");
        File.WriteAllLines(path, WideTable.Lines(columns, int.Parse(parts[1], null), numbers: parts[2] == "numbers"));
        CausalGraph pag = null!;
        double seconds = Bench.Seconds(() => pag = Discovery.Learn(TableReader.Read(path)));
        int right = pag.Edges.Count(edge => WideTable.AreLinked(edge.From, edge.To));
        Bench.Report(
            ("Cells", parts[2]), ("Columns", (double)columns), ("Rows", (double)pag.Data!.RowCount), ("Seconds", seconds), ("Peak, MB", Bench.PeakMegabytes),
            ("Links found", right / (columns * 0.8)), ("Links true", (double)right / pag.Edges.Count));
    }

    /// <summary>Learns around random variables that the whole graph gives causes, and looks for those causes.</summary>
    public static void Target(Bench bench, string name)
    {
        CategoricalData data = bench.Network(name).Sample(WideRows);
        WarmUp(bench);
        CausalGraph whole = null!;
        double wholeSeconds = Bench.Seconds(() => whole = Discovery.Learn(Bench.Uncached(data)));
        ILookup<string, string> causes = whole.Edges.Where(edge => edge.ToMark == EdgeMark.Arrow && edge.FromMark != EdgeMark.Arrow).ToLookup(edge => edge.To, edge => edge.From);
        string[] targets = [.. causes.Select(effect => effect.Key)];
        new SeededRandom(1).Shuffle<string>(targets);
        targets = targets[..(bench.Quick ? 3 : 40)];
        double found = 0;
        double seconds = Bench.Seconds(() => found = targets.Sum(CausesFound)) / targets.Length;
        Bench.Report(
            ("Network", name), ("Whole, s", wholeSeconds), ("One target, s", seconds), ("Ratio", wholeSeconds / seconds),
            ("Direct causes found", found / targets.Sum(target => causes[target].Count())));

        int CausesFound(string target)
        {
            CausalGraph part = Discovery.Learn(Bench.Uncached(data), options: new() { Target = target });
            IEnumerable<string> possible = part.Edges
                .SelectMany(edge => new[] { (Cause: edge.From, Effect: edge.To, Mark: edge.FromMark), (Cause: edge.To, Effect: edge.From, Mark: edge.ToMark) })
                .Where(end => StandIn(end.Effect) == target && end.Mark != EdgeMark.Arrow)
                .Select(end => StandIn(end.Cause));
            return causes[target].Intersect(possible).Count();
        }

        string StandIn(string variable) => whole.Duplicates.FirstOrDefault(group => group.Contains(variable))?[0] ?? variable;
    }

    /// <param name="work">A network and its rows, such as link:5000.</param>
    public static void Threads(Bench bench, string work)
    {
        string[] parts = work.Split(':');
        CategoricalData data = bench.Network(parts[0]).Sample(int.Parse(parts[1], null));
        WarmUp(bench);
        double[] seconds = Bench.BestSecondsInTurn(2, () => Learn(data, DiscoveryMethod.Global, threads: 1), () => Learn(data, DiscoveryMethod.Global, threads: 2));
        (double one, double two) = (seconds[0], seconds[1]);
        Bench.Report(("Network", parts[0]), ("Rows", (double)data.RowCount), ("One thread, s", one), ("Two threads, s", two), ("Ratio", one / two));
    }

    public static void Rows(Bench bench)
    {
        WarmUp(bench);
        for (int rows = 1000; rows <= (bench.Quick ? 100_000 : 10_000_000); rows *= 10)
        {
            ReportBoth("Rows", rows, bench.Network("alarm").Sample(rows));
        }
    }

    private static void ReportBoth(string axis, double value, CategoricalData data) =>
        Bench.Report((axis, value), ("Paper's method, s", Time(data, DiscoveryMethod.SearchAndScore)), ("Default, s", Time(data, DiscoveryMethod.Global)));

    private static double Time(CategoricalData data, DiscoveryMethod method) => Bench.FromCleanHeap(() => Learn(data, method, Environment.ProcessorCount));

    private static void Learn(CategoricalData data, DiscoveryMethod method, int threads) => Discovery.Learn(Bench.Uncached(data), method, context: new() { Threads = threads });

    private static void WarmUp(Bench bench)
    {
        CategoricalData data = bench.Network("alarm").Sample(1000);
        Bench.BestSeconds(40, () => Discovery.Learn(Bench.Uncached(data)));
    }
}
