namespace CausalDiscovery.Data;

/// <summary>Notices a tallied table that was read as single observations, and single observations that were read as a tally.</summary>
internal static class TallyColumn
{
    private const int MostRows = 100_000;
    private const int FewestWeightedRows = 50;

    private static readonly string[] UsualNames = ["count", "counts", "freq", "frequency", "n"];
    private static readonly string[] WeightWords = ["weight", "weights", "wt", "wgt", "wght", "fnlwgt", "pweight", "perwt", "gewicht", "poids", "peso"];

    /// <summary>The column that has a count's name while no two rows agree in all the others, if there is one.</summary>
    public static string? Find(CategoricalData data)
    {
        CategoricalColumn? counts = null;
        foreach (CategoricalColumn column in data.Columns)
        {
            counts = Array.Exists(UsualNames, name => name.Equals(column.Name, StringComparison.OrdinalIgnoreCase)) ? column : counts;
        }

        bool mayBeTallied = counts is not null && data.Weights is null && data.RowCount is > 1 and <= MostRows && HoldsNumbers(counts);
        return mayBeTallied && CountDistinctRows(data, counts) == data.RowCount ? counts!.Name : null;
    }

    /// <summary>
    /// Whether the counts look like the weights of a survey. A true tally lists each combination of values once, and if it lacks
    /// most of the possible ones, then some of those that it has are rare.
    /// </summary>
    public static bool LooksWeighted(CategoricalData data, string countColumn)
    {
        int rows = data.StoredRowCount;
        if (data.RowCount == rows || rows < FewestWeightedRows)
        {
            return false;
        }

        if (Identifiers.HasWord(countColumn, WeightWords))
        {
            return true;
        }

        int singles = data.Weights.AsSpan().Count(1);
        if (data.RowCount < 3L * rows || singles > 0.1 * rows)
        {
            return false;
        }

        double possible = data.Columns.Aggregate(1.0, (product, column) => product * Math.Max(1, column.Levels.Count));
        bool lacksRareRows = possible >= 10.0 * rows && singles <= 0.01 * rows;
        return lacksRareRows || CountDistinctRows(data, null) < 0.95 * rows;
    }

    private static bool HoldsNumbers(CategoricalColumn column) => column.Cuts.Count > 0 || column.Levels.All(level => level.All(char.IsAsciiDigit));

    private static int CountDistinctRows(CategoricalData data, CategoricalColumn? ignored)
    {
        var hashes = new ulong[data.StoredRowCount];
        foreach (CategoricalColumn column in data.Columns.Where(column => !ReferenceEquals(column, ignored)))
        {
            for (int row = 0; row < hashes.Length; row++)
            {
                // Rows of a tally that differ in their numbers may share a bin.
                ulong number = ignored is null && column.Numbers is { } numbers ? BitConverter.DoubleToUInt64Bits(numbers[row]) : 0;
                hashes[row] = SeededRandom.Mix(hashes[row] + (ulong)column.Codes[row] + number + 1);
            }
        }

        return hashes.Distinct().Count();
    }
}
