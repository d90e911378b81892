namespace CausalDiscovery.Evaluation;

/// <summary>A pair of variables whose edge in a graph is not the one in the reference.</summary>
public sealed class EdgeDifference
{
    internal EdgeDifference(CausalEdge? reference, CausalEdge? edge) => (Reference, Edge) = (reference, edge);

    /// <summary>Whether the graph lacks the reference's edge, adds one, or has it with other marks.</summary>
    public ChangeKind Kind => Edge is null ? ChangeKind.Removed : Reference is null ? ChangeKind.Added : ChangeKind.Turned;

    /// <summary>The left variable of the graph's edge, or else of the reference's.</summary>
    public string From => (Edge ?? Reference)!.From;

    /// <summary>The right variable.</summary>
    public string To => (Edge ?? Reference)!.To;

    /// <summary>The pair's edge in the reference, or null.</summary>
    public CausalEdge? Reference { get; }

    /// <summary>The pair's edge in the graph, or null.</summary>
    public CausalEdge? Edge { get; }

    /// <inheritdoc/>
    public override string ToString() => Kind == ChangeKind.Turned ? $"{Kind}: {Edge} (was {Reference})" : $"{Kind}: {Edge ?? Reference}";
}
