using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>Finds the columns that are one another under other labels.</summary>
internal static class TwinColumns
{
    private const double LeastCorrelation = 0.999;

    /// <summary>The names in each group of twins, in the order of the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<List<string>> Find(IReadOnlyList<CategoricalColumn> columns, RunContext context)
    {
        var groups = new List<List<string>>();
        var taken = new bool[columns.Count];
        int[] partners = new int[TableLimits.Levels + 2], claimed = new int[partners.Length];
        var prints = new Fingerprint[columns.Count];
        for (int i = 0; i < prints.Length; i++)
        {
            prints[i] = Sample(columns[i]);
        }

        for (int a = 0; a < columns.Count; a++)
        {
            context.ThrowIfCancelled();
            List<string> group = [columns[a].Name];
            for (int b = a + 1; b < prints.Length && !taken[a] && prints[a].Levels > 1; b++)
            {
                if (!taken[b] && prints[a].Fits(prints[b]) && AreTwins(columns[a], columns[b], partners, claimed) && NumbersAgree(columns[a], columns[b]))
                {
                    taken[b] = true;
                    group.Add(columns[b].Name);
                }
            }

            if (group.Count > 1)
            {
                groups.Add(group);
            }
        }

        return groups;
    }

    private static Fingerprint Sample(CategoricalColumn column)
    {
        int levels = column.Levels.Count, rows = column.Codes.Length;
        ulong same = 0, known = 0;
        for (int bit = 0; bit < 64; bit++)
        {
            int x = column.Codes[(int)(SeededRandom.Mix((ulong)bit + 1) % (ulong)rows)], y = column.Codes[(int)((long)rows * bit / 64)];
            same |= x == y ? 1UL << bit : 0;
            known |= x < levels && y < levels ? 1UL << bit : 0;
        }

        return new() { Levels = levels, Same = same, Known = known };
    }

    // Their levels pair off one to one in the rows that have both, which must be most of the rows that have either.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreTwins(CategoricalColumn a, CategoricalColumn b, int[] partners, int[] claimed)
    {
        int levels = a.Levels.Count, paired = 0, both = 0, one = 0;
        Array.Clear(partners, 0, levels);
        Array.Clear(claimed, 0, levels);
        ColumnCodes first = a.Codes, second = b.Codes;
        for (int row = 0; row < first.Length; row++)
        {
            int x = first[row], y = second[row];
            if (x == levels || y == levels)
            {
                one += x == y ? 0 : 1;
                continue;
            }

            both++;
            if (partners[x] != y + 1)
            {
                if (partners[x] != 0 || claimed[y] != 0)
                {
                    return false;
                }

                (partners[x], claimed[y]) = (y + 1, 1);
                paired++;
            }
        }

        return paired == levels && both > one;
    }

    // A few bins pair off by chance, and values that never repeat always do. The numbers must be on one line, or in one order as a number and its logarithm are.
    private static bool NumbersAgree(CategoricalColumn a, CategoricalColumn b)
    {
        bool hardlyRepeat = a.LevelNumbers is not null && b.LevelNumbers is not null && 2 * a.Levels.Count > a.Codes.Length;
        if (!hardlyRepeat && (a.Numbers is null || b.Numbers is null))
        {
            return (a.Numbers is null || a.HasChosenBins) && (b.Numbers is null || b.HasChosenBins);
        }

        (double X, double Y)[] pairs = [.. NumbersOf(a).Zip(NumbersOf(b)).Where(pair => !double.IsNaN(pair.First + pair.Second)).Order()];
        if (pairs.Length == 0)
        {
            return false;
        }

        double meanX = pairs.Average(pair => pair.X);
        double meanY = pairs.Average(pair => pair.Y);
        double covariance = pairs.Sum(pair => (pair.X - meanX) * (pair.Y - meanY));
        double spread = Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.X - meanX, 2)) * pairs.Sum(pair => Math.Pow(pair.Y - meanY, 2)));
        bool inOneOrder = pairs.Skip(1).Zip(pairs).All(step => (step.First.Y - step.Second.Y) * covariance >= 0);
        return inOneOrder || Math.Abs(covariance) >= LeastCorrelation * spread;
    }

    private static double[] NumbersOf(CategoricalColumn column) =>
        (column.Numbers ?? ColumnNumbers.Of(column.Codes, [.. column.LevelNumbers!, double.NaN])).ToArray();

    // Twins agree on whether any two rows have the same value. A bit for each of 64 pairs of rows rules out most others at once.
    private struct Fingerprint
    {
        public int Levels;
        public ulong Same;
        public ulong Known;

        public readonly bool Fits(Fingerprint other) => Levels == other.Levels && ((Same ^ other.Same) & Known & other.Known) == 0;
    }
}
