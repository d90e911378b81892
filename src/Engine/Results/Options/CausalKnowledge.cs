namespace CausalDiscovery.Learning;

/// <summary>Two variables, each given by name or by a pattern with * and ?.</summary>
/// <param name="From">The cause, where direction matters.</param>
/// <param name="To">The effect.</param>
public sealed record VariablePair(string From, string To)
{
    /// <inheritdoc/>
    public override string ToString() => $"({From}, {To})";
}

/// <summary>What is known before looking at the data. Names may be patterns with * and ?. Each list is copied, so it cannot change later.</summary>
public sealed record CausalKnowledge
{
    private readonly IReadOnlyList<IReadOnlyList<string>> _tiers = FixedList<IReadOnlyList<string>>.None;
    private readonly IReadOnlyList<VariablePair> _forbiddenCauses = NoPairs, _forbiddenDirectCauses = NoPairs, _forbiddenEdges = NoPairs, _requiredCauses = NoPairs;
    private readonly IReadOnlyList<string> _contextual = FixedList<string>.None, _consequences = FixedList<string>.None;

    /// <summary>Groups in order of time. A later tier never causes an earlier one. A lone * stands for the variables in no other tier.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Tiers { get => _tiers; init => _tiers = Copy(value, tier => Copy(tier, Name)); }

    /// <summary>The first is no cause of the second, directly or through others.</summary>
    public IReadOnlyList<VariablePair> ForbiddenCauses { get => _forbiddenCauses; init => _forbiddenCauses = Copy(value, Pair); }

    /// <summary>No edge points from the first to the second, though a chain may.</summary>
    public IReadOnlyList<VariablePair> ForbiddenDirectCauses { get => _forbiddenDirectCauses; init => _forbiddenDirectCauses = Copy(value, Pair); }

    /// <summary>No edge of any type joins the two.</summary>
    public IReadOnlyList<VariablePair> ForbiddenEdges { get => _forbiddenEdges; init => _forbiddenEdges = Copy(value, Pair); }

    /// <summary>An edge points from the first to the second.</summary>
    public IReadOnlyList<VariablePair> RequiredCauses { get => _requiredCauses; init => _requiredCauses = Copy(value, Pair); }

    /// <summary>Variables that are set from outside: nothing causes them, measured or hidden.</summary>
    public IReadOnlyList<string> Contextual { get => _contextual; init => _contextual = Copy(value, Name); }

    /// <summary>Variables that cause nothing.</summary>
    public IReadOnlyList<string> Consequences { get => _consequences; init => _consequences = Copy(value, Name); }

    private static FixedList<VariablePair> NoPairs => FixedList<VariablePair>.None;

    private int PairCount => ForbiddenCauses.Count + ForbiddenDirectCauses.Count + ForbiddenEdges.Count + RequiredCauses.Count;

    /// <summary>Whether both make the same statements in the same order.</summary>
    public bool Equals(CausalKnowledge? other) => ReferenceEquals(this, other) || (other is not null
        && Tiers.Count == other.Tiers.Count && Tiers.Zip(other.Tiers).All(tiers => tiers.First.SequenceEqual(tiers.Second))
        && ForbiddenCauses.SequenceEqual(other.ForbiddenCauses) && ForbiddenDirectCauses.SequenceEqual(other.ForbiddenDirectCauses)
        && ForbiddenEdges.SequenceEqual(other.ForbiddenEdges) && RequiredCauses.SequenceEqual(other.RequiredCauses)
        && Contextual.SequenceEqual(other.Contextual) && Consequences.SequenceEqual(other.Consequences));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Tiers.Count, PairCount, Contextual.Count, Consequences.Count);

    /// <inheritdoc/>
    public override string ToString()
    {
        (int Count, string Noun)[] parts =
        [
            (Tiers.Count, "tier"), (ForbiddenCauses.Count, "forbidden cause"), (ForbiddenDirectCauses.Count, "forbidden direct cause"),
            (ForbiddenEdges.Count, "forbidden edge"), (RequiredCauses.Count, "required cause"), (Contextual.Count, "contextual name"), (Consequences.Count, "consequence"),
        ];
        return IsBlank() ? "no knowledge" : string.Join(", ", parts.Where(part => part.Count > 0).Select(part => Plural.Of(part.Count, part.Noun)));
    }

    internal bool IsBlank() => Tiers.Count + PairCount + Contextual.Count + Consequences.Count == 0;

    /// <summary>Every name and pattern, as often as it is used.</summary>
    internal IEnumerable<string> Mentions() => Tiers.SelectMany(tier => tier).Concat(Contextual).Concat(Consequences).Concat(
        ForbiddenCauses.Concat(ForbiddenDirectCauses).Concat(ForbiddenEdges).Concat(RequiredCauses).SelectMany(pair => new[] { pair.From, pair.To }));

    private static FixedList<T> Copy<T>(IReadOnlyList<T>? items, Func<T, T> check) => (items ?? []).Select(check).ToFixedList();

    private static string Name(string? name) => string.IsNullOrWhiteSpace(name)
        ? throw new CausalDiscoveryException("EmptyVariableName", FaultKind.InvalidArgument, "The knowledge holds an empty name. Give a variable's name, or a pattern such as 'Cpu*'.")
        : name;

    private static VariablePair Pair(VariablePair? pair)
    {
        Name(pair?.From);
        Name(pair?.To);
        return pair!;
    }
}
