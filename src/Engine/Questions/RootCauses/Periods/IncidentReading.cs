using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>Reads an incident's table as the baseline's was read: with its types, its times and units, and its steps.</summary>
internal static class IncidentReading
{
    /// <summary>The options that mend the types which the incident's own rows suggested. Null if all agree with the baseline's.</summary>
    public static ImportOptions? Retyping(Period baseline, CategoricalData incident, ImportOptions options)
    {
        List<string> labels = [.. (baseline.Units?.Columns ?? []).Where(incident.LeftOut.ContainsKey)];
        List<string> numbers = [];
        foreach (CategoricalColumn column in baseline.Variables)
        {
            bool isNumber = column.Numbers is not null || column.LevelNumbers is not null;
            bool isLost = incident.LeftOut.ContainsKey(column.Name);
            bool isBinned = incident.Columns.Any(own => own.Name == column.Name && own.Numbers is not null);
            if (isLost || (isBinned && !isNumber && column.Levels.Count > 0))
            {
                (isNumber ? numbers : labels).Add(column.Name);
            }
        }

        return labels.Count + numbers.Count == 0 ? null : options with { Categorical = labels, Continuous = numbers };
    }

    public static Period Of(Period baseline, CategoricalData table)
    {
        Period incident = table is TimeSeries ? Period.AsItIs(table) : new(table) { Axis = AxisOf(baseline, table), Units = UnitsOf(baseline, table) };
        if (baseline.Axis is null || incident.Axis is null)
        {
            return incident;
        }

        incident = baseline.LostStart || incident.LostStart ? PlacedAfter(baseline, incident) : incident;
        return baseline.IsSeries && table is not TimeSeries && table.Weights is null ? InSteps(baseline, incident) : incident;
    }

    private static bool Has(CategoricalData table, string[] columns) =>
        Array.TrueForAll(columns, name => Names.Find([.. table.Variables, .. table.LeftOut.Keys], name) >= 0);

    private static RowGroups? UnitsOf(Period baseline, CategoricalData table) =>
        baseline.Units is { } units && Has(table, units.Columns) ? RowGroups.Named(table, units.Columns) : null;

    private static TimeAxis? AxisOf(Period baseline, CategoricalData table)
    {
        if (baseline.Axis is not { } known || !Has(table, known.Columns))
        {
            return null;
        }

        // A day or two cannot show whether the month comes first. The reading that lies nearer to the baseline does.
        long end = known.Ticks.Max();
        TimeAxis axis = new[] { DateOrder.DayFirst, DateOrder.MonthFirst }
            .Select(order => TimeAxis.Named(table, known.Columns, order))
            .MinBy(reading => Math.Abs((double)reading.Ticks.Max() - end))!;
        bool isAlike = baseline.LostStart || (axis.IsStepNumber, axis.IsTimeOfDay) == (known.IsStepNumber, known.IsTimeOfDay);
        return isAlike && axis.Ticks.Max() != TimeColumn.Missing ? axis : null;
    }

    // With either start unknown, all that can be kept is the order of the steps. A gap keeps the two periods apart.
    private static Period PlacedAfter(Period baseline, Period incident)
    {
        const int Gap = 10;
        var streams = new Streams(incident.Axis!, incident.Units ?? RowGroups.Whole(incident.Table.StoredRowCount));
        long interval = Math.Max(1, baseline.Interval);
        double scale = streams.Distances.Length == 0 ? 1 : (double)interval / streams.MedianDistance;
        long first = streams.Ticks.Where(ticks => ticks != TimeColumn.Missing).Min();
        long start = baseline.Axis!.Ticks.Max() + (Gap * interval);
        long[] placed = Array.ConvertAll(streams.Ticks, ticks => ticks == TimeColumn.Missing ? ticks : start + (long)((ticks - first) * scale));
        return incident with { Axis = incident.Axis! with { Ticks = placed }, LostStart = true };
    }

    // A series of its own needs ten steps, and guesses its counters. An incident may have one step, and has the baseline's.
    private static Period InSteps(Period baseline, Period incident)
    {
        RowGroups units = incident.Units ?? RowGroups.Whole(incident.Table.StoredRowCount);
        (RowGroups Names, CategoricalColumn Values)? longForm = LongForm(baseline, incident);
        var streams = new Streams(incident.Axis!, longForm is null ? units : units.Within(longForm.Value.Names));
        if (streams.RowCount == 0)
        {
            return incident;
        }

        long[] stepStart = StepStarts(streams, baseline.Interval);
        int[] rows = [.. streams.Rows.SelectMany(stream => stream)];
        (int Unit, long Start)[] steps = [.. rows.Select(row => (units.Of[row], stepStart[row])).Distinct().Order()];
        HashSet<string> counters = [.. baseline.Variables.Where(IsRate).Select(column => column.Name)];
        if (longForm is null && counters.Count == 0 && steps.Length == rows.Length)
        {
            return incident;
        }

        var targetOf = new int[stepStart.Length];
        Array.ForEach(rows, row => targetOf[row] = Array.BinarySearch(steps, (units.Of[row], stepStart[row])));
        IEnumerable<Track> tracks = longForm is { } form
            ? Track.OfLongTable(form.Names, form.Values, streams.Rows)
            : incident.Variables.Select(column => Track.Of(column, streams.Rows));
        return incident with
        {
            Table = new(tracks.Select(Gathered)) { LeftOut = incident.Table.LeftOut, Source = incident.Table.Source },
            Axis = incident.Axis! with { Ticks = Array.ConvertAll(steps, step => step.Start) },
            Units = incident.Units is null ? null : units with { Of = Array.ConvertAll(steps, step => step.Unit) },
        };

        CategoricalColumn Gathered(Track track)
        {
            track = track.IsNumber && counters.Contains(track.Name) ? track.AsRate(streams.Ticks, (long)((Timeline.LongestHole + 1.5) * baseline.Interval)) : track;
            var values = new StepValues(track, streams.Ticks);
            double[] gathered = values.Gather(values.Default(), targetOf, steps.Length);
            return track.IsNumber ? SeriesColumns.OfNumbers(track.Name, gathered) : SeriesColumns.OfLevels(track.Name, track.Source.Levels, gathered);
        }
    }

    public static bool IsRate(CategoricalColumn column) => column.ReadAs.StartsWith("a counter", StringComparison.Ordinal);

    // Readings that are a step apart keep their own steps however they jitter. Finer ones are cut as on a clock.
    private static long[] StepStarts(Streams streams, long interval)
    {
        bool areFiner = streams.Distances.Length > 0 && streams.MedianDistance < 0.8 * interval;
        long first = streams.Rows.Min(rows => streams.Ticks[rows[0]]);
        long origin = areFiner ? first - (first % interval) : first;
        long rounding = areFiner ? 0 : interval / 2;
        return Array.ConvertAll(streams.Ticks, ticks => ticks == TimeColumn.Missing ? ticks : origin + ((ticks - origin + rounding) / interval * interval));
    }

    // The baseline's variables are the values of one column, and no columns themselves.
    private static (RowGroups Names, CategoricalColumn Values)? LongForm(Period baseline, Period incident)
    {
        HashSet<string> known = [.. baseline.Table.Variables];
        CategoricalColumn[] columns = [.. incident.Variables];
        if (Array.Exists(columns, column => known.Contains(column.Name)) || Array.Find(columns, column => column.Levels.Any(known.Contains)) is not { } names)
        {
            return null;
        }

        CategoricalColumn? values = columns.Where(column => column != names)
            .MaxBy(column => (Identifiers.EndsWith(column.Name, ["value"]), SeriesColumns.NumbersOf(column) is not null));
        return values is null ? null : (RowGroups.By(names), values);
    }
}
