using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>What a stage did to a pair of variables.</summary>
public enum ChangeKind
{
    /// <summary>It took the edge away.</summary>
    Removed,

    /// <summary>It linked the pair.</summary>
    Added,

    /// <summary>It changed the edge's marks.</summary>
    Turned,
}

/// <summary>How much of a pair's information one variable explained.</summary>
/// <param name="Variable">The variable that was taken into account.</param>
/// <param name="Information">What it explained beyond those before it, in nats times rows.</param>
public sealed record Contribution(string Variable, double Information)
{
    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Variable}: {Information:0.##}");
}

/// <summary>One change that a stage made, with the scores that decided it.</summary>
public sealed record GraphChange
{
    private readonly FixedMap<double> _scores = FixedMap<double>.None;
    private readonly FixedList<string> _separatingSet = FixedList<string>.None;
    private readonly FixedList<Contribution> _contributions = FixedList<Contribution>.None;

    internal GraphChange(GraphStage stage, string from, string to, string? before, string? after, string reason) =>
        (Stage, From, To, Before, After, Reason) = (stage, from, to, before, after, reason);

    /// <summary>The stage that made the change.</summary>
    public GraphStage Stage { get; }

    /// <summary>Whether the edge was removed, added or turned.</summary>
    public ChangeKind Kind => After is null ? ChangeKind.Removed : Before is null ? ChangeKind.Added : ChangeKind.Turned;

    /// <summary>The variable on the left.</summary>
    public string From { get; internal init; }

    /// <summary>The variable on the right.</summary>
    public string To { get; internal init; }

    /// <summary>The number of steps from <see cref="From"/> to <see cref="To"/>. It is 0 within a step and without time.</summary>
    public int Lag { get; internal init; }

    /// <summary>The edge's type before, written from <see cref="From"/> to <see cref="To"/>. Null if it was absent.</summary>
    public string? Before { get; internal init; }

    /// <summary>The edge's type afterwards. Null if it is absent.</summary>
    public string? After { get; internal init; }

    /// <summary>Why, in plain words.</summary>
    public string Reason { get; }

    /// <summary>The number that decided, in nats times rows. <see cref="Reason"/> says what it is.</summary>
    public double? Score { get; internal init; }

    /// <summary>The scores that were compared, by name.</summary>
    public IReadOnlyDictionary<string, double> Scores { get => _scores; internal init => _scores = value.ToFixedMap(); }

    /// <summary>For a removed edge, the variables given which the pair was judged.</summary>
    public IReadOnlyList<string> SeparatingSet { get => _separatingSet; internal init => _separatingSet = value.ToFixedList(); }

    /// <summary>For an edge that MIIC removed, what each member of the separating set explained.</summary>
    public IReadOnlyList<Contribution> Contributions { get => _contributions; internal init => _contributions = value.ToFixedList(); }

    /// <inheritdoc/>
    public override string ToString() => $"{Kind}: {From} {After ?? Before} {To}{CausalEdge.LagSuffix(Lag)}";

    /// <summary>The change between two edges of one pair, written as the later one that is present points.</summary>
    internal static GraphChange Of(GraphStage stage, IReadOnlyList<string> variables, Edge before, Edge after, string reason)
    {
        Edge shown = (after.IsAbsent ? before : after).Normalized;
        return new(stage, variables[shown.A], variables[shown.B], Symbol(before), Symbol(after), reason);

        string? Symbol(Edge edge) =>
            edge.IsAbsent ? null : edge.A == shown.A ? EdgeSymbol.Of(edge.AtA, edge.AtB) : EdgeSymbol.Of(edge.AtB, edge.AtA);
    }
}
