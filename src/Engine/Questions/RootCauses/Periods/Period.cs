using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>The rows of a baseline or of an incident, with their times and units where they have any.</summary>
internal sealed record Period(CategoricalData Table)
{
    public TimeAxis? Axis { get; init; }

    /// <summary>The ticks of a step. It is 0 unless the rows are a series.</summary>
    public long Interval { get; init; }

    /// <summary>The series kept only the distances between its times.</summary>
    public bool LostStart { get; init; }

    public RowGroups? Units { get; init; }

    /// <summary>Set where rows are no series, but repeat within subjects or stretches of time.</summary>
    public RowLikeness? Likeness { get; init; }

    /// <summary>Whether the user wants a column judged.</summary>
    public Func<string, bool> Wants { get; init; } = _ => true;

    public bool IsSeries => Interval > 0;

    /// <summary>The wanted columns that are neither the time nor the unit.</summary>
    public IEnumerable<CategoricalColumn> Variables => Table.SortedColumns.Where(column => Wants(column.Name) && !IsTimeOrUnit(column.Name));

    /// <summary>The table as a series if its times are even, and else with the times that it has.</summary>
    /// <param name="time">The columns of times, if the user named them.</param>
    public static Period Of(CategoricalData table, IReadOnlyList<string>? time, RunContext context)
    {
        if (table is TimeSeries given)
        {
            return OfSeries(given);
        }

        List<TimeAxis> axes = time is null ? TimeAxis.Candidates(table, order: null) : [TimeAxis.Named(table, time, order: null)];
        SeriesShape? shape = SeriesNotice.Shape(table, axes, context);
        if (shape is null || !SeriesNotice.IsLongEnough(table, shape) || new SeriesBuilder(table, shape, new(), context).TryBuild() is not { } series)
        {
            return time is null ? AsItIs(table) : new(table) { Axis = axes[0] };
        }

        shape.Axis.RequireUnambiguous();
        context.Verbose($"Read as {series.Describe()}.");
        long origin = series.Start?.Ticks ?? shape.Axis.Ticks.Where(ticks => ticks != TimeColumn.Missing).Min();
        long interval = series.Interval?.Ticks ?? shape.Streams().MedianDistance;
        return new(series)
        {
            Axis = shape.Axis with { Ticks = TicksOf(series, origin, interval) },
            Interval = interval,
            Units = series.Unit is null ? null : shape.Units with { Of = series.Timeline.UnitOf },
        };
    }

    /// <summary>A table whose reading is settled, as that of a learned graph is.</summary>
    public static Period AsItIs(CategoricalData table) => table is TimeSeries series
        ? OfSeries(series)
        : new(table) { Axis = TimeAxis.Candidates(table, order: null).Find(axis => !axis.IsStepNumber && !axis.IsTimeOfDay) };

    /// <summary>With only some columns wanted. The times and units are used whatever is chosen.</summary>
    public Period Choosing(IReadOnlyList<string>? only, IReadOnlyList<string>? excluded)
    {
        string[] known = [.. Table.Variables.Union(Table.LeftOut.Keys)];
        foreach (string pattern in (only ?? []).Concat(excluded ?? []))
        {
            Names.Match(known, pattern, "column");
        }

        return this with { Wants = name => (only is null || IsAmong(only, name)) && !IsAmong(excluded ?? [], name) };

        static bool IsAmong(IReadOnlyList<string> patterns, string name) => patterns.Any(pattern => Names.Matching([name], pattern).Length > 0);
    }

    public bool IsTimeOrUnit(string column) =>
        Axis?.Columns.Contains(column) == true || Units?.Columns.Contains(column) == true || Likeness?.Column == column;

    /// <summary>The rows of the times that pass the test.</summary>
    public Period During(Func<long, bool> isIn) =>
        Select([.. Enumerable.Range(0, Table.StoredRowCount).Where(row => Axis!.Ticks[row] != TimeColumn.Missing && isIn(Axis.Ticks[row]))]);

    /// <param name="rows">Stored rows, in rising order.</param>
    public Period Select(int[] rows) => this with
    {
        Table = Table is TimeSeries series ? Slice(series, rows) : Slice(Table, rows),
        Axis = Axis is null ? null : Axis with { Ticks = StoredRows.Pick(Axis.Ticks, rows) },
        Units = Units is null ? null : Units with { Of = StoredRows.Pick(Units.Of, rows) },
    };

    private static Period OfSeries(TimeSeries series)
    {
        long interval = series.Interval?.Ticks ?? TimeSpan.TicksPerSecond;
        return new(series)
        {
            Axis = new(ColumnsOf(series.Time), TicksOf(series, series.Start?.Ticks ?? 0, interval)) { IsStepNumber = series.Start is null },
            Interval = interval,
            LostStart = series.Start is null,
            Units = series.Unit is null ? null : new(ColumnsOf(series.Unit), series.UnitNames, series.Timeline.UnitOf),
        };

        string[] ColumnsOf(string name) => series.LeftOut.ContainsKey(name) ? [name] : name.Split(" and ");
    }

    private static long[] TicksOf(TimeSeries series, long origin, long interval) => Array.ConvertAll(series.Timeline.StepOf, step => origin + (step * interval));

    private static CategoricalData Slice(CategoricalData table, int[] rows)
    {
        CategoricalData part = table.SelectRows(rows, table.Weights is null ? null : StoredRows.Pick(table.Weights, rows));
        return new(part.Columns, part.Weights) { Times = part.Times, LeftOut = table.LeftOut, Source = table.Source };
    }

    private static TimeSeries Slice(TimeSeries series, int[] rows)
    {
        var timeline = new Timeline(StoredRows.Pick(series.Timeline.UnitOf, rows), StoredRows.Pick(series.Timeline.StepOf, rows));
        return series.With(series.Columns.Select(column => column.SelectRows(rows, null)), timeline);
    }
}
