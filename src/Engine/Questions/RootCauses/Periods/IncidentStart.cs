using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Incidents;

/// <summary>Cuts one table into a baseline and an incident, at a time as the user wrote it.</summary>
internal static class IncidentStart
{
    /// <summary>Times of day cannot line two tables up, but they can cut one.</summary>
    public static Period WithAnyTime(Period whole) =>
        whole.Axis is null ? whole with { Axis = TimeAxis.Candidates(whole.Table, order: null).Find(axis => axis.IsTimeOfDay) } : whole;

    /// <param name="needsEarlierRows">The baseline is to come from the same table.</param>
    public static (Period Baseline, Period Incident) Split(Period whole, string since, bool needsEarlierRows, RunContext context)
    {
        since = since.Trim();
        if (whole.Axis is not { } axis)
        {
            return AtRow(whole, since, needsEarlierRows ? 2 : 1);
        }

        if (whole.LostStart)
        {
            throw Fault($"The series has not kept the values of '{axis.Name}', so {RootCauseRemedies.Since} cannot be placed in it. Give its file or its rows instead.");
        }

        long[] known = Array.FindAll(axis.RequireUnambiguous().Ticks, ticks => ticks != TimeColumn.Missing);
        (long first, long last) = (known.Min(), known.Max());
        long start = TicksOf(since, axis, first, last);
        if ((needsEarlierRows && start <= first) || start > last)
        {
            throw Fault($"{RootCauseRemedies.Since} is {axis.Show(start)}, and '{axis.Name}' runs from {axis.Show(first)} to {axis.Show(last)}. Give a time within that.");
        }

        if (known.Length < axis.Ticks.Length)
        {
            context.Warn($"Left out for lack of a time in '{axis.Name}': {Plural.Of(axis.Ticks.Length - known.Length, "row")}.");
        }

        return At(whole, start);
    }

    public static (Period Baseline, Period Incident) At(Period whole, long start) => (whole.During(ticks => ticks < start), whole.During(ticks => ticks >= start));

    private static (Period Baseline, Period Incident) AtRow(Period whole, string since, int least)
    {
        int rows = whole.Table.StoredRowCount;
        if (!NumberText.TryParse(since, out double first, out _) || !double.IsInteger(first) || first < least || first > rows)
        {
            throw Fault($"{RootCauseRemedies.Since} is {TableFaults.Show(since)}, but no column was found to hold times. "
                + $"Give the number of the incident's first row, from {least} to {rows:N0}, or name a column in {RootCauseRemedies.Time}.");
        }

        int before = (int)first - 1;
        return (whole.Select([.. Enumerable.Range(0, before)]), whole.Select([.. Enumerable.Range(before, rows - before)]));
    }

    private static long TicksOf(string since, TimeAxis axis, long first, long last)
    {
        const double LargestStep = 1e11;
        if (NumberText.TryParse(since, out double number, out _))
        {
            Func<double, long>? read = !axis.IsStepNumber ? Timestamps.ReaderFor(number, number, double.IsInteger(number))
                : Math.Abs(number) <= LargestStep ? step => (long)Math.Round(step * TimeSpan.TicksPerSecond)
                : null;
            return read?.Invoke(number) is { } ticks and not TimeColumn.Missing ? ticks : throw Unreadable();
        }

        if (axis.IsStepNumber || !TimeText.TryParse(since, out CellTime time))
        {
            throw Unreadable();
        }

        if (axis.IsTimeOfDay || !time.HasDate)
        {
            // A time of day means the latest such time in the table.
            long clock = Math.Max(time.DayFirst, time.MonthFirst) % TimeSpan.TicksPerDay;
            long onLastDay = last - (last % TimeSpan.TicksPerDay) + clock;
            return onLastDay <= last || axis.IsTimeOfDay ? onLastDay : onLastDay - TimeSpan.TicksPerDay;
        }

        long[] readings = [.. new[] { time.DayFirst, time.MonthFirst }.Where(ticks => ticks != TimeColumn.Missing).Distinct()];
        return Array.FindAll(readings, ticks => ticks > first && ticks <= last) switch
        {
            [] => readings.Length > 0 ? readings[0] : throw Unreadable(),
            [var only] => only,
            _ => throw Fault($"In {TableFaults.Show(since)} the day and the month cannot be told apart. Write {RootCauseRemedies.Since} as in 2026-03-02 14:05."),
        };

        CausalDiscoveryException Unreadable() => Fault(
            $"{RootCauseRemedies.Since} is {TableFaults.Show(since)}, which is no value of '{axis.Name}'. That runs from {axis.Show(first)} to {axis.Show(last)}. "
            + $"Give {(axis.IsStepNumber ? "a step's number" : "a time written in that way")}.");
    }

    private static CausalDiscoveryException Fault(Message message) => TableFaults.Argument("InvalidSince", message);
}
