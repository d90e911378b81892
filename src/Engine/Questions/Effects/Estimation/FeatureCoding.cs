using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>A value as at most two neighbouring features that are not 0.</summary>
internal readonly record struct FeaturePair(int Index, float First, float Second);

/// <summary>One predictor as a few features: its levels, a straight line, or a broken line.</summary>
internal sealed class FeatureCoding
{
    private readonly Func<double, FeaturePair> _code;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FeatureCoding(int place, int size, double[] values, Func<double, FeaturePair> code)
    {
        Place = place;
        Size = size;
        _code = code;
        InRows = new FeaturePair[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            InRows[row] = code(values[row]);
        }
    }

    /// <summary>The predictor's position.</summary>
    public int Place { get; }

    public int Size { get; }

    public FeaturePair[] InRows { get; }

    /// <summary>A feature for each of the commonest levels, and one for the rest.</summary>
    public static FeatureCoding Levels(StudyRows rows, int place, int most)
    {
        double[] values = rows.Values[place];
        var counts = new double[rows.Predictors[place].Levels!.Count + 1];
        for (int row = 0; row < values.Length; row++)
        {
            counts[(int)values[row]] += rows.Weights[row];
        }

        int[] order = [.. Enumerable.Range(0, counts.Length).OrderByDescending(level => counts[level])];
        int size = Math.Min(most, counts[^1] > 0 ? counts.Length : Math.Max(1, counts.Length - 1));
        var featureOf = new int[counts.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            featureOf[order[rank]] = Math.Min(rank, size - 1);
        }

        return new(place, size, values, level => new(featureOf[(int)level], 1, 0));
    }

    /// <summary>The number in units of its spread, and a feature for words.</summary>
    public static FeatureCoding Line(StudyRows rows, int place, Quantiles quantiles)
    {
        (double low, double high) = quantiles.Fences();
        double middle = quantiles.At(0.5);
        double width = quantiles.At(0.98) - quantiles.At(0.02);
        width = width > 0 ? width : quantiles.At(1) - quantiles.At(0);
        double scale = width > 0 ? 4 / width : 0;
        return new(place, 2, rows.Values[place], value => double.IsNaN(value) ? new(1, 1, 0) : new(0, (float)((Math.Clamp(value, low, high) - middle) * scale), 0));
    }

    /// <summary>A feature for each bend, which is 1 there and falls to 0 at the next, and one for words.</summary>
    public static FeatureCoding BrokenLine(StudyRows rows, int place, Quantiles quantiles, IEnumerable<double> shares)
    {
        double[] bends = [.. shares.Select(quantiles.At).Distinct()];
        return new(place, bends.Length + (Array.Exists(rows.Values[place], double.IsNaN) ? 1 : 0), rows.Values[place], Code);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        FeaturePair Code(double value)
        {
            if (!(value > bends[0] && value < bends[^1]))
            {
                return new(double.IsNaN(value) ? bends.Length : value <= bends[0] ? 0 : bends.Length - 1, 1, 0);
            }

            int below = 0;
            while (bends[below + 1] <= value)
            {
                below++;
            }

            float share = (float)((value - bends[below]) / (bends[below + 1] - bends[below]));
            return new(below, 1 - share, share);
        }
    }

    /// <summary>A row's features, or with a setting, those that it would have with the causes set so.</summary>
    public FeaturePair? SetBy(double[]? setting) => Place < setting?.Length ? _code(setting[Place]) : null;
}
