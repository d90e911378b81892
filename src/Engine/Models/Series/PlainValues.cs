using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A variable of a series as the numbers that are fitted: one for a number, and indicators for a category. A blank keeps the value before it.</summary>
/// <param name="Series">Each with a value for each row, and a spread of 1.</param>
internal sealed record PlainValues(double[][] Series, bool IsNumber)
{
    private const int MostIndicators = 8;
    private const int FewestRowsOfLevel = 3;

    // A number with this few values is as well served by an indicator for each.
    private const int FewestValuesOfNumber = 4;

    // A normal variable's kurtosis is 3. Another scale is taken if the steps have more than this, and it cuts that to the given share.
    private const double HeavyKurtosis = 4;
    private const double BetterShare = 0.85;

    /// <summary>It is a number that is fitted by its logarithm or its ranks.</summary>
    public bool IsRescaled { get; private init; }

    public static PlainValues Of(CategoricalColumn column, Timeline timeline)
    {
        double[]? numbers = column.IsLearnedAsNumber || column.LevelNumbers?.Length >= FewestValuesOfNumber ? SeriesColumns.NumbersOf(column) : null;
        if (numbers is not null)
        {
            double[] filled = Filled(numbers, timeline);
            double[] even = OnEvenScale(filled, timeline);
            return new([Standard(even)], IsNumber: true) { IsRescaled = even != filled };
        }

        double[] levels = Filled(SeriesColumns.Positions(column), timeline);
        var counts = new int[column.Levels.Count + 1];
        Array.ForEach(levels, level => counts[(int)level]++);
        IEnumerable<int> shown = column.LevelsByName().OrderByDescending(level => counts[level]).Where(level => counts[level] >= FewestRowsOfLevel);
        return new([.. shown.Skip(1).Take(MostIndicators).Select(level => Standard(Array.ConvertAll(levels, own => own == level ? 1.0 : 0)))], IsNumber: false);
    }

    /// <summary>Gives each blank the value before it in its unit, or else the unit's first, or else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Filled(double[] values, Timeline timeline)
    {
        foreach ((int start, int end) in timeline.Units)
        {
            int first = Array.FindIndex(values, start, end - start, double.IsFinite);
            double last = first < 0 ? 0 : values[first];
            for (int row = start; row < end; row++)
            {
                last = double.IsFinite(values[row]) ? values[row] : last;
                values[row] = last;
            }
        }

        return values;
    }

    private static double[] Standard(double[] values)
    {
        // Squares of very large or small numbers would leave the range of a double.
        double largest = Math.Max(values.Max(), -values.Min());
        Vectors.Scale(values, largest > 1e-300 ? 1 / largest : 0);
        Vectors.Centre(values);
        double variance = VectorMath.Dot(values, values) / values.Length;
        Vectors.Scale(values, variance > 1e-28 ? 1 / Math.Sqrt(variance) : 0);
        return values;
    }

    // Ranks would bend the straight memory of a slow series, so they and logarithms are only for a number whose steps have long tails.
    private static double[] OnEvenScale(double[] values, Timeline timeline)
    {
        double[] best = values;
        double kurtosis = KurtosisOfSteps(Standard([.. values]), timeline);
        Func<double[]?>[] scales = [() => values.Min() > 0 ? Array.ConvertAll(values, Math.Log) : null, () => NormalScores(values)];
        foreach (Func<double[]?> scale in scales)
        {
            double[]? scaled = kurtosis > HeavyKurtosis ? scale() : null;
            double own = scaled is null ? double.PositiveInfinity : KurtosisOfSteps(scaled, timeline);
            if (own < BetterShare * kurtosis)
            {
                best = scaled!;
                kurtosis = own;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double KurtosisOfSteps(double[] values, Timeline timeline)
    {
        double squares = 0;
        double fourths = 0;
        foreach ((int start, int end) in timeline.Runs)
        {
            for (int row = start + 1; row < end; row++)
            {
                double square = (values[row] - values[row - 1]) * (values[row] - values[row - 1]);
                squares += square;
                fourths += square * square;
            }
        }

        return squares > 0 ? fourths * (values.Length - timeline.Runs.Length) / (squares * squares) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] NormalScores(double[] values)
    {
        double[] sorted = [.. values];
        int[] rows = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, rows);
        var scores = new double[values.Length];
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[first])
            {
                end++;
            }

            double score = Curves.NormalScore((first + end) / 2.0 / sorted.Length);
            foreach (int row in rows.AsSpan(first..end))
            {
                scores[row] = score;
            }
        }

        return scores;
    }
}
