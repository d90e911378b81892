namespace CausalDiscovery.Data;

/// <summary>Turns a table's rows into events, and tells the user what was set aside.</summary>
internal sealed class EventSequenceBuilder(CategoricalData table, EventOptions options, RunContext context)
{
    /// <summary>Each kind is tried as a cause of each other, so the work grows with the square of this.</summary>
    public const int MostKinds = 2000;

    // With fewer distinct values than this, a short log of real kinds may look like free text.
    private const int FewestMessages = 30;
    private const int FewestIdentifiers = 200;

    // Messages are free text too if leaving out their digits makes this many of them one.
    private const int MessagesPerPattern = 10;

    public EventSequence Build()
    {
        Check();
        LabelColumn kinds = LabelColumn.Named(table, options.Event, context);
        LabelColumn? units = options.Unit is [_, ..] ? LabelColumn.Named(table, options.Unit, context) : null;
        var times = EventTimes.Of(table, options, context);
        int[] counts = Count(kinds, times.Starts);
        RequireKinds(kinds, counts);

        int unnamed = units?.Codes.Count(code => code == LabelColumn.Missing) ?? 0;
        string?[] unitNames = [.. units?.Levels ?? [], .. new string?[units is null || unnamed > 0 ? 1 : 0]];
        if (unnamed > 0)
        {
            context.Warn($"{Plural.Of(unnamed, "row")} without a value in '{units!.Name}' count as one further unit.");
        }

        EventTrack[] tracks = Tracks(kinds, units, times, counts);
        int[] present = [.. Enumerable.Range(0, counts.Length).Where(kind => counts[kind] > 0)];
        int[][]? neighbours = options.Topology is null ? null : Topology.Neighbours(options.Topology, units!, unitNames.Length, context);
        var log = new EventLog(Array.ConvertAll(present, kind => tracks[kind]), unitNames.Length, neighbours);
        var sequence = new EventSequence(Array.ConvertAll(present, kind => kinds.Levels[kind]), unitNames, log, options.MinimumCount)
        {
            Time = times.Starts.Name,
            EndTime = times.Ends?.Name,
            Event = kinds.Name,
            Unit = units?.Name,
            Source = table.Source,
        };
        Tell(sequence);
        return sequence;
    }

    private void Check()
    {
        Message? fault =
            table is TimeSeries || table.Weights is not null ? Message.Of($"A series or a tallied table is no log. Give the rows, one for each event.")
            : options.Event.Count == 0 ? Message.Of($"Name the columns that give each event's kind in {EventRemedies.Event}.")
            : options.MinimumCount < 1 ? Message.Of($"{EventRemedies.MinimumCount} is {options.MinimumCount}. Give 1 or more.")
            : options is { Topology: not null, Unit: null or [] } ? Message.Of($"{EventRemedies.Topology} joins units. Name their column in {EventRemedies.Unit}.")
            : null;
        if (fault is not null)
        {
            throw TableFaults.Argument("InvalidEventOptions", fault);
        }
    }

    private int[] Count(LabelColumn kinds, TimeAxis starts)
    {
        var counts = new int[kinds.Levels.Length];
        List<int> withoutTime = [];
        List<int> withoutKind = [];
        for (int row = 0; row < kinds.Codes.Length; row++)
        {
            if (!IsTime(starts, row))
            {
                withoutTime.Add(row);
            }
            else if (kinds.Codes[row] == LabelColumn.Missing)
            {
                withoutKind.Add(row);
            }
            else
            {
                counts[kinds.Codes[row]]++;
            }
        }

        if (withoutTime.Count + withoutKind.Count == kinds.Codes.Length)
        {
            throw TableFaults.Data("NoEvents", $"No row has both a time in '{starts.Name}' and a kind in '{kinds.Name}'. "
                + $"Check {EventRemedies.Time} and {EventRemedies.Event}.");
        }

        TellLacking(withoutTime, $"a time that can be read in '{starts.Name}'");
        TellLacking(withoutKind, $"a value in '{kinds.Name}'");
        return counts;
    }

    private static bool IsTime(TimeAxis axis, int row) => axis.Ticks[row] != TimeColumn.Missing && axis.Ticks[row] + EventTimes.OriginOf(axis) >= 0;

    private void TellLacking(List<int> rows, string what)
    {
        if (rows.Count > 0)
        {
            context.Warn($"Passed over {Plural.Of(rows.Count, "row")} without {what}. The first is row {rows[0] + 1} of the data.");
        }
    }

    private void RequireKinds(LabelColumn kinds, int[] counts)
    {
        string[] levels = kinds.Levels;
        bool isProse = 2 * levels.Count(Identifiers.IsProse) > levels.Length;
        bool hardlyRepeats = 2L * counts.Where(count => count < EventOptions.DefaultMinimumCount).Sum() > counts.Sum();
        bool isFreeText = isProse
            ? levels.Length >= FewestMessages && (hardlyRepeats || levels.Length >= FewestIdentifiers && levels.Length >= MessagesPerPattern * Patterns(levels))
            : levels.Length >= FewestIdentifiers && hardlyRepeats;
        if (isFreeText)
        {
            throw EventFaults.FreeText(kinds.Name, levels[levels.Length / 2]);
        }

        int common = counts.Count(count => count >= options.MinimumCount);
        if (common > MostKinds)
        {
            throw TableFaults.Limit("TooManyKinds", $"'{kinds.Name}' has {common:N0} kinds of event, and the limit is {MostKinds:N0}. "
                + $"Keep the commonest with {EventRemedies.MinimumCount with { Value = $"{counts.OrderDescending().ElementAt(MostKinds) + 1}" }}, "
                + $"or name fewer columns in {EventRemedies.Event}.");
        }
    }

    private static int Patterns(string[] messages) => messages.Select(message => string.Concat(message.Where(c => !char.IsAsciiDigit(c)))).Distinct().Count();

    private EventTrack[] Tracks(LabelColumn kinds, LabelColumn? units, EventTimes times, int[] counts)
    {
        context.ThrowIfCancelled();
        EventTrack[] tracks = Array.ConvertAll(
            counts, count => new EventTrack(new long[count], new int[count], times.Ends is null ? null : new long[count], new int[count]));
        var filled = new int[counts.Length];
        long origin = EventTimes.OriginOf(times.Starts);
        for (int row = 0; row < kinds.Codes.Length; row++)
        {
            int kind = kinds.Codes[row];
            if (kind == LabelColumn.Missing || !IsTime(times.Starts, row))
            {
                continue;
            }

            EventTrack track = tracks[kind];
            int at = filled[kind]++;
            track.Ticks[at] = origin + times.Starts.Ticks[row];
            track.Units[at] = units is null ? 0 : units.Codes[row] == LabelColumn.Missing ? units.Levels.Length : units.Codes[row];
            track.Rows[at] = row;
            if (track.Ends is not null)
            {
                track.Ends[at] = origin + Math.Max(times.Starts.Ticks[row], times.Ends!.Ticks[row]);
            }
        }

        return tracks;
    }

    private void Tell(EventSequence sequence)
    {
        context.Verbose($"Read {sequence}.");
        if (sequence.RareKinds.Count > 0)
        {
            // A log that loses most of its events has kinds that are too fine, such as messages with numbers in them.
            Action<Message> say = sequence.RareKinds.Sum(kind => kind.Count) > sequence.EventCount ? context.Warn : context.Verbose;
            say($"Set aside as too rare to judge: {Plural.Of(sequence.RareKinds.Count, "kind")} with "
                + $"{Plural.Of(sequence.RareKinds.Sum(kind => kind.Count), "event")} in all ({Names.List(sequence.RareKinds.Select(kind => kind.Name))}). "
                + $"Each has under {options.MinimumCount}, which {EventRemedies.MinimumCount} sets.");
        }
    }
}
