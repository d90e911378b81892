using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>Finds the columns that are one another under other labels.</summary>
internal static class TwinColumns
{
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
                if (!taken[b] && prints[a].Fits(prints[b]) && AreTwins(columns[a], columns[b], partners, claimed))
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

    // Twins agree on whether any two rows have the same value. A bit for each of 64 pairs of rows rules out most others at once.
    private struct Fingerprint
    {
        public int Levels;
        public ulong Same;
        public ulong Known;

        public readonly bool Fits(Fingerprint other) => Levels == other.Levels && ((Same ^ other.Same) & Known & other.Known) == 0;
    }
}
