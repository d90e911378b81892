namespace CausalDiscovery.Queries;

/// <summary>The part that a variable had in an incident.</summary>
public enum IncidentRole
{
    /// <summary>Its own behaviour changed, given its causes.</summary>
    Root,

    /// <summary>It moved, as its causes would make it.</summary>
    Follower,

    /// <summary>It shows no clear change.</summary>
    Unchanged,
}

/// <summary>A variable of an incident, with what it was and what it is now.</summary>
public sealed record RootCause
{
    internal RootCause(string variable, IncidentRole role)
    {
        Variable = variable;
        Role = role;
    }

    /// <summary>Its place in the answer, from 1.</summary>
    public int Rank { get; internal init; }

    /// <summary>The variable's name, or that of a hidden cause.</summary>
    public string Variable { get; internal init; }

    /// <summary>It is no column, but a hidden cause of several that moved together. Its figures are those of the clearest.</summary>
    public bool IsHidden { get; internal init; }

    /// <summary>Whether it changed by itself, followed, or stayed as it was.</summary>
    public IncidentRole Role { get; internal init; }

    /// <summary>The size of its own change: how far a row of the incident lies from what its causes would give, in standard deviations.</summary>
    public double Score { get; internal init; }

    /// <summary>The chance of so clear a change of its own, had there been none.</summary>
    public double PValue { get; internal init; }

    /// <summary>What it was, such as "about 220" or "yes in 12%".</summary>
    public string Before { get; internal init; } = "";

    /// <summary>What it is now.</summary>
    public string After { get; internal init; } = "";

    /// <summary>For a category, the level that rose most. Null for a number.</summary>
    public string? Level { get; internal init; }

    /// <summary>The baseline's mean, or its share of <see cref="Level"/>.</summary>
    public double BeforeValue { get; internal init; }

    /// <summary>The same for the incident, from <see cref="Since"/> to <see cref="Until"/> and on <see cref="Unit"/>.</summary>
    public double AfterValue { get; internal init; }

    /// <summary>For a root, what its causes, units and cycles would give for <see cref="AfterValue"/>. Null where the baseline has no like rows.</summary>
    public double? ExpectedValue { get; internal init; }

    /// <summary>When the change began, if that was clearly after the incident's first row.</summary>
    public DateTime? Since { get; internal init; }

    /// <summary>When it was last seen, if that was clearly before the incident's last row.</summary>
    public DateTime? Until { get; internal init; }

    /// <summary>The host or other unit that shows the change more clearly than all together do. Null if none does.</summary>
    public string? Unit { get; internal init; }

    /// <summary>For a follower, the root that accounts for most of its change.</summary>
    public string? Follows { get; internal init; }

    /// <summary>For a root, the variables that followed it, the largest move first.</summary>
    public IReadOnlyList<string> Followers { get; internal init; } = FixedList<string>.None;

    /// <summary>The symptom that was asked about, if one was.</summary>
    public string? Symptom { get; internal init; }

    /// <summary>The way by which the change reaches the symptom, such as "Cpu --&gt; Latency --&gt; Errors".</summary>
    public string? Path { get; internal init; }

    /// <summary>A root's share of the symptom's change. It is below 0 if the root worked against it, and null if the symptom did not change.</summary>
    public double? Share { get; internal init; }

    /// <summary>The finding in plain words.</summary>
    public string Meaning { get; internal init; } = "";

    /// <inheritdoc/>
    public override string ToString() => Meaning;
}
