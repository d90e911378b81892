using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Benchmarks;

/// <summary>The time of one question on a long table, and what effects add to the report. Times are of the processor, on one thread.</summary>
internal static class EffectSpeed
{
    public static void Questions(Bench bench, string[] suites)
    {
        foreach (string suite in suites)
        {
            KnownModel model = EffectAccuracy.ModelOf(bench, suite, seed: 1);
            CategoricalData data = model.Sample(bench.Quick ? 5000 : 100_000, seed: 1, []);
            CausalGraph? graph = null;
            double learning = Seconds(() => graph = Discovery.Learn(data, context: RunContext.OneThread));
            double[] times =
            [
                .. EffectAccuracy.Shuffled(data, seed: 1).Where(pair => EffectAccuracy.Causes(model.Graph, pair.Cause, pair.Effect)).Take(bench.Quick ? 3 : 15)
                    .Select(pair => Seconds(() => EffectQueries.Measure(graph!, new(pair.Effect) { Causes = [pair.Cause] }, null, RunContext.OneThread)))
                    .Order(),
            ];
            Bench.Report(
                ("Suite", suite),
                ("Learning, s", learning),
                ("Median question, s", times[times.Length / 2]),
                ("Slowest, s", times[^1]),
                ("Report's effects, s", OfReport(graph!)));
        }
    }

    public static void Wide(Bench bench, string network)
    {
        CategoricalData data = bench.Network(network).Sample(5000);
        CausalGraph? graph = null;
        double learning = Seconds(() => graph = Discovery.Learn(data, context: RunContext.OneThread));
        Bench.Report(("Network", network), ("Variables", data.Variables.Count), ("Learning, s", learning), ("Report's effects, s", OfReport(graph!)));
    }

    private static double OfReport(CausalGraph graph)
    {
        var shown = new ReportStages(graph, RunContext.OneThread);
        return Seconds(() => ReportEffects.Of(shown, RunContext.OneThread));
    }

    private static double Seconds(Action work)
    {
        using var process = System.Diagnostics.Process.GetCurrentProcess();
        TimeSpan before = process.TotalProcessorTime;
        work();
        process.Refresh();
        return (process.TotalProcessorTime - before).TotalSeconds;
    }
}
