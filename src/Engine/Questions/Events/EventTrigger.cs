namespace CausalDiscovery.Queries;

/// <summary>One event of a log.</summary>
public record LoggedEvent
{
    internal LoggedEvent(int row, DateTime time, string kind, string? unit)
    {
        Row = row;
        Time = time;
        Event = kind;
        Unit = unit;
    }

    /// <summary>Its position among the rows that were read, from 1.</summary>
    public int Row { get; }

    /// <summary>When it began.</summary>
    public DateTime Time { get; }

    /// <summary>Its kind.</summary>
    public string Event { get; }

    /// <summary>Its host or device. Null if the log names none.</summary>
    public string? Unit { get; }

    /// <inheritdoc/>
    public sealed override string ToString() => FormattableString.Invariant($"{Event}{(Unit is null ? "" : $" on {Unit}")} at {Time:yyyy-MM-dd HH:mm:ss.FFF}");
}

/// <summary>An event, with the earlier one that most likely set it off.</summary>
public sealed record EventTrigger : LoggedEvent
{
    internal EventTrigger(LoggedEvent logged, LoggedEvent? trigger, LoggedEvent root, double probability)
        : base(logged)
    {
        Trigger = trigger;
        Root = root;
        Probability = probability;
    }

    /// <summary>The likeliest trigger. It is of the same kind for a repeat within a burst. Null if most likely nothing in the log set the event off.</summary>
    public LoggedEvent? Trigger { get; }

    /// <summary>The chance that it was this very trigger or, without one, that there was none.</summary>
    public double Probability { get; }

    /// <summary>The time since the trigger.</summary>
    public TimeSpan? Delay => Time - Trigger?.Time;

    /// <summary>The event that its chain of triggers began with, which may be itself.</summary>
    public LoggedEvent Root { get; }

    /// <summary>It has no trigger.</summary>
    public bool IsRoot => Trigger is null;
}

/// <summary>An event that nothing in the log set off, with all that followed from it.</summary>
public sealed record EventStorm : LoggedEvent
{
    internal EventStorm(IReadOnlyList<EventTrigger> events)
        : base(events[0].Root) => Events = events.ToFixedList();

    /// <summary>The number of its events.</summary>
    public int Count => Events.Count;

    /// <summary>The time from the first to the last.</summary>
    public TimeSpan Duration => Events[^1].Time - Time;

    /// <summary>How many events it has of each kind, in order of first appearance.</summary>
    public IReadOnlyDictionary<string, int> Kinds => Events.GroupBy(member => member.Event).ToDictionary(kind => kind.Key, kind => kind.Count()).ToFixedMap();

    /// <summary>The units that it reached, in that order.</summary>
    public IReadOnlyList<string> Units => Events.Select(member => member.Unit).OfType<string>().Distinct().ToFixedList();

    /// <summary>Its events in order of time.</summary>
    public IReadOnlyList<EventTrigger> Events { get; }
}
