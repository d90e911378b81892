using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Some of a table's stored rows that agree in a variable and its causes, and have one weight.</summary>
/// <param name="Stratum">The same for runs that agree in the causes.</param>
/// <param name="Level">The variable's code.</param>
internal readonly record struct RowRun(int Stratum, int Level, int First, int Length, int Weight);

/// <summary>A table's stored rows, sorted by some causes and then by their effect.</summary>
internal sealed class SortedRows
{
    private SortedRows(int[] rows, List<RowRun> runs)
    {
        Rows = rows;
        Runs = runs;
    }

    public int[] Rows { get; }

    /// <summary>In the order of <see cref="Rows"/>.</summary>
    public List<RowRun> Runs { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SortedRows Of(CountingTable table, int variable, int[] causes)
    {
        var rows = new int[table.StoredRows];
        int filled = 0;
        foreach (RowBlock block in table.Blocks)
        {
            for (int row = block.First; row < block.First + block.Length; row++)
            {
                rows[filled++] = row;
            }
        }

        // A radix sort, from the least significant variable. It is stable, so the rows of one block stay together.
        var spare = new int[rows.Length];
        foreach (int key in (int[])[variable, .. causes])
        {
            SortBy(table.Codes(key), table.Levels(key), rows, spare);
            (rows, spare) = (spare, rows);
        }

        return new(rows, RunsOf(table, rows, table.Codes(variable), Array.ConvertAll(causes, table.Codes)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortBy(ColumnCodes codes, int levels, int[] rows, int[] sorted)
    {
        // A blank's code is one past the levels.
        var next = new int[levels + 2];
        foreach (int row in rows)
        {
            next[codes[row] + 1]++;
        }

        for (int level = 1; level < next.Length; level++)
        {
            next[level] += next[level - 1];
        }

        foreach (int row in rows)
        {
            sorted[next[codes[row]]++] = row;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<RowRun> RunsOf(CountingTable table, int[] rows, ColumnCodes effect, ColumnCodes[] causes)
    {
        List<RowRun> runs = [];
        int stratum = 0;
        for (int first = 0; first < rows.Length;)
        {
            int row = rows[first];
            RowBlock block = table.Blocks[Array.FindLastIndex(table.Blocks, block => block.First <= row)];
            stratum += first == 0 || AgreeInCauses(row, rows[first - 1]) ? 0 : 1;

            // The run is sorted within the rows, so its end is found by halving.
            int end = first + 1;
            for (int beyond = rows.Length; end < beyond;)
            {
                int middle = (end + beyond) / 2;
                int other = rows[middle];
                bool isInRun = other < block.First + block.Length && effect[other] == effect[row] && AgreeInCauses(row, other);
                (end, beyond) = isInRun ? (middle + 1, beyond) : (end, middle);
            }

            runs.Add(new(stratum, effect[row], first, end - first, block.Weight));
            first = end;
        }

        return runs;

        bool AgreeInCauses(int one, int other)
        {
            foreach (ColumnCodes codes in causes)
            {
                if (codes[one] != codes[other])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
