namespace CausalDiscovery.Data;

/// <summary>Which columns of a table give the time, the units and, in a long table, the variables' names and values.</summary>
/// <param name="VariableNames">Null for a wide table.</param>
internal sealed record SeriesShape(TimeAxis Axis, RowGroups Units, RowGroups? VariableNames = null, CategoricalColumn? Values = null)
{
    // So many rows may repeat a time of their unit, as after a change of clock or a double export.
    private const double FewRepeats = 0.1;

    // With fewer rows each, the values of a column are no units.
    private const int FewestRowsOfUnit = 2;
    private const int MostColumnsPaired = 8;

    // In a large table, units are sought among the rows of the earliest times: this many rows, and this many times at least.
    private const int RowsToSearch = 5000;
    private const int TimesToSearch = 12;

    /// <summary>The shape that the options give, with what they leave open detected.</summary>
    public static SeriesShape Of(CategoricalData table, SeriesOptions options, RunContext context)
    {
        Check(table, options);
        List<TimeAxis> axes = options.Time is null ? TimeAxis.Candidates(table, options.DateOrder) : [TimeAxis.Named(table, options.Time, options.DateOrder)];
        SeriesShape shape = axes.Select(axis => Even(table, axis, options, context)).FirstOrDefault(even => even is not null) ?? axes switch
        {
            [] => throw TableFaults.Data("NoTimeColumn", $"No column was found to hold times. Name it in {SeriesRemedies.Time}."),
            [var only] => Given(table, only, options),
            [var first, ..] when first.Columns.Length == 2 || axes.Count(axis => !axis.IsStepNumber) == 1 => Given(table, first, options),
            _ => throw TableFaults.Data(
                "SeveralTimeColumns", $"Each of {Names.List(axes.Select(axis => axis.Name))} could be the time. Name one in {SeriesRemedies.Time}."),
        };
        shape.Axis.RequireUnambiguous();
        return shape;
    }

    /// <summary>The shape in which the times have even steps and hardly repeat, or null.</summary>
    public static SeriesShape? Even(CategoricalData table, TimeAxis axis, SeriesOptions options, RunContext context)
    {
        SeriesShape given = Given(table, axis, options);
        if (given.IsEven())
        {
            return given;
        }

        IEnumerable<string[]> units = options.Unit is null ? given.PossibleUnitsOfEarliest(table, options, context) : [];
        return units.Select(columns => given with { Units = RowGroups.Named(table, columns) }).FirstOrDefault(shape => shape.IsEven())?.AsLongIfItIs(table);
    }

    public Streams Streams() => new(Axis, VariableNames is null ? Units : Units.Within(VariableNames));

    /// <summary>The columns that play no part in the shape.</summary>
    public CategoricalColumn[] Others(CategoricalData table)
    {
        string?[] used = [.. Axis.Columns, .. Units.Columns, .. VariableNames?.Columns ?? [], Values?.Name];
        return [.. table.Columns.Where(column => !used.Contains(column.Name))];
    }

    private static void Check(CategoricalData table, SeriesOptions options)
    {
        Message? fault =
            table is TimeSeries ? Message.Of($"The data is a series already. Give the options where it is first converted.")
            : table.Weights is not null ? Message.Of($"A tallied table is no series. Leave out {ImportSettings.CountColumn}.")
            : (options.Name is null) != (options.Value is null) ? Message.Of($"A long table needs both {SeriesRemedies.Name} and {SeriesRemedies.Value}.")
            : options.Interval <= TimeSpan.Zero ? Message.Of($"{SeriesRemedies.Interval} must be longer than nothing, such as 00:05:00.")
            : null;
        if (fault is not null)
        {
            throw TableFaults.Argument("InvalidSeriesOptions", fault);
        }
    }

    private static SeriesShape Given(CategoricalData table, TimeAxis axis, SeriesOptions options) => new(
        axis,
        RowGroups.Named(table, options.Unit ?? []),
        options.Name is null ? null : RowGroups.Named(table, [options.Name]),
        options.Value is null ? null : SeriesColumns.Named(table, options.Value));

    // The share of a column's bins that is settled by knowing the group.
    private static double Separation(RowGroups groups, CategoricalColumn column) =>
        Enumerable.Range(0, groups.Of.Length).GroupBy(row => groups.Of[row]).Sum(rows => rows.GroupBy(row => column.Codes[row]).Max(same => same.Count()));

    private bool IsEven() => Streams() is { RepeatedShare: <= FewRepeats } streams && streams.AreEven();

    private IEnumerable<string[]> PossibleUnitsOfEarliest(CategoricalData table, SeriesOptions options, RunContext context)
    {
        long[] sorted = [.. Axis.Ticks.Where(ticks => ticks != TimeColumn.Missing)];
        Array.Sort(sorted);
        if (sorted.Length == 0)
        {
            return [];
        }

        long latest = Math.Max(sorted[Math.Min(RowsToSearch, sorted.Length) - 1], sorted.Distinct().Take(TimesToSearch).Last());
        int[] rows = [.. Enumerable.Range(0, Axis.Ticks.Length).Where(row => Axis.Ticks[row] != TimeColumn.Missing && Axis.Ticks[row] <= latest)];
        CategoricalData earliest = table.SelectRows(rows, null);
        SeriesShape shape = Given(earliest, Axis with { Ticks = StoredRows.Pick(Axis.Ticks, rows) }, options with { Value = null });
        return (shape with { Values = Values }).PossibleUnits(earliest, context).Select(groups => groups.Columns);
    }

    // Single columns and then pairs, those with the fewest values first. A measurement that happens to differ at each time has too many.
    private IEnumerable<RowGroups> PossibleUnits(CategoricalData table, RunContext context)
    {
        int rows = table.StoredRowCount;
        int distinctTimes = Axis.Ticks.Distinct().Count();
        int leastCount = (int)((1 - FewRepeats) * rows / distinctTimes / (VariableNames?.Count ?? 1));
        RowGroups[] singles =
        [
            .. Others(table).Where(column => column.MissingCount <= FewRepeats * rows && MayLabel(column))
                .Select(RowGroups.By)
                .Where(groups => groups.Count > 1)
                .OrderBy(groups => groups.Count)
                .ThenBy(groups => groups.Name, StringComparer.Ordinal),
        ];
        RowGroups[] few = [.. singles.Take(MostColumnsPaired)];
        IEnumerable<RowGroups> pairs = few.SelectMany((one, index) => few.Skip(index + 1).Where(other => one.Count * (long)other.Count >= leastCount).Select(one.Within));
        foreach (RowGroups groups in singles.Concat(pairs))
        {
            context.ThrowIfCancelled();
            if (groups.Count >= leastCount && groups.Count * (long)FewestRowsOfUnit <= rows && IsDense(groups))
            {
                yield return groups;
            }
        }

        static bool MayLabel(CategoricalColumn column) => column.Numbers is null || SeriesColumns.AreWhole(column.Numbers);
    }

    // Tickets split by some category seldom repeat a date either, but they leave most steps empty.
    private bool IsDense(RowGroups groups)
    {
        const double LeastShareOfSingleSteps = 0.7;
        Streams streams = (this with { Units = groups }).Streams();
        return streams.RepeatedShare <= FewRepeats && streams.AreEven()
            && streams.Distances.Count(distance => distance < 1.5 * streams.MedianDistance) >= LeastShareOfSingleSteps * streams.Distances.Length;
    }

    // With one column left, the units are in truth variables. Of two columns of units, the names are those whose values differ more.
    private SeriesShape AsLongIfItIs(CategoricalData table)
    {
        if (VariableNames is not null || Others(table) is not [var values] || !(values.Numbers is not null || Identifiers.EndsWith(values.Name, ["value"])))
        {
            return this;
        }

        string names = Units.Columns.MaxBy(column => Separation(RowGroups.Named(table, [column]), values))!;
        return new(Axis, RowGroups.Named(table, Units.Columns.Where(column => column != names)), RowGroups.Named(table, [names]), values);
    }
}
