namespace CausalDiscovery.Incidents;

/// <summary>How far a cause is believed, and so how much it may excuse where the baseline has no like rows.</summary>
internal enum Trust
{
    /// <summary>The two go together, which is all that is sure.</summary>
    Doubtful,

    /// <summary>They are linked, perhaps the other way round.</summary>
    Linked,

    /// <summary>The learned direction is firm, or time gives it.</summary>
    Firm,

    /// <summary>The user's map says so.</summary>
    Known,
}

/// <summary>A cause that a variable is judged by.</summary>
/// <param name="Cause">Its position among the comparison's variables.</param>
internal readonly record struct Link(int Cause, int Lag, Trust Trust)
{
    /// <summary>Both are the same measure of two services, so the cause's change may pass on in its own units.</summary>
    public bool IsSameMeasure { get; init; }

    /// <summary>The cause is not as it was in the baseline.</summary>
    public bool HasMoved { get; init; }
}
