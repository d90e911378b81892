namespace CausalDiscovery.Data;

/// <summary>Notices a tallied table that was read as if each row were one observation.</summary>
internal static class TallyColumn
{
    private const int MostRows = 100_000;

    private static readonly string[] UsualNames = ["count", "counts", "freq", "frequency", "n"];

    /// <summary>The column that has a count's name while no two rows agree in all the others, if there is one.</summary>
    public static string? Find(CategoricalData data)
    {
        CategoricalColumn? counts = null;
        foreach (CategoricalColumn column in data.Columns)
        {
            counts = Array.Exists(UsualNames, name => name.Equals(column.Name, StringComparison.OrdinalIgnoreCase)) ? column : counts;
        }

        return counts is not null && data.Weights is null && data.RowCount is > 1 and <= MostRows && HoldsNumbers(counts) && RowsDiffer(data, counts) ? counts.Name : null;
    }

    private static bool HoldsNumbers(CategoricalColumn column) => column.Cuts.Count > 0 || column.Levels.All(level => level.All(char.IsAsciiDigit));

    private static bool RowsDiffer(CategoricalData data, CategoricalColumn ignored)
    {
        var hashes = new ulong[data.RowCount];
        foreach (CategoricalColumn column in data.Columns.Where(column => !ReferenceEquals(column, ignored)))
        {
            for (int row = 0; row < hashes.Length; row++)
            {
                hashes[row] = SeededRandom.Mix(hashes[row] + (ulong)column.Codes[row] + 1);
            }
        }

        return hashes.Distinct().Count() == hashes.Length;
    }
}
