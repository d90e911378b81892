using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>Says at the start if a run will take minutes. The estimate is good to a factor of three or so.</summary>
internal static class LongRuns
{
    private const double LongSeconds = 90;

    // Seconds of one thread, from the benchmarks' curves. Screens take the first two for each pair of variables, and counting the third for each cell.
    private const double PerPair = 5e-7;
    private const double PerPairAndRow = 2.5e-10;
    private const double PerCell = 2e-7;

    // MIIC scores each pair by itself, and again in each round.
    private const double SlownessOfPaper = 10;

    public static void Warn(CategoricalData data, DiscoveryMethod method, DiscoveryOptions options, RunContext context)
    {
        double seconds = Seconds(data, method, options.Effort) / Math.Clamp(context.Threads, 1, Environment.ProcessorCount);
        if (seconds < LongSeconds || options.TimeLimit?.TotalSeconds < LongSeconds)
        {
            return;
        }

        Message target = $"name a {new Setting(nameof(DiscoveryOptions.Target))}";
        Message cheaper = method == DiscoveryMethod.Global ? $"pass {new Setting(nameof(DiscoveryOptions.Effort), nameof(Effort.Low))}" : (Message)$"use the default method";
        context.Warn(
            $"Learning from {data.Variables.Count:N0} variables and {data.RowCount:N0} rows may take about {Math.Ceiling(seconds / 60):N0} minutes. "
            + $"To shorten it, {target}, {cheaper}, set a {new Setting(nameof(DiscoveryOptions.TimeLimit))}, or leave out columns.");
    }

    private static double Seconds(CategoricalData data, DiscoveryMethod method, Effort effort)
    {
        double variables = data.Variables.Count;
        double ofPairs = variables * variables * (PerPair + (PerPairAndRow * data.StoredRowCount));
        double factor = method != DiscoveryMethod.Global ? SlownessOfPaper : effort == Effort.High ? 2 : effort == Effort.Low ? 0.7 : 1;

        // A narrow table's counts come from bit sets and merged rows, which is far quicker.
        return factor * (ofPairs + (PerCell * Math.Min(1, variables / 1000) * variables * data.StoredRowCount));
    }
}
