using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>
/// How much the mean of a run of rows wanders by chance, where neighbours are alike. It is measured on batches of 1, 2, 4 and more rows,
/// until one batch says little of the next, and is carried on from there as for a series that follows its last value.
/// </summary>
internal sealed class BatchNoise
{
    private const int FewestBatches = 12;
    private const double MostMemory = 0.95;
    private const double LeastFreedom = 4;

    private readonly int _rows;

    // For batches of 1, 2, 4 and more rows: the variance of their means, as a share of a row's.
    private readonly List<double> _variances;

    // The correlation of the longest batches with the next.
    private readonly double _memory;

    private BatchNoise(int rows, List<double> variances, double memory)
    {
        _rows = rows;
        _variances = variances;
        _memory = memory;
    }

    private int Batch => 1 << (_variances.Count - 1);

    /// <param name="means">The rows' values without blanks, which it uses up. Empty for rows that have no order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BatchNoise Of(double[] means, int rows)
    {
        List<(double Variance, double Memory)> scales = [];
        int longest = 0;
        for (int count = means.Length; count >= FewestBatches; count /= 2)
        {
            (double variance, double memory) = Moments(means.AsSpan(0, count));
            scales.Add((variance, memory + ((1 + (3 * memory)) / count)));
            longest = memory * Math.Sqrt(count) > 2.2 ? scales.Count : longest;
            for (int batch = 0; batch < count / 2; batch++)
            {
                means[batch] = (means[2 * batch] + means[(2 * batch) + 1]) / 2;
            }
        }

        if (longest == 0)
        {
            return new(rows, [1], 0);
        }

        scales = scales[..Math.Min(scales.Count, longest + 1)];
        return new(rows, scales.ConvertAll(scale => scale.Variance / scales[0].Variance), Math.Clamp(scales[^1].Memory, 0, MostMemory));
    }

    /// <summary>How many times the variance of a mean of so many rows exceeds that for independent ones.</summary>
    public double Inflation(int rows) => Math.Max(1, rows * VarianceOfMean(rows));

    /// <summary>The degrees of freedom with which the variance for so many rows is known.</summary>
    public double Freedom(int rows)
    {
        double ofBatches = (double)_rows / Batch * (1 - _memory) / (1 + _memory);
        return Math.Max(LeastFreedom, Math.Max(ofBatches, rows < Batch ? _rows / Math.Max(rows, Inflation(_rows)) : 0) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Variance, double Memory) Moments(ReadOnlySpan<double> values)
    {
        double mean = 0;
        foreach (double value in values)
        {
            mean += value;
        }

        mean /= values.Length;
        double squares = 0;
        double products = 0;
        double last = 0;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
            products += (value - mean) * last;
            last = value - mean;
        }

        return (squares / (values.Length - 1), squares > 1e-20 * values.Length * mean * mean && squares > 0 ? products / squares : 0);
    }

    private double VarianceOfMean(int rows)
    {
        if (rows < Batch)
        {
            double scale = Math.Log2(Math.Max(1, rows));
            int lower = (int)scale;
            return Math.Pow(_variances[lower], lower + 1 - scale) * Math.Pow(_variances[lower + 1], scale - lower);
        }

        double batches = (double)rows / Batch;
        double fading = 1 - _memory;
        double factor = ((1 + _memory) / fading) - (2 * _memory * (1 - Math.Pow(_memory, batches)) / (batches * fading * fading));
        return _variances[^1] * factor / batches;
    }
}
