using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>Notices that a table without times is in the order of a series. It is only ever the ground for a warning.</summary>
internal static class FileOrder
{
    private const int FewestRows = 100;
    private const int MostRows = 5000;
    private const int FewestChanges = 20;

    // In a series, neighbours differ clearly less often than rows that are this far apart. Sorting makes both alike.
    private const int Far = 24;
    private const double ClearShare = 0.7;

    /// <summary>The columns whose neighbouring rows are alike, if they are two or more and the table is not merely sorted.</summary>
    public static string[] Drifting(CategoricalData table)
    {
        int rows = Math.Min(table.StoredRowCount, MostRows);
        if (rows < FewestRows || table.Weights is not null)
        {
            return [];
        }

        string[] drifting = [.. table.Columns.Where(column => Drifts(column, rows)).Select(column => column.Name)];
        return drifting.Length < 2 || table.Columns.Any(IsSortKey) ? [] : drifting;
    }

    private static bool Drifts(CategoricalColumn column, int rows)
    {
        int far = Changes(column, rows, Far);
        return far >= FewestChanges && Changes(column, rows, 1) < (ClearShare * far) - (2 * Math.Sqrt(far));
    }

    // A number's change counts by the bins that it crosses.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Changes(CategoricalColumn column, int rows, int distance)
    {
        ColumnCodes codes = column.Codes;
        int most = column.Numbers is null ? 1 : int.MaxValue;
        int changes = 0;
        for (int row = Far; row < rows; row++)
        {
            changes += Math.Min(most, Math.Abs(codes[row] - codes[row - distance]));
        }

        return changes;
    }

    // Each of its levels fills one run of rows.
    private static bool IsSortKey(CategoricalColumn column)
    {
        int runs = 1;
        for (int row = 1; row < column.Codes.Length; row++)
        {
            runs += column.Codes[row] == column.Codes[row - 1] ? 0 : 1;
        }

        return column.Levels.Count > 1 && runs <= column.Levels.Count + (column.MissingCount > 0 ? 1 : 0);
    }
}
