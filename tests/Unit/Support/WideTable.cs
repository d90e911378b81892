using System.Globalization;
using System.Text;

namespace CausalDiscovery.Tests;

/// <summary>Tables of any width whose graph is plain: the columns V0, V1 and so on form chains, each column following the one before.</summary>
internal static class WideTable
{
    private const double Kept = 0.6;
    private const int Levels = 3;

    /// <summary>Whether the two columns are next to each other in one chain.</summary>
    public static bool AreLinked(string one, string other, int chain = 5)
    {
        int a = int.Parse(one.AsSpan(1), CultureInfo.InvariantCulture);
        int b = int.Parse(other.AsSpan(1), CultureInfo.InvariantCulture);
        return Math.Abs(a - b) == 1 && a / chain == b / chain;
    }

    /// <summary>The lines of a CSV file.</summary>
    public static IEnumerable<string> Lines(int columns, int rows, bool numbers, int chain = 5, double blanks = 0, int seed = 1)
    {
        var random = new SeededRandom(seed);
        yield return string.Join(',', Enumerable.Range(0, columns).Select(column => FormattableString.Invariant($"V{column}")));
        for (int row = 0; row < rows; row++)
        {
            var line = new StringBuilder();
            double value = 0;
            for (int column = 0; column < columns; column++)
            {
                bool follows = column % chain != 0;
                value = numbers ? (follows ? value * Kept : 0) + random.NextDouble() + random.NextDouble()
                    : follows && random.NextDouble() < Kept ? value
                    : random.Next(Levels);
                string cell = random.NextDouble() < blanks ? "" : value.ToString("0.###", CultureInfo.InvariantCulture);
                line.Append(column == 0 ? "" : ",").Append(cell);
            }

            yield return line.ToString();
        }
    }
}
