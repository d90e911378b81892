using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery;

/// <summary>An immutable graph of variables: what every step takes and gives.</summary>
public sealed record CausalGraph
{
    private static readonly Comparer<Edge> EdgeOrder = Comparer<Edge>.Create((x, y) => x.A != y.A ? x.A - y.A : x.B - y.B);

    private readonly List<Edge> _sortedEdges;
    private readonly FixedList<CausalEdge> _nearMisses = FixedList<CausalEdge>.None;

    /// <param name="variables">In ordinal order.</param>
    /// <param name="structure">Over the positions in <paramref name="variables"/>. Nobody changes it afterwards.</param>
    /// <param name="describe">Adds what is known of each edge, which it gets as numbers too, pointing the same way.</param>
    internal CausalGraph(IReadOnlyList<string> variables, MixedGraph structure, GraphStage stage, Func<CausalEdge, Edge, CausalEdge>? describe = null)
    {
        (Variables, Structure, Stage) = (variables.ToFixedList(), structure, stage);
        bool provisional = stage.IsLearningStep();
        _sortedEdges = structure.Edges().ConvertAll(edge => edge.Normalized);
        _sortedEdges.Sort(EdgeOrder);
        LazyEdges = new(() => _sortedEdges.ConvertAll(edge =>
        {
            CausalEdge bare = CausalEdge.Of(edge, variables);
            return (describe?.Invoke(bare, edge) ?? bare) with { IsProvisional = provisional };
        }).ToFixedList());
    }

    /// <summary>The variables' names, in ordinal order whatever the order of the columns.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The edges, in order of their left and then their right variable.</summary>
    public IReadOnlyList<CausalEdge> Edges => LazyEdges.Value;

    /// <summary>The step that made this graph.</summary>
    public GraphStage Stage { get; }

    /// <summary>The table that it was learned from. Null for a graph that was written by hand or read from a file.</summary>
    public CategoricalData? Data { get; internal init; }

    /// <summary>How each variable's column was read. A graph read back from JSON has them too. Empty if no table is known.</summary>
    public IReadOnlyList<CategoricalColumn> Columns => Table?.Columns ?? FixedList<CategoricalColumn>.None;

    /// <summary>The graph of the stage before.</summary>
    public CausalGraph? Previous { get; internal init; }

    /// <summary>What this stage removed, added or turned.</summary>
    public IReadOnlyList<GraphChange> Changes => LazyChanges.Value;

    /// <summary>The options that this stage ran with.</summary>
    public DiscoveryOptions Options { get; internal init; } = DiscoveryOptions.Default;

    /// <summary>What was known beforehand. It binds every later stage.</summary>
    public CausalKnowledge? Knowledge => Options.Knowledge;

    /// <summary>From the global score step on, the graph's score in nats times rows. Lower is better.</summary>
    public double? Score { get; internal init; }

    /// <summary>How stability was measured. Null unless it was.</summary>
    public StabilityOptions? StabilityOptions { get; internal init; }

    /// <summary>Edges that replicates found and this graph lacks, the most stable first.</summary>
    public IReadOnlyList<CausalEdge> NearMisses { get => _nearMisses; internal init => _nearMisses = value.ToFixedList(); }

    internal MixedGraph Structure { get; }

    /// <summary>From the graph's data, or else from the file that it or an earlier stage was read from.</summary>
    internal TableSummary? Table => Data is null ? StoredTable ?? Previous?.Table : new(Data);

    internal TableSummary? StoredTable { get; init; }

    /// <summary>What the same stages give without the knowledge's required edges. Null if it has none.</summary>
    internal CausalGraph? Unforced { get; init; }

    // Both lists are made on first use: replicates never look at them, and MIIC on wide data removes half a million edges.
    internal Lazy<IReadOnlyList<CausalEdge>> LazyEdges { get; init; }

    internal Lazy<IReadOnlyList<GraphChange>> LazyChanges { get; init; } = new(FixedList<GraphChange>.None);

    /// <summary>A graph from edges such as "A --&gt; B", with any further variables that have no edge.</summary>
    public static CausalGraph Parse(IEnumerable<string> edges, IEnumerable<string>? variables = null) =>
        GraphBuilder.FromEdges(variables ?? [], edges.Select(GraphBuilder.ParseEdge));

    /// <summary>Graphs are equal only if they are the same object.</summary>
    public bool Equals(CausalGraph? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    /// <inheritdoc/>
    public override string ToString() => $"{Stage} graph: {Plural.Of(Variables.Count, "variable")}, {Plural.Of(_sortedEdges.Count, "edge")}";

    /// <summary>The position of a variable that a user named.</summary>
    internal int IndexOf(string name) => Names.Require(Variables, name);

    /// <summary>The edge between two numbered variables, whichever way it points, or null.</summary>
    internal CausalEdge? EdgeBetween(int a, int b)
    {
        Edge edge = Structure.Between(a, b);
        return edge.IsAbsent ? null : Edges[_sortedEdges.BinarySearch(edge.Normalized, EdgeOrder)];
    }

    /// <summary>This graph and those before it, the earliest first.</summary>
    internal List<CausalGraph> History()
    {
        var history = new List<CausalGraph>();
        for (CausalGraph? graph = this; graph is not null; graph = graph.Previous)
        {
            history.Add(graph);
        }

        history.Reverse();
        return history;
    }
}
