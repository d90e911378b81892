using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// A variable of a series without its baseline, as features in the places of a <see cref="StepLayout"/>. The plain ones come first,
/// and then a number's bends and steps. Features are whole numbers of one spread, without correlation.
/// </summary>
internal sealed class SteadyVariable
{
    /// <summary>The standard deviation of every feature. It is large, since one step of a slow series is a tiny part of it.</summary>
    public const double Spread = 16 * CodedVariable.Spread;

    // A feature is dropped if the baseline and the earlier ones leave less than this share of a plain one's variance.
    private const double LeastOfPlain = 1e-9;
    private const double LeastOfBend = 1e-4;
    private const int FewestRowsForBends = 150;

    // The shares of the values that lie below each bend.
    private static readonly double[] BendShares = [0.5, 0.85, 0.15];

    private readonly List<float[]> _features = [];
    private readonly Dictionary<int, Lazy<float[][]>> _averages;

    public SteadyVariable(PlainValues plain, Baseline baseline, StepLayout layout, int[] spans, Thresholds thresholds)
    {
        List<double[]> exact = [];
        Array.ForEach(plain.Series, values => Add([.. values], LeastOfPlain));
        PlainCount = _features.Count;
        IsNumber = plain.IsNumber;
        IsRescaled = plain.IsRescaled;

        // The bends are of the values as they were, since it is the whole load that strains a host and not its part beyond the cycle.
        if (plain.IsNumber && PlainCount > 0 && plain.Series[0].Length >= FewestRowsForBends)
        {
            double[] sorted = [.. plain.Series[0]];
            Array.Sort(sorted);
            Array.ForEach(BendShares, share => Add(Above(plain.Series[0], sorted[(int)(share * sorted.Length)]), LeastOfBend));
            Array.ForEach([.. thresholds.StepsOf(plain.Series[0], sorted)], step => Add(step, LeastOfBend));
        }

        Widths = [.. new[] { PlainCount, Math.Min(PlainCount + 1, _features.Count), _features.Count }.Distinct()];
        Memories = [.. exact.Select(values => VectorMath.Dot(values.AsSpan(1), values.AsSpan(..^1)))];
        _averages = spans.ToDictionary(span => span, span => new Lazy<float[][]>(() => [.. Plain.Select(values => Average(values, span, layout, baseline))]));

        void Add(double[] values, double least)
        {
            baseline.Remove(values);
            exact.ForEach(earlier => Vectors.RemoveAlong(values, earlier));
            double squares = VectorMath.Dot(values, values);
            if (squares > least * values.Length)
            {
                Vectors.Scale(values, 1 / Math.Sqrt(squares));
                exact.Add(values);
                _features.Add(layout.Spread(values, Spread * Math.Sqrt(values.Length)));
            }
        }
    }

    /// <summary>It is 0 for a variable that is all baseline.</summary>
    public int PlainCount { get; }

    public bool IsNumber { get; }

    /// <inheritdoc cref="PlainValues.IsRescaled"/>
    public bool IsRescaled { get; }

    public IReadOnlyList<float[]> Features => _features;

    public IEnumerable<float[]> Plain => _features.Take(PlainCount);

    /// <summary>The numbers of first features by which it may act as a cause: straight, with one bend, or with all.</summary>
    public int[] Widths { get; }

    /// <summary>Each feature's correlation with itself a step before.</summary>
    public double[] Memories { get; }

    /// <summary>The plain features' running averages, in which a value fades over so many steps.</summary>
    public float[][] Averages(int span) => _averages[span].Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Above(double[] values, double bend)
    {
        var above = new double[values.Length];
        for (int row = 0; row < above.Length; row++)
        {
            above[row] = Math.Max(0, values[row] - bend);
        }

        return above;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Average(float[] feature, int span, StepLayout layout, Baseline baseline)
    {
        var averages = new double[layout.PlaceOf.Length];
        foreach ((int start, int end) in baseline.Timeline.Stretches)
        {
            double average = 0;
            for (int row = start; row < end; row++)
            {
                average += (feature[layout.PlaceOf[row]] - average) / Math.Min(span, row - start + 1);
                averages[row] = average;
            }
        }

        return layout.Spread(averages, 1);
    }
}
