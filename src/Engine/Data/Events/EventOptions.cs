namespace CausalDiscovery.Data;

/// <summary>How a table becomes a sequence of events. Whatever is left unset is detected.</summary>
public sealed record EventOptions
{
    internal const int DefaultMinimumCount = 5;

    private static readonly string[] EndWords =
        ["end", "ended", "endtime", "stop", "stopped", "finish", "finished", "clear", "cleared", "close", "closed", "resolved", "recovered", "ends"];

    /// <summary>The columns that together name the kind of each event.</summary>
    public required IReadOnlyList<string> Event { get; init; }

    /// <summary>The column of times, or a column of dates and one of times of day. Plain numbers are seconds.</summary>
    public IReadOnlyList<string>? Time { get; init; }

    /// <summary>The column of the times at which the events ended. An empty list means that there is none.</summary>
    public IReadOnlyList<string>? EndTime { get; init; }

    /// <summary>The columns that name the host or device of each event. Without them, all events are on one unit.</summary>
    public IReadOnlyList<string>? Unit { get; init; }

    /// <summary>The pairs of units that are next to each other, in two of the table's columns. Read it with <see cref="ForTopology"/>.</summary>
    public CategoricalData? Topology { get; init; }

    /// <summary>Kinds with fewer events are set aside.</summary>
    public int MinimumCount { get; init; } = DefaultMinimumCount;

    /// <summary>Settles dates whose day and month cannot be told apart.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The options with which to read a topology, so that it may name any number of units.</summary>
    public static ImportOptions ForTopology { get; } = new() { Events = new() { Event = ["*"] } };

    internal IEnumerable<string> Labels => Event.Concat(Unit ?? []);

    internal IEnumerable<string> Times => (Time ?? []).Concat(EndTime ?? []);

    internal IEnumerable<string> Columns => Times.Concat(Labels);

    /// <summary>The options with which to read a log: only the columns that are needed, and with any number of kinds and units.</summary>
    /// <param name="layout">How its file is laid out, and which values mean missing.</param>
    public ImportOptions ForLog(ImportOptions? layout = null) => (layout ?? new()) with { Events = this };

    internal static bool NamesEnd(string column) => Identifiers.HasWord(column, EndWords);

    /// <summary>Whether a column that no option names may yet prove to hold the times.</summary>
    internal bool MayHoldTimes(string column) => Time is null || (EndTime is null && NamesEnd(column));
}
