using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Decides how a table's rows are read, and says so: as a series, as rows that are alike by unit or by time, or as independent rows.</summary>
internal static class TimeReading
{
    /// <summary>The data to learn from. It is the table itself if its rows are independent.</summary>
    public static CategoricalData Of(CategoricalData table, DiscoveryOptions options, RunContext context)
    {
        Check(options);
        if (options.IgnoreTime)
        {
            ReadingReport.TellUnreported(table, [], context);
            return table is TimeSeries || table.Likeness is not null ? new(table.Columns) { LeftOut = table.LeftOut, Source = table.Source } : table;
        }

        if (table.Likeness is not null)
        {
            return table;
        }

        if (table is TimeSeries given)
        {
            Tell(given, options, context.Verbose, context);
            return given;
        }

        List<TimeAxis> axes = table.Weights is null ? TimeAxis.Candidates(table, order: null) : [];
        SeriesShape? shape = SeriesNotice.Shape(table, axes, context);
        if (shape is not null && SeriesNotice.IsLongEnough(table, shape) && AsSeries(table, shape, options, context) is { } series)
        {
            return series;
        }

        if (options.MaxLag is not null)
        {
            context.Warn($"{SeriesRemedies.MaxLag} has no effect, since the table has no column of times in even steps. {SeriesRemedies.Convert} makes a series of it.");
        }

        if (shape is null)
        {
            LogNotice.Tell(table, context);
        }

        CategoricalData read = WithLikeness(table, shape?.Units, axes, context);
        ReadingReport.TellUnreported(table, read.Likeness is null ? [] : [read.Likeness.Column], context);
        return read;
    }

    /// <summary>The table as a series, for a graph that has time already.</summary>
    public static TimeSeries Required(CategoricalData table, RunContext context) => table as TimeSeries ?? TimeSeries.Of(table, null, context);

    private static void Check(DiscoveryOptions options)
    {
        Message? fault =
            options.MaxLag is < 1 or > GraphBuilder.LongestLag ? Message.Of($"{SeriesRemedies.MaxLag} is {options.MaxLag}. Give a number of steps from 1 on.")
            : options is { IgnoreTime: true, MaxLag: not null } ? Message.Of($"{SeriesRemedies.MaxLag} and {SeriesRemedies.IgnoreTime} contradict each other. Give one of them.")
            : null;
        if (fault is not null)
        {
            throw new CausalDiscoveryException("InvalidTimeOptions", FaultKind.InvalidArgument, fault);
        }
    }

    // Null if the times are even but nothing depends on them, as in a list of one ticket an hour.
    private static TimeSeries? AsSeries(CategoricalData table, SeriesShape shape, DiscoveryOptions options, RunContext context)
    {
        var builder = new SeriesBuilder(table, shape, new(), context);
        if (builder.TryBuild() is not { } series)
        {
            return null;
        }

        // Knowledge may name the column of units, or hide the only lagged cause, so it plays no part in this.
        bool isAsked = options.MaxLag is not null || shape.Values is not null;
        if (!isAsked && !LaggedTable.For(series, options with { Knowledge = null }, null, context).Screen.ShowsTime)
        {
            context.Verbose($"'{series.Time}' has even steps, but no row depends on those before it, so the table is not read as a series.");
            return null;
        }

        shape.Axis.RequireUnambiguous();
        ReadingReport.TellUnreported(table, builder.Used, context);
        Tell(series, options, message => context.Warn($"{message} To read each row by itself, use {SeriesRemedies.IgnoreTime}."), context);
        builder.Notes.ForEach(context.Warn);
        return series;
    }

    private static void Tell(TimeSeries series, DiscoveryOptions options, Action<Message> say, RunContext context)
    {
        SteadySeries steady = SteadySeries.Of(series, options.MaxLag, context);
        string cycles = steady.Periods.Length == 0 ? "" : $", and for cycles of {string.Join(", ", steady.Periods.Select(Span).Distinct())}";
        string weekends = steady.WeekendsDiffer ? " and weekends" : "";
        say($"Read as {series.Describe()}. Causes are sought up to {Span(steady.MaxLag)} back, allowing for each variable's own past and trend{cycles}{weekends}.");
        if (steady.MaxLag < options.MaxLag)
        {
            context.Warn($"{SeriesRemedies.MaxLag} was cut to {steady.MaxLag:N0}, which is all that the longest stretch of the series holds.");
        }

        string[] settled = [.. series.Variables.Where((_, node) => steady.Variables[node].PlainCount == 0 && series.SortedColumns[node].Levels.Count > 1)];
        if (settled.Length > 0)
        {
            context.Warn($"Kept without edges, since they hardly vary but with the time or the unit: {Names.List(settled)}.");
        }

        string Span(double steps) => series.Interval is { } interval ? DelayText.Of(interval * steps) : Plural.Of((int)Math.Round(steps), "step");
    }

    private static CategoricalData WithLikeness(CategoricalData table, RowGroups? inTime, List<TimeAxis> axes, RunContext context)
    {
        foreach (RowGroups units in table.Weights is null ? UnitColumn.Candidates(table, inTime) : [])
        {
            CategoricalColumn[] others = [.. table.Columns.Where(column => column.Name != units.Name)];
            if (RowLikeness.ByUnit(others, units, context) is { } byUnit)
            {
                context.Warn(
                    $"'{units.Name}' is taken as the unit, and is no variable: each of its {units.Count:N0} values fills several rows, which are alike in "
                    + $"{Names.List(byUnit.Alike)}. Edges must hold with such rows counted as fewer. To read each row by itself, use {SeriesRemedies.IgnoreTime}.");
                return table.With(byUnit);
            }
        }

        // A number that only its name suggests as a time, such as a year of birth, is a variable like any other.
        foreach (TimeAxis axis in axes.Where(axis => axis.Columns.All(table.LeftOut.ContainsKey) && !axis.IsTimeOfDay))
        {
            if (RowLikeness.ByTime(table.Columns, axis, context) is { } byTime)
            {
                context.Warn(
                    $"Rows that are close in '{axis.Name}' are alike in {Names.List(byTime.Alike)}, so edges must hold with such rows counted as fewer. "
                    + $"To learn lags, put the rows into even steps with {SeriesRemedies.Convert}. To read each row by itself, use {SeriesRemedies.IgnoreTime}.");
                return table.With(byTime);
            }
        }

        if (context.OnWarning is not null && FileOrder.Drifting(table) is [_, ..] drifting)
        {
            context.Warn(
                $"Neighbouring rows are alike in {Names.List(drifting)}, as in a series, and such columns get false edges. "
                + $"If the rows follow one another in time, keep or add their times or step numbers, and name that column in {SeriesRemedies.Convert}.");
        }

        return table;
    }
}
