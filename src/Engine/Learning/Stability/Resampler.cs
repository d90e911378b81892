using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>
/// Draws replicates of a table. A replicate depends on the table's content, the seed and its number alone:
/// not on the order of rows or columns, nor on whether equal rows are tallied.
/// </summary>
/// <param name="table">The distinct rows, tallied, in an order that their values decide.</param>
internal sealed class Resampler(CategoricalData table)
{
    public CategoricalData Table => table;

    public static Resampler Of(CategoricalData data, RunContext context) => new(Canonical(data, context));

    /// <summary>Half the rows vary from draw to draw as much as whole samples vary from their population.</summary>
    public static int SubsampleSize(int rows) => rows - (rows / 2);

    public CategoricalData Draw(Resampling resampling, int seed, int replicate)
    {
        var random = new SeededRandom(seed, replicate);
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
    public bool HasRowsOf(CategoricalData other, RunContext context)
    {
        CategoricalData canonical = Canonical(other, context);
        return canonical.Weights.AsSpan().SequenceEqual(Table.Weights) && RowKeys(canonical, context).AsSpan().SequenceEqual(RowKeys(Table, context));
    }

    private static CategoricalData Canonical(CategoricalData data, RunContext context)
    {
        UInt128[] keys = RowKeys(data, context);
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        (List<int> rows, List<int> weights) = ([], []);
        for (int i = 0; i < order.Length; i++)
        {
            if (i == 0 || keys[i] != keys[i - 1])
            {
                rows.Add(order[i]);
                weights.Add(0);
            }

            weights[^1] += data.Weights?[order[i]] ?? 1;
        }

        context.ThrowIfCancelled();
        return data.SelectRows([.. rows], [.. weights]);
    }

    // Each level of each column has 128 random bits, by its rank among the levels' names, and a row has their sum.
    private static UInt128[] RowKeys(CategoricalData data, RunContext context)
    {
        var keys = new UInt128[data.StoredRowCount];
        for (int column = 0; column < data.SortedColumns.Length; column++)
        {
            context.Progress("Preparing the rows", (double)column / data.SortedColumns.Length);
            (IReadOnlyList<string> levels, ColumnCodes codes) = (data.SortedColumns[column].Levels, data.SortedColumns[column].Codes);
            var random = new SeededRandom(column);
            var bits = new UInt128[levels.Count + 1];
            foreach (int level in Enumerable.Range(0, levels.Count).OrderBy(level => levels[level], StringComparer.Ordinal))
            {
                bits[level] = new(random.NextBits(), random.NextBits());
            }

            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] += bits[codes[row]];
            }
        }

        return keys;
    }
}
