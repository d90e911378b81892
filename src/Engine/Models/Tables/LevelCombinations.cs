using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>The combinations of some variables' levels that occur in a table, in rising order, whatever the order of the rows.</summary>
/// <param name="Levels">For each variable, its level in each combination.</param>
/// <param name="Rows">How many rows have each combination. Rows with a blank in any of the variables are left out.</param>
internal sealed record LevelCombinations(int[][] Levels, int[] Rows)
{
    public int Count => Rows.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LevelCombinations Of(CountingTable table, int[] variables)
    {
        var weights = new int[table.Words * 64];
        var sorted = new int[table.StoredRows];
        int next = 0;
        foreach (RowBlock block in table.Blocks)
        {
            for (int row = block.First; row < block.First + block.Length; row++)
            {
                weights[row] = block.Weight;
                sorted[next++] = row;
            }
        }

        // A radix sort: each pass keeps the order of the one before among equal levels.
        for (int place = variables.Length - 1; place >= 0; place--)
        {
            sorted = SortByLevel(sorted, table.Codes(variables[place]), table.Levels(variables[place]));
        }

        ColumnCodes[] codes = Array.ConvertAll(variables, table.Codes);
        List<int> firsts = [];
        List<int> rows = [];
        foreach (int row in sorted)
        {
            if (firsts.Count == 0 || Differ(codes, row, firsts[^1]))
            {
                firsts.Add(row);
                rows.Add(0);
            }

            rows[^1] += weights[row];
        }

        return new(Array.ConvertAll(codes, column => firsts.ConvertAll(row => column[row]).ToArray()), [.. rows]);
    }

    // A blank's code is the number of levels, so blanks come last and are cut off.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] SortByLevel(int[] rows, ColumnCodes codes, int levels)
    {
        var starts = new int[levels + 2];
        foreach (int row in rows)
        {
            starts[codes[row] + 1]++;
        }

        for (int level = 1; level < starts.Length; level++)
        {
            starts[level] += starts[level - 1];
        }

        int withValue = starts[levels];
        var sorted = new int[rows.Length];
        foreach (int row in rows)
        {
            sorted[starts[codes[row]]++] = row;
        }

        return withValue == sorted.Length ? sorted : sorted[..withValue];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Differ(ColumnCodes[] codes, int one, int other)
    {
        foreach (ColumnCodes column in codes)
        {
            if (column[one] != column[other])
            {
                return true;
            }
        }

        return false;
    }
}
