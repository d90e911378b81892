using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>Knowledge as JSON holds it, within a graph or alone.</summary>
internal sealed record StoredKnowledge
{
    public string[][] Tiers { get; init; } = [];

    public StoredPair[] ForbiddenCauses { get; init; } = [];

    public StoredPair[] ForbiddenDirectCauses { get; init; } = [];

    public StoredPair[] ForbiddenEdges { get; init; } = [];

    public StoredPair[] RequiredCauses { get; init; } = [];

    public string[] Contextual { get; init; } = [];

    public string[] Consequences { get; init; } = [];

    public static StoredKnowledge Of(CausalKnowledge knowledge) => new()
    {
        Tiers = [.. knowledge.Tiers.Select(tier => tier.ToArray())],
        ForbiddenCauses = Store(knowledge.ForbiddenCauses),
        ForbiddenDirectCauses = Store(knowledge.ForbiddenDirectCauses),
        ForbiddenEdges = Store(knowledge.ForbiddenEdges),
        RequiredCauses = Store(knowledge.RequiredCauses),
        Contextual = [.. knowledge.Contextual],
        Consequences = [.. knowledge.Consequences],
    };

    public CausalKnowledge ToKnowledge() => new()
    {
        Tiers = Tiers,
        ForbiddenCauses = Restore(ForbiddenCauses),
        ForbiddenDirectCauses = Restore(ForbiddenDirectCauses),
        ForbiddenEdges = Restore(ForbiddenEdges),
        RequiredCauses = Restore(RequiredCauses),
        Contextual = Contextual,
        Consequences = Consequences,
    };

    private static StoredPair[] Store(IEnumerable<VariablePair> pairs) => [.. pairs.Select(pair => new StoredPair(pair.From, pair.To))];

    private static VariablePair[] Restore(StoredPair[] pairs) => Array.ConvertAll(pairs, pair => new VariablePair(pair.From, pair.To));
}

internal sealed record StoredPair(string From, string To);
