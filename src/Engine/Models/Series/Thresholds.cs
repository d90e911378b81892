namespace CausalDiscovery.Models;

/// <summary>
/// Finds the thresholds at which a number sets off a level of a category, as a metric does an alert.
/// Bends follow such a step so badly that the metric's own cause may seem the better one.
/// </summary>
internal sealed class Thresholds
{
    private const int LongestLag = 5;
    private const int FewestRows = 10;
    private const int MostOfNumber = 2;
    private const double ShareMissed = 0.1;

    // For each level but a category's commonest, the rows that have it.
    private readonly int[][] _levels;

    public Thresholds(IEnumerable<PlainValues> variables) => _levels =
    [
        .. from plain in variables
           where !plain.IsNumber
           from indicator in plain.Series
           let rows = Enumerable.Range(0, indicator.Length).Where(row => indicator[row] > 0).ToArray()
           where rows.Length >= FewestRows
           select rows,
    ];

    /// <summary>The number's steps, each 1 above its threshold and else 0.</summary>
    /// <param name="sorted">The same values in rising order.</param>
    public IEnumerable<double[]> StepsOf(double[] values, double[] sorted) => _levels
        .SelectMany(rows => Cuts(values, sorted, rows))
        .Distinct()
        .Order()
        .Take(MostOfNumber)
        .Select(cut => Array.ConvertAll(values, value => value > cut ? 1.0 : 0));

    // If the level follows a threshold, as many values lie past that as the level has rows.
    private static IEnumerable<double> Cuts(double[] values, double[] sorted, int[] rows)
    {
        double high = sorted[^(rows.Length + 1)];
        if (Precedes(rows, row => values[row] > high))
        {
            yield return high;
        }

        double low = sorted[rows.Length - 1];
        if (low < sorted[rows.Length] && Precedes(rows, row => values[row] <= low))
        {
            yield return low;
        }
    }

    private static bool Precedes(int[] rows, Predicate<int> isPast) => Enumerable.Range(0, LongestLag + 1)
        .Any(lag => !rows.Where(row => row >= lag && !isPast(row - lag)).Skip((int)(ShareMissed * rows.Length)).Any());
}
