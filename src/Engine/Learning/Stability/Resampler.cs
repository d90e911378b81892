using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>
/// Draws replicates of a table. A replicate depends on the table's content, the seed and its number alone:
/// not on the order of rows or columns, nor on whether equal rows are tallied.
/// </summary>
/// <param name="table">The distinct rows, tallied, in an order that their values decide. With blocks, it is the table as it came.</param>
/// <param name="blockOf">Each row's block, where rows are not independent.</param>
internal sealed class Resampler(CategoricalData table, int[]? blockOf = null)
{
    public CategoricalData Table => table;

    public int[]? BlockOf => blockOf;

    public static Resampler Of(CategoricalData data, RunContext context)
    {
        if (Blocks.Of(data) is { } blocks)
        {
            return new(data, blocks);
        }

        DistinctRow[] rows = DistinctRows.Of(data, context).InOrderOfKey();
        context.ThrowIfCancelled();
        return new(data.SelectRows(Array.ConvertAll(rows, row => row.Row), Array.ConvertAll(rows, row => row.Weight)));
    }

    /// <summary>Half the rows vary from draw to draw as much as whole samples vary from their population.</summary>
    public static int SubsampleSize(int rows) => rows - (rows / 2);

    public CategoricalData Draw(Resampling resampling, int seed, int replicate)
    {
        var random = new SeededRandom(seed, replicate);
        if (blockOf is not null)
        {
            int[] inBlocks = Blocks.Draw(blockOf, resampling, random);
            return table is TimeSeries series ? series.Drawn(inBlocks) : table.SelectRows(inBlocks, null);
        }

        int left = Table.RowCount, wanted = resampling == Resampling.Bootstrap ? left : SubsampleSize(left);
        (List<int> rows, List<int> weights) = ([], []);
        for (int row = 0; wanted > 0; row++)
        {
            int copies = Table.Weights![row], drawn = CopiesDrawn.Of(copies, left, wanted, resampling == Resampling.Bootstrap, random);
            (left, wanted) = (left - copies, wanted - drawn);
            if (drawn > 0)
            {
                rows.Add(row);
                weights.Add(drawn);
            }
        }

        return Table.SelectRows([.. rows], weights.Exists(weight => weight > 1) ? [.. weights] : null);
    }

    /// <summary>Whether two tables over the same variables hold the same rows.</summary>
    public bool HasRowsOf(CategoricalData other, RunContext context) => DistinctRows.Of(other, context).InOrderOfKey().Select(row => (row.Key, row.Weight))
        .SequenceEqual(DistinctRows.Of(Table, context).InOrderOfKey().Select(row => (row.Key, row.Weight)));
}
