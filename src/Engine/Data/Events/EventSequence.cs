namespace CausalDiscovery.Data;

/// <summary>One kind of event in a log.</summary>
/// <param name="Name">Its name, which is its variable's name in a graph.</param>
/// <param name="Count">The number of its events.</param>
public sealed record EventKind(string Name, int Count)
{
    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>An immutable log of events, each with a time, a kind and a unit such as a host.</summary>
public sealed class EventSequence
{
    /// <param name="kinds">All of them, in ordinal order, as are the log's tracks.</param>
    internal EventSequence(string[] kinds, string?[] units, EventLog all, int minimumCount)
    {
        AllKinds = kinds;
        Units = units;
        All = all;
        ILookup<bool, int> isRare = Enumerable.Range(0, kinds.Length).ToLookup(kind => all.Tracks[kind].Count < minimumCount);
        Kinds = isRare[false].Select(Describe).ToFixedList();
        RareKinds = isRare[true].Select(Describe).ToFixedList();
        Variables = Kinds.Select(kind => kind.Name).ToFixedList();
        Log = new([.. isRare[false].Select(kind => all.Tracks[kind])], all.UnitCount, all.Neighbours);

        EventKind Describe(int kind) => new(kinds[kind], all.Tracks[kind].Count);
    }

    /// <summary>The number of events, those of rare kinds apart.</summary>
    public int EventCount => Kinds.Sum(kind => kind.Count);

    /// <summary>The kinds that are learned from, in ordinal order of name.</summary>
    public IReadOnlyList<EventKind> Kinds { get; }

    /// <summary>The kinds that are set aside, as too rare to judge.</summary>
    public IReadOnlyList<EventKind> RareKinds { get; }

    /// <summary>The number of units.</summary>
    public int UnitCount => Units.Length;

    /// <summary>The number of pairs of units that the topology joins.</summary>
    public int LinkCount => (int)((All.Neighbours?.Sum(neighbours => (long)neighbours.Length) ?? 0) / 2);

    /// <summary>The time of the first event. Times that had an offset are in UTC, and plain numbers count seconds from the start of 1970.</summary>
    public DateTime First => new(All.First);

    /// <summary>The time of the last event.</summary>
    public DateTime Last => new(All.Last);

    /// <summary>The column that the times came from.</summary>
    public string Time { get; internal init; } = "";

    /// <summary>The column that the end times came from. Null if there are none.</summary>
    public string? EndTime { get; internal init; }

    /// <summary>The column that names the kinds.</summary>
    public string Event { get; internal init; } = "";

    /// <summary>The column that names the units. Null if all events are on one.</summary>
    public string? Unit { get; internal init; }

    /// <inheritdoc cref="CategoricalData.Source"/>
    public string? Source { get; internal init; }

    /// <inheritdoc cref="CategoricalData.Notes"/>
    public IReadOnlyList<string> Notes => TableNotes.Of(this).ToFixedList();

    /// <summary>The names of <see cref="Kinds"/>.</summary>
    internal IReadOnlyList<string> Variables { get; }

    /// <summary>The events of <see cref="Kinds"/>.</summary>
    internal EventLog Log { get; }

    internal string[] AllKinds { get; }

    /// <summary>The events of <see cref="AllKinds"/>.</summary>
    internal EventLog All { get; }

    /// <summary>Null stands for the events that name no unit.</summary>
    internal string?[] Units { get; }

    /// <summary>A table's rows as events. Rows that had to be passed over are reported as a warning.</summary>
    /// <param name="table">Best read with <see cref="EventOptions.ForLog"/>.</param>
    /// <exception cref="CausalDiscoveryException">The table has no usable times, or does not fit the options.</exception>
    public static EventSequence Of(CategoricalData table, EventOptions options, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(options);
        return new EventSequenceBuilder(table, options, context ?? RunContext.Default).Build();
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Plural.Of(EventCount, "event")} of {Plural.Of(Kinds.Count, "kind")}"
        + (Unit is null ? "" : $" on {Plural.Of(UnitCount, "unit")}")
        + $", over {DelayText.Of(Last - First)}";

    /// <summary>The events of the named kinds, rare or not. A kind that the log lacks has none.</summary>
    internal EventLog LogOf(IEnumerable<string> kinds)
    {
        return new([.. kinds.Select(TrackOf)], All.UnitCount, All.Neighbours);

        EventTrack TrackOf(string kind) =>
            Array.BinarySearch(AllKinds, kind, StringComparer.Ordinal) is >= 0 and int at ? All.Tracks[at] : new([], [], null, []);
    }
}
