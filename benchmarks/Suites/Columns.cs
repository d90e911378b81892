using System.Globalization;

namespace CausalDiscovery.Suites;

/// <summary>What the numeric and the series suites both do with columns.</summary>
internal static class Columns
{
    public static Func<double, double>[] Straight { get; } = [x => x];

    /// <summary>Straight, saturating, or from a threshold on.</summary>
    public static Func<double, double>[] Monotone { get; } = [.. Straight, x => Math.Tanh(1.5 * x), x => Math.Max(0, x)];

    /// <summary>Those, a V and a bell.</summary>
    public static Func<double, double>[] Curved { get; } = [.. Monotone, Math.Abs, x => Math.Exp(-x * x)];

    public static string[] ShuffledNames(int count, Dice dice) => dice.Shuffled(Enumerable.Range(1, count).Select(number => $"V{number}"));

    public static T[] Fill<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];

    /// <summary>With mean 0 and, unless it is constant, spread 1.</summary>
    public static double[] Standard(IEnumerable<double> values)
    {
        double[] column = [.. values];
        double mean = column.Sum() / column.Length;
        double spread = Math.Sqrt(column.Sum(x => (x - mean) * (x - mean)) / column.Length);
        return Array.ConvertAll(column, x => (x - mean) / (spread == 0 ? 1 : spread));
    }

    public static double[] LongTailed(double[] column) => Array.ConvertAll(column, x => 100 * Math.Exp(x));

    public static int Strongest(double[] pulls) => Array.IndexOf(pulls, pulls.Max());

    public static string[] Text(double[] column) => Array.ConvertAll(column, x => x.ToString("F4", CultureInfo.InvariantCulture));

    public static string[] Letters(IEnumerable<int> codes) => [.. codes.Select(code => "abcd".Substring(code, 1))];
}
