namespace CausalDiscovery.Models;

/// <summary>The threshold whose two sides differ most (Otsu's method).</summary>
/// <param name="Cleanness">The share of the variance that lies between the sides. Halving a normal distribution gives 0.64.</param>
internal readonly record struct Split(double Threshold, double Cleanness)
{
    public static Split Of(double[] values, int[]? weights)
    {
        double[] sorted = [.. values];
        int[] rowsAt = weights is null ? [.. Enumerable.Repeat(1, values.Length)] : [.. weights];
        Array.Sort(sorted, rowsAt);
        double rows = rowsAt.Sum();
        double mean = sorted.Select((value, place) => rowsAt[place] * value).Sum() / rows;
        double squares = sorted.Select((value, place) => rowsAt[place] * (value - mean) * (value - mean)).Sum();
        var best = new Split(sorted[0], 0);
        double rowsBelow = 0;
        double sumBelow = 0;
        for (int place = 0; place + 1 < sorted.Length; place++)
        {
            rowsBelow += rowsAt[place];
            sumBelow += rowsAt[place] * (sorted[place] - mean);
            double between = sumBelow * sumBelow * rows / (rowsBelow * (rows - rowsBelow)) / squares;
            best = between > best.Cleanness && sorted[place] < sorted[place + 1] ? new(sorted[place], between) : best;
        }

        return best;
    }
}
