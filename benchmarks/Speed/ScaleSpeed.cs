using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Benchmarks;

/// <summary>How learning scales with variables, rows and threads.</summary>
internal static class ScaleSpeed
{
    private const int WideRows = 5000;

    public static void Wide(Bench bench, string name)
    {
        BayesianNetwork network = bench.Network(name);
        CategoricalData data = network.Sample(WideRows);
        CausalGraph paper = null!, global = null!;
        double paperTime = Bench.Seconds(() => paper = Discovery.Learn(data, DiscoveryMethod.SearchAndScore).Previous!);
        double globalTime = paperTime + Bench.Seconds(() => global = Discovery.ToPag(Discovery.ScoreGlobally(paper)).Previous!);
        (double peak, CausalGraph truth) = (Bench.PeakMegabytes, Discovery.ToPag(GraphTheory.ToMag(network.Graph)));
        Bench.Report(
            ("Network", name), ("Variables", data.Columns.Count), ("Paper's method, s", paperTime), ("Default, s", globalTime), ("Peak, MB", peak),
            ("Paper's F", $"{GraphComparison.Of(truth, paper).F:0.000}"), ("Default's F", $"{GraphComparison.Of(truth, global).F:0.000}"));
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

    public static void Variables(Bench bench)
    {
        // A network's first variables in causal order are a network of their own, with nothing hidden.
        BayesianNetwork network = bench.Network("munin");
        CategoricalData data = network.Sample(WideRows);
        int[] order = Graphs.Ancestry.TopologicalOrder(network.Graph.Structure)!;
        WarmUp(bench);
        for (int count = 125; count <= (bench.Quick ? 250 : 1000); count *= 2)
        {
            ReportBoth("Variables", count, new(order[..count].Select(node => data.SortedColumns[node])));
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
