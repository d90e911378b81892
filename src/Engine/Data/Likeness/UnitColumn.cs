namespace CausalDiscovery.Data;

/// <summary>Finds the column that says whose each row is, where one subject fills several rows.</summary>
internal static class UnitColumn
{
    // A column with fewer levels, and many rows for each, is an ordinary variable: holding it fixed allows for its units.
    private const int FewestUnits = 20;
    private const int ManyUnits = 100;
    private const int ManyRowsEach = 10;

    private const double FewestRowsEach = 1.5;

    private static readonly string[] UnitWords =
        ["id", "subject", "patient", "participant", "person", "respondent", "student", "user", "customer", "household", "host", "server", "machine", "device"];

    /// <summary>The columns that could be one, by their names or by having others that never change within them.</summary>
    /// <param name="inTime">The units within which a column of times does not repeat, if there are such.</param>
    public static IEnumerable<RowGroups> Candidates(CategoricalData table, RowGroups? inTime)
    {
        foreach (CategoricalColumn column in table.SortedColumns.OrderBy(column => inTime?.Name != column.Name))
        {
            bool isNamed = inTime?.Name == column.Name || Identifiers.EndsWith(column.Name, UnitWords);
            bool mayLabel = column.Numbers is null ? column.Levels.Count >= (isNamed ? FewestUnits : ManyUnits) : isNamed && SeriesColumns.AreWhole(column.Numbers);
            if (mayLabel && RowGroups.By(column) is var units && AreTooManyToHoldFixed(column, units, table.RowCount) && (isNamed || HasTraits(table, units)))
            {
                yield return units;
            }
        }
    }

    /// <summary>Its name says that it labels units, and it has many, though perhaps few enough to hold fixed.</summary>
    public static bool NamesUnits(CategoricalColumn column) => column is { Numbers: null, Levels.Count: >= FewestUnits } && Identifiers.EndsWith(column.Name, UnitWords);

    private static bool AreTooManyToHoldFixed(CategoricalColumn column, RowGroups units, int rows) =>
        units.Count >= FewestUnits && rows >= FewestRowsEach * units.Count
        && (column.Numbers is not null || units.Count >= ManyUnits || rows < ManyRowsEach * units.Count);

    private static bool HasTraits(CategoricalData table, RowGroups units)
    {
        var firstRow = new int[units.Count];
        for (int row = units.Of.Length - 1; row >= 0; row--)
        {
            firstRow[Math.Max(0, units.Of[row])] = units.Of[row] == RowGroups.None ? firstRow[0] : row;
        }

        return table.Columns.Count(column => column.Name != units.Name && column.Levels.Count > 1 && IsTrait(column)) >= 2;

        bool IsTrait(CategoricalColumn column) =>
            Enumerable.Range(0, units.Of.Length).All(row => units.Of[row] == RowGroups.None || column.Codes[row] == column.Codes[firstRow[units.Of[row]]]);
    }
}
