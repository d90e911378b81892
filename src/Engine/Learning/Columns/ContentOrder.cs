using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Orders a table's variables by what their columns hold, so that no seed or tie that follows this order depends on a name.</summary>
internal static class ContentOrder
{
    private const int RowsPerTask = 1 << 14;

    /// <summary>The variables, in an order that renaming them, or changing a unit, does not alter. Only exact copies go by name.</summary>
    public static int[] Of(CategoricalData data, RunContext context)
    {
        int[] all = [.. Enumerable.Range(0, data.Variables.Count)];
        Scores scores = Scores.For(data, context);
        var levelKeys = new ulong[all.Length][];
        context.For(all.Length, node => levelKeys[node] = LevelKeys(data.SortedColumns[node], scores.CompleteIn([node]).DenseTable([node])));
        ulong[] byCounts = Array.ConvertAll(levelKeys, Sum);

        // Numbers in bins of equal size all have the same counts. What tells them apart is which rows their levels fall in.
        int[] tied = [.. all.GroupBy(node => byCounts[node]).Where(group => group.Count() > 1).SelectMany(group => group)];
        var byRows = new ulong[all.Length];
        if (tied.Length > 0)
        {
            ulong[] rowKeys = RowKeys(data, levelKeys, context);
            context.For(tied.Length, i => byRows[tied[i]] = KeyByRows(data.SortedColumns[tied[i]], rowKeys));
        }

        return
        [
            .. all.OrderBy(node => byCounts[node])
                .ThenBy(node => byRows[node])
                .ThenBy(node => string.Join('\n', data.SortedColumns[node].Levels.Order(StringComparer.Ordinal)), StringComparer.Ordinal),
        ];
    }

    // Random bits for each level, from its rows and, for a bin, its place. A blank gets none.
    private static ulong[] LevelKeys(CategoricalColumn column, int[] counts)
    {
        bool isBinned = column.IsLearnedAsNumber;
        return [.. counts.Select((rows, level) => new SeededRandom(rows, isBinned ? level + 1 : 0).NextBits()), 0];
    }

    private static ulong Sum(ulong[] keys) => keys.Aggregate(0UL, (sum, key) => sum + key);

    // A row's key is already multiplied by the rows that it stands for.
    private static ulong[] RowKeys(CategoricalData data, ulong[][] levelKeys, RunContext context)
    {
        var keys = new ulong[data.StoredRowCount];
        context.For((keys.Length + RowsPerTask - 1) / RowsPerTask, task =>
        {
            int first = task * RowsPerTask;
            Span<ulong> some = keys.AsSpan(first, Math.Min(RowsPerTask, keys.Length - first));
            for (int node = 0; node < levelKeys.Length; node++)
            {
                Add(some, data.SortedColumns[node].Codes, first, levelKeys[node]);
            }

            for (int row = 0; row < some.Length; row++)
            {
                some[row] = SeededRandom.Mix(some[row]) * (ulong)(data.Weights?[first + row] ?? 1);
            }
        });
        return keys;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Span<ulong> keys, ColumnCodes codes, int first, ulong[] levelKeys)
    {
        for (int row = 0; row < keys.Length; row++)
        {
            keys[row] += levelKeys[codes[first + row]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong KeyByRows(CategoricalColumn column, ulong[] rowKeys)
    {
        var ofLevel = new ulong[column.Levels.Count + 1];
        ColumnCodes codes = column.Codes;
        for (int row = 0; row < rowKeys.Length; row++)
        {
            ofLevel[codes[row]] += rowKeys[row];
        }

        return Sum(Array.ConvertAll(ofLevel, SeededRandom.Mix));
    }
}
