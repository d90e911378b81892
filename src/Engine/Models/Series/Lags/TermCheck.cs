using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// How far a term's gain can be trusted. Least squares takes every row for fresh evidence of equal noise. Real series have stormy hours,
/// and hosts that move as one, so the gain is summed in blocks of time and judged by how the blocks differ.
/// </summary>
internal static class TermCheck
{
    // Two spikes may meet by chance, however high they are. So each block that bears a gain is worth at most this many nats.
    private const double MostPerBlock = 2.5;

    // There are this many blocks for the root of the rows.
    private const double BlocksPerRoot = 3;
    private const int FewestSharedSteps = 30;

    /// <summary>How many rows count as one for the term, given the others. It is at least 1.</summary>
    public static double Dispersion(EffectFit fit, ReadOnlySpan<FittedTerm> given, FittedTerm term)
    {
        double[][] without = fit.Residuals(given);
        double[][] noise = fit.Residuals([.. given, term]);
        int rows = fit.Rows.Rows.Length;
        var byNoise = new double[rows];
        var bySignal = new double[rows];
        for (int own = 0; own < noise.Length; own++)
        {
            double scale = 1 / Math.Sqrt((VectorMath.Dot(noise[own], noise[own]) / rows) + 1e-9);
            Vectors.Scale(noise[own], scale);
            Vectors.Scale(without[own], scale);
            Split(without[own], noise[own], byNoise, bySignal);
        }

        double[][] fitted = without;
        double expected = fitted.Index().Sum(one => fitted.Index().Sum(other => VectorMath.Dot(one.Item, other.Item) * VectorMath.Dot(noise[one.Index], noise[other.Index]))) / rows;
        double gain = fit.Gain(given, term);
        double dispersion = 1;
        foreach (int[] blockOf in Blocks(fit.Rows))
        {
            double[] signals = Sums(bySignal, blockOf);
            double[] noises = Sums(byNoise, blockOf);
            double bearing = Math.Pow(signals.Sum(), 2) / (VectorMath.Dot(signals, signals) + 1e-12);
            dispersion = Math.Max(dispersion, Math.Max(VectorMath.Dot(noises, noises) / (expected + 1e-12), gain / ((MostPerBlock * bearing) + 1e-12)));
        }

        return dispersion;
    }

    private static IEnumerable<(int Index, double[] Item)> Index(this double[][] items) => items.Select((item, index) => (index, item));

    // Turns the residuals without the term into the term's fit, and adds up each row's part in the gain and in the noise of that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Split(double[] without, double[] noise, double[] byNoise, double[] bySignal)
    {
        for (int row = 0; row < without.Length; row++)
        {
            double fitted = without[row] - noise[row];
            byNoise[row] += fitted * noise[row];
            bySignal[row] += fitted * without[row];
            without[row] = fitted;
        }
    }

    // Runs of each unit's rows and, with several units, stretches of time across all of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int[]> Blocks(EffectRows effect)
    {
        int[] rows = effect.Rows;
        long[] stepOf = effect.Series.Timeline.StepOf;
        double count = Math.Min(rows.Length, BlocksPerRoot * Math.Sqrt(rows.Length));
        var runs = new int[rows.Length];
        long first = long.MaxValue;
        long last = long.MinValue;
        for (int i = 0; i < rows.Length; i++)
        {
            runs[i] = (int)(i * count / rows.Length);
            first = Math.Min(first, stepOf[rows[i]]);
            last = Math.Max(last, stepOf[rows[i]]);
        }

        if (effect.Series.Timeline.Units.Length == 1 || last - first < FewestSharedSteps)
        {
            return [runs];
        }

        // Blocks are as long as a unit's runs, or else as a step. Those past the count start over, which a gap of years makes necessary.
        double length = Math.Max(1, rows.Length / count / effect.Series.Timeline.Units.Length);
        return [runs, Array.ConvertAll(rows, row => (int)((long)((stepOf[row] - first) / length) % rows.Length))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Sums(double[] values, int[] blockOf)
    {
        var sums = new double[blockOf.Max() + 1];
        for (int row = 0; row < values.Length; row++)
        {
            sums[blockOf[row]] += values[row];
        }

        return sums;
    }
}
