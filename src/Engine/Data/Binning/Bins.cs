using System.Globalization;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>What rising cuts mean: a value equal to a cut lies in the bin below it.</summary>
internal static class Bins
{
    public static int DefaultCount(int values) => values < 1000 ? 3 : 5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(double value, double[] cuts)
    {
        int bin = 0;
        foreach (double cut in cuts)
        {
            bin += value > cut ? 1 : 0;
        }

        return bin;
    }

    /// <summary>A name for each bin that is not among the column's other levels.</summary>
    public static string[] Labels(double[] cuts, IReadOnlyCollection<string> others)
    {
        string[] shown = Array.ConvertAll(cuts, cut => cut.ToString(CultureInfo.InvariantCulture));
        var labels = new string[cuts.Length + 1];
        for (int bin = 0; bin < labels.Length; bin++)
        {
            labels[bin] = cuts.Length == 0 ? "any" : bin == 0 ? $"<= {shown[0]}" : bin == cuts.Length ? $"> {shown[^1]}" : $"({shown[bin - 1]}, {shown[bin]}]";
            while (others.Contains(labels[bin]))
            {
                labels[bin] += " (bin)";
            }
        }

        return labels;
    }

    /// <summary>For <see cref="CategoricalColumn.ReadAs"/>. No method means the user's own cuts.</summary>
    public static string Describe(Discretization? method) => method switch
    {
        Discretization.Quantile => "binned, quantile",
        Discretization.EqualWidth => "binned, equal width",
        Discretization.Hartemink => "binned, Hartemink",
        _ => "binned, given cuts",
    };

    /// <summary>A number of few digits that is at least the lower bound and below the upper.</summary>
    public static double ShortestBetween(double lower, double upper)
    {
        for (int digits = 1; digits <= 15; digits++)
        {
            foreach (double near in (ReadOnlySpan<double>)[lower, (lower / 2) + (upper / 2)])
            {
                double rounded = Round(near, digits);
                if (rounded >= lower && rounded < upper)
                {
                    return rounded;
                }
            }
        }

        return lower;
    }

    public static double Round(double value, int digits) =>
        double.Parse(value.ToString(FormattableString.Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;
}
