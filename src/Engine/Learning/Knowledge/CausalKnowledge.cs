namespace CausalDiscovery.Learning;

/// <summary>Two variables, each given by name or by a pattern with * and ?.</summary>
/// <param name="From">The cause, where direction matters.</param>
/// <param name="To">The effect.</param>
public sealed record VariablePair(string From, string To)
{
    /// <inheritdoc/>
    public override string ToString() => $"({From}, {To})";
}

/// <summary>What is known before looking at the data. Names may be patterns with * and ?.</summary>
public sealed record CausalKnowledge
{
    /// <summary>Groups in order of time. A later tier never causes an earlier one.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Tiers { get; init; } = [];

    /// <summary>The first is no cause of the second, directly or through others.</summary>
    public IReadOnlyList<VariablePair> ForbiddenCauses { get; init; } = [];

    /// <summary>No edge points from the first to the second, though a chain may.</summary>
    public IReadOnlyList<VariablePair> ForbiddenDirectCauses { get; init; } = [];

    /// <summary>No edge of any type joins the two.</summary>
    public IReadOnlyList<VariablePair> ForbiddenEdges { get; init; } = [];

    /// <summary>An edge points from the first to the second.</summary>
    public IReadOnlyList<VariablePair> RequiredCauses { get; init; } = [];

    /// <summary>Variables that are set from outside: nothing causes them, measured or hidden.</summary>
    public IReadOnlyList<string> Contextual { get; init; } = [];

    /// <summary>Variables that cause nothing.</summary>
    public IReadOnlyList<string> Consequences { get; init; } = [];
}
