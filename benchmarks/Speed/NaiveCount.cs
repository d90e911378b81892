using System.Runtime.InteropServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Benchmarks;

/// <summary>The baseline: row by row into a dictionary. The benchmarks' tables have no blanks.</summary>
internal static class NaiveCount
{
    public static ReadOnlySpan<int> Of(CountingTable table, ReadOnlySpan<int> set, ReadOnlySpan<int> more, ReadOnlySpan<int> required)
    {
        int[] variables = [.. set, .. more];
        var counts = new Dictionary<long, int>();
        foreach (RowBlock block in table.Blocks)
        {
            for (int row = block.First; row < block.First + block.Length; row++)
            {
                long cell = 0;
                foreach (int variable in variables)
                {
                    cell = (cell * table.Levels(variable)) + table.Codes(variable)[row];
                }

                CollectionsMarshal.GetValueRefOrAddDefault(counts, cell, out _) += block.Weight;
            }
        }

        return counts.Values.ToArray();
    }
}
