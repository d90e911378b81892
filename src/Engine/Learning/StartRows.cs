using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>
/// The rows on which the default method runs the paper's steps. They give the global step no more than a start, and on a long table
/// of numbers their bins grow so many false edges that they would take most of the time. So there they get a sample.
/// </summary>
internal static class StartRows
{
    private const int LongTable = 100_000;
    private const int SampleRows = 50_000;

    /// <summary>The table itself, or a sample that its bins and levels alone decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CategoricalData Of(CategoricalData data, RunContext context)
    {
        if (data is TimeSeries || data.StoredRowCount <= LongTable || !Array.Exists(data.SortedColumns, column => column.IsLearnedAsNumber))
        {
            return data;
        }

        ulong[] keys = KeysOf(data, context);
        int[] rows = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, rows);

        // Rows that agree in every bin are one to the paper's steps. Each such group gets its share, rounded at random.
        double share = (double)SampleRows / data.StoredRowCount;
        List<int> drawn = [];
        List<int> copies = [];
        for (int first = 0, end = 0; first < keys.Length; first = end)
        {
            long weight = 0;
            for (; end < keys.Length && keys[end] == keys[first]; end++)
            {
                weight += data.Weights?[rows[end]] ?? 1;
            }

            int kept = (int)((weight * share) + SeededRandom.Fraction(keys[first]));
            if (kept > 0)
            {
                drawn.Add(rows[first]);
                copies.Add(kept);
            }
        }

        CategoricalData sample = data.SelectRows([.. drawn], [.. copies]);
        context.Verbose($"The paper's steps give the start from a sample of {sample.RowCount:N0} rows. The global score step uses all {data.RowCount:N0}.");
        return sample;
    }

    /// <summary>The stages with the whole table as their own, so that any step that is run on one of them gets all rows.</summary>
    public static CausalGraph Restore(CausalGraph graph, CategoricalData data) => graph.Data == data ? graph : graph with
    {
        Origin = graph.Origin with
        {
            Data = data,
            Previous = graph.Previous is null ? null : Restore(graph.Previous, data),
            Unforced = graph.Origin.Unforced is { } unforced ? Restore(unforced, data) : null,
        },
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] KeysOf(CategoricalData data, RunContext context)
    {
        var keys = new ulong[data.StoredRowCount];
        foreach (ColumnCodes codes in data.SortedColumns.Select(column => column.Codes))
        {
            context.ThrowIfCancelled();
            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] = SeededRandom.Mix(keys[row] + (ulong)codes[row] + 1);
            }
        }

        return keys;
    }
}
