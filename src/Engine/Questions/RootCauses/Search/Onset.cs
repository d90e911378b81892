using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>Finds when a change began. A start that was given too late leaves rows of the incident in the baseline, where they would pass for usual.</summary>
internal static class Onset
{
    // The start is sought in this last share of the baseline, and moved if those rows are likelier in the incident by so many nats.
    private const double Sought = 0.3;
    private const double ClearGain = 10;
    private const int VariablesTried = 3;

    /// <summary>The time at which the baseline clearly starts to look like the incident. Null if it does not.</summary>
    public static long? BeforeIncident(Comparison rows, RunContext context)
    {
        int head = (int)((1 - Sought) * rows.Before);
        if (!rows.HasTrueTimes || rows.IsOneRow || head < 2 * Comparison.FewestUsualRows || !AreAdjacent(rows))
        {
            return null;
        }

        var starts = new (int Variable, int Row, double Gain)[rows.Metrics.Length];
        context.For(starts.Length, variable => starts[variable] = StartOf(rows, variable, head));
        Scope earlier = rows.Scopes[0] with { Before = rows.Scopes[0].Before[..head] };
        return starts.Where(start => start.Gain > ClearGain && rows.Ticks![start.Row] > rows.Ticks[0])
            .OrderByDescending(start => start.Gain)
            .Take(VariablesTried)
            .Where(start => Explainer.Test(rows, start.Variable, [], [earlier]).Evidence > RootSearch.BarFor(starts.Length) + 2)
            .Min(start => (long?)rows.Ticks![start.Row]);
    }

    /// <summary>The run of values whose mean stands out most from 0, as positions.</summary>
    public static (int Start, int End) ClearestRun(double[] values)
    {
        const int MostCuts = 200;

        // A run must gain this much over the whole, so that noise does not trim a change that fills it.
        const double Margin = 1.15;
        var sums = new double[values.Length + 1];
        for (int row = 0; row < values.Length; row++)
        {
            sums[row + 1] = sums[row] + (double.IsNaN(values[row]) ? 0 : values[row]);
        }

        int parts = Math.Min(MostCuts, values.Length);
        int[] cuts = [.. Enumerable.Range(0, parts + 1).Select(part => (int)((long)part * values.Length / parts))];
        return cuts.SelectMany(start => cuts.Where(end => end > start), (start, end) => (start, end))
            .MaxBy(run => Math.Pow(sums[run.end] - sums[run.start], 2) / (run.end - run.start) * (run.start == 0 ? Margin : 1) * (run.end == values.Length ? Margin : 1));
    }

    private static bool AreAdjacent(Comparison rows)
    {
        long[] ticks = rows.Ticks!;
        long gap = ticks[rows.Before] - ticks[rows.Before - 1];
        return gap >= 0 && gap <= 0.05 * (ticks[rows.Before - 1] - ticks[0]);
    }

    // Page's cumulative sum, run backwards from the given start, between the usual level and the incident's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Variable, int Row, double Gain) StartOf(Comparison rows, int variable, int head)
    {
        Metric metric = rows.Metrics[variable];
        double[] values = metric.IsNumber ? metric.Steady : metric.Indicator(Risen(metric, rows, head));
        var usual = new Sample(values.AsSpan(..head));
        var now = new Sample(values.AsSpan(rows.Before, Math.Max(2, (rows.Count - rows.Before) / 2)));
        double distance = now.Count == 0 ? 0 : now.Mean - usual.Mean;
        double spread = Math.Max(usual.Spread, Math.Abs(distance) / 5);
        (int Row, double Gain) best = (rows.Before, 0);
        double gain = 0;
        for (int row = rows.Before - 1; row >= head && spread > 0; row--)
        {
            double shift = Math.Abs(distance) / spread;
            double deviate = Math.Clamp(Math.Sign(distance) * (values[row] - usual.Mean) / spread, -3, shift + 3);
            gain += double.IsNaN(deviate) ? 0 : shift * (deviate - (shift / 2));
            best = gain > best.Gain ? (row, gain) : best;
        }

        return (variable, best.Row, best.Gain);
    }

    private static int Risen(Metric metric, Comparison rows, int head)
    {
        var rises = new double[metric.Levels.Length];
        for (int row = 0; row < rows.Count; row++)
        {
            if (!double.IsNaN(metric.Values[row]))
            {
                rises[(int)metric.Values[row]] += row < head ? -1.0 / head : row >= rows.Before ? 1.0 / (rows.Count - rows.Before) : 0;
            }
        }

        return Array.IndexOf(rises, rises.Max());
    }
}
