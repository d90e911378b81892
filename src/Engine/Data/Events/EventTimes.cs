namespace CausalDiscovery.Data;

/// <summary>When each row of a log began and, if the log says so, ended.</summary>
internal sealed record EventTimes(TimeAxis Starts, TimeAxis? Ends)
{
    // A column is taken for the end times unasked only if so many of its times come at or after the start.
    private const double LeastShareInOrder = 0.95;

    private static readonly string[] TimeWords = ["time", "timestamp", "ts", "epoch", "date", "datetime"];

    public static EventTimes Of(CategoricalData table, EventOptions options, RunContext context)
    {
        TimeAxis starts = options.Time is null ? Detected(table, options) : TimeAxis.Named(table, options.Time, options.DateOrder);
        if (starts.IsAmbiguous)
        {
            throw TableFaults.Data("AmbiguousDates", $"In '{starts.Name}' the day and the month cannot be told apart, as in 01/02/2026. "
                + $"Give {SeriesRemedies.DayFirst} or {SeriesRemedies.MonthFirst}.");
        }

        context.ThrowIfCancelled();
        TimeAxis? ends = options.EndTime switch
        {
            null => DetectedEnds(table, options, starts, context),
            [] => null,
            _ => NamedEnds(table, options, starts, context),
        };
        if (starts.IsStepNumber)
        {
            context.Warn($"The plain numbers of '{starts.Name}' are taken as seconds. If they count something else, delays are off by that factor.");
        }

        return new(starts, ends);
    }

    /// <summary>All that could be a log's time: what could be a series', and numbers whose name says that they are times.</summary>
    public static List<TimeAxis> Candidates(CategoricalData table, DateOrder? order)
    {
        List<TimeAxis> stamps = TimeAxis.Candidates(table, order);
        string[] taken = [.. stamps.SelectMany(axis => axis.Columns)];
        IEnumerable<string> named = table.Variables.Concat(table.Serials.Keys).Except(taken).Where(name => Identifiers.HasWord(name, TimeWords));
        return [.. stamps, .. named.Order(StringComparer.Ordinal).Select(name => TryRead(table, name, order)).OfType<TimeAxis>()];
    }

    /// <summary>What to add to a row's ticks, so that plain numbers count from 1970.</summary>
    public static long OriginOf(TimeAxis axis) => axis.IsStepNumber ? DateTime.UnixEpoch.Ticks : 0;

    private static TimeAxis? TryRead(CategoricalData table, string column, DateOrder? order)
    {
        try
        {
            return TimeAxis.Named(table, [column], order);
        }
        catch (CausalDiscoveryException fault) when (fault.Kind == FaultKind.InvalidData)
        {
            return null;
        }
    }

    private static TimeAxis Detected(CategoricalData table, EventOptions options)
    {
        List<TimeAxis> axes = Candidates(table, options.DateOrder)
            .FindAll(axis => !EventOptions.NamesEnd(axis.Name) && Names.Find(options.EndTime ?? [], axis.Name) < 0);
        return axes switch
        {
            [] => throw TableFaults.Data("NoTimeColumn", $"No column was found to hold times. Name it in {EventRemedies.Time}."),
            [var only] => only,
            [{ Columns.Length: 2 } joined, ..] => joined,
            _ when axes.FindAll(axis => !axis.IsStepNumber) is [var stamped] => stamped,
            _ => throw TableFaults.Data(
                "SeveralTimeColumns", $"Each of {Names.List(axes.Select(axis => axis.Name))} could be the time. Name one in {EventRemedies.Time}."),
        };
    }

    private static TimeAxis? DetectedEnds(CategoricalData table, EventOptions options, TimeAxis starts, RunContext context)
    {
        TimeAxis[] fitting =
        [
            .. table.Variables.Concat(table.LeftOut.Keys).Except(starts.Columns).Where(EventOptions.NamesEnd).Order(StringComparer.Ordinal)
                .Select(name => TryRead(table, name, options.DateOrder))
                .OfType<TimeAxis>()
                .Where(ends => AreAlike(starts, ends) && Compare(starts, ends) is { Known: > 0 } rows && rows.Early <= (1 - LeastShareInOrder) * rows.Known),
        ];
        if (fitting.Length > 1)
        {
            context.Warn($"Each of {Names.List(fitting.Select(axis => axis.Name))} could be the end time, so none is used. Name one in {EventRemedies.EndTime}.");
        }
        else if (fitting.Length == 1)
        {
            context.Verbose($"'{fitting[0].Name}' is taken as the end time. To do without, give {EventRemedies.NoEndTime}.");
        }

        return fitting.Length == 1 ? fitting[0] : null;
    }

    private static TimeAxis NamedEnds(CategoricalData table, EventOptions options, TimeAxis starts, RunContext context)
    {
        TimeAxis ends = TimeAxis.Named(table, options.EndTime!, options.DateOrder);
        (int known, int early) = Compare(starts, ends);
        if (!AreAlike(starts, ends) || 2 * early > known)
        {
            throw TableFaults.Data("InvalidEndTime", $"'{ends.Name}' does not hold times like those of '{starts.Name}' that come after them. "
                + $"Name the column with the time at which each event ended in {EventRemedies.EndTime}, not one with its length.");
        }

        if (early > 0)
        {
            context.Warn($"In {Plural.Of(early, "row")}, '{ends.Name}' comes before '{starts.Name}'. Those events are taken to have no length.");
        }

        return ends;
    }

    private static bool AreAlike(TimeAxis one, TimeAxis other) =>
        (one.IsStepNumber, one.IsTimeOfDay, one.IsAmbiguous) == (other.IsStepNumber, other.IsTimeOfDay, other.IsAmbiguous);

    // The rows that have both times, and those of them that end before they begin.
    private static (int Known, int Early) Compare(TimeAxis starts, TimeAxis ends)
    {
        int known = 0;
        int early = 0;
        for (int row = 0; row < starts.Ticks.Length; row++)
        {
            if (starts.Ticks[row] != TimeColumn.Missing && ends.Ticks[row] != TimeColumn.Missing)
            {
                known++;
                early += ends.Ticks[row] < starts.Ticks[row] ? 1 : 0;
            }
        }

        return (known, early);
    }
}
