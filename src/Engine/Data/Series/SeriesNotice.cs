namespace CausalDiscovery.Data;

/// <summary>Notices, unasked, that a table has even steps of time, perhaps for each of several units.</summary>
internal static class SeriesNotice
{
    // With fewer steps than these, in all or for the typical unit, lags cannot be told from chance.
    private const int FewestRows = 30;
    private const int FewestStepsOfUnit = 10;

    /// <summary>The first axis that has even steps, with the units that make it so. Null if there is none.</summary>
    public static SeriesShape? Shape(CategoricalData table, List<TimeAxis> axes, RunContext context)
    {
        if (table.Weights is not null || table.RowCount < FewestRows)
        {
            return null;
        }

        // Dates that can be read in two ways may be even in either.
        IEnumerable<TimeAxis> otherWay = axes.Exists(axis => axis.IsAmbiguous)
            ? TimeAxis.Candidates(table, DateOrder.MonthFirst).Where(axis => axes.Exists(own => own.IsAmbiguous && own.Name == axis.Name))
            : [];
        return axes.Concat(otherWay.Select(axis => axis with { IsAmbiguous = true }))
            .Select(axis => SeriesShape.Even(table, axis, new(), context))
            .FirstOrDefault(shape => shape is not null);
    }

    /// <summary>Whether the shape has variables, and units that are long enough to learn lags from.</summary>
    public static bool IsLongEnough(CategoricalData table, SeriesShape shape)
    {
        int[] lengths = [.. shape.Streams().Rows.Select(rows => rows.Length)];
        bool hasVariables = shape.Values is not null || shape.Others(table).Length > 0;
        return hasVariables && 2L * lengths.Where(length => length >= FewestStepsOfUnit).Sum() > lengths.Sum();
    }
}
