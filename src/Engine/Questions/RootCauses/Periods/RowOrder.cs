using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>Puts a period's rows in an order that their contents decide, so that the order in the file changes no result.</summary>
internal static class RowOrder
{
    /// <summary>A longer table is thinned evenly, unless it is a series.</summary>
    public const int MostRows = 200_000;

    /// <summary>The stored rows, the earliest first. A tallied row comes as often as it counts.</summary>
    public static int[] Of(Period period, bool needsTime)
    {
        long[]? ticks = period.Axis?.Ticks;
        int[] rows = [.. Enumerable.Range(0, period.Table.StoredRowCount).Where(row => !needsTime || ticks![row] != TimeColumn.Missing)];
        ulong[] contents = period.IsSeries ? new ulong[period.Table.StoredRowCount] : Contents(period.Table);
        Array.Sort(Array.ConvertAll(rows, row => (ticks?[row] ?? 0, period.Units?.Of[row] ?? 0, contents[row])), rows);
        return period.IsSeries ? rows : Thinned(rows, period.Table.Weights);
    }

    private static ulong[] Contents(CategoricalData table)
    {
        var hashes = new ulong[table.StoredRowCount];
        foreach (CategoricalColumn column in table.SortedColumns)
        {
            for (int row = 0; row < hashes.Length; row++)
            {
                double value = column.Numbers is { } numbers && !double.IsNaN(numbers[row]) ? numbers[row] : column.Codes[row];
                hashes[row] = SeededRandom.Mix(hashes[row] + BitConverter.DoubleToUInt64Bits(value) + 1);
            }
        }

        return hashes;
    }

    private static int[] Thinned(int[] rows, int[]? weights)
    {
        double stride = Math.Max(1, rows.Sum(row => (double)(weights?[row] ?? 1)) / MostRows);
        List<int> kept = [];
        double passed = 0;
        foreach (int row in rows)
        {
            passed += weights?[row] ?? 1;
            while ((kept.Count + 0.5) * stride < passed)
            {
                kept.Add(row);
            }
        }

        return [.. kept];
    }
}
