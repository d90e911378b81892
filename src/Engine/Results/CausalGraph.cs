using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery;

/// <summary>An immutable graph of variables: what every step takes and gives.</summary>
public sealed record CausalGraph
{
    /// <inheritdoc cref="CausalDiscovery.EdgeSet(IReadOnlyList{string}, MixedGraph, Func{CausalEdge, Edge, CausalEdge})"/>
    internal CausalGraph(IReadOnlyList<string> variables, MixedGraph structure, GraphOrigin origin, Func<CausalEdge, Edge, CausalEdge>? describe = null)
    {
        bool provisional = origin.Stage.IsLearningStep();
        EdgeSet = new(variables, structure, (bare, numbered) => (describe?.Invoke(bare, numbered) ?? bare) with { IsProvisional = provisional });
        Origin = origin;
    }

    /// <summary>A graph of which nothing is known but its edges and its stage.</summary>
    internal CausalGraph(IReadOnlyList<string> variables, MixedGraph structure, GraphStage stage, Func<CausalEdge, Edge, CausalEdge>? describe = null)
        : this(variables, structure, new GraphOrigin(stage), describe)
    {
    }

    /// <summary>A graph of edges that are ready as they are.</summary>
    internal CausalGraph(EdgeSet edges, GraphOrigin origin)
    {
        EdgeSet = edges;
        Origin = origin;
    }

    /// <summary>The variables' names, in ordinal order whatever the order of the columns.</summary>
    public IReadOnlyList<string> Variables => EdgeSet.Variables;

    /// <summary>The edges, in order of their left and then their right variable.</summary>
    public IReadOnlyList<CausalEdge> Edges => EdgeSet.Edges;

    /// <summary>The graph is of a series or of events. Its edges may take time, form loops, and join a pair more than once.</summary>
    public bool HasTime => EdgeSet.HasTime;

    /// <summary>The step that made this graph.</summary>
    public GraphStage Stage => Origin.Stage;

    /// <summary>The table that it was learned from. Null for a graph that was written by hand or read from a file.</summary>
    public CategoricalData? Data => Origin.Data;

    /// <summary>The <see cref="CategoricalData.Source"/> of the table that it was learned from. A graph read back from JSON has it too.</summary>
    public string? Source => Table?.Source ?? Origin.EventRates?.Source;

    /// <summary>The log that it was learned from. Null for a graph of a table, and for one that was read from a file.</summary>
    public EventSequence? Events => Origin.Events;

    /// <summary>How each variable's column was read. A graph read back from JSON has them too. Empty if no table is known.</summary>
    public IReadOnlyList<CategoricalColumn> Columns => Table?.Columns ?? FixedList<CategoricalColumn>.None;

    /// <summary>The graph of the stage before.</summary>
    public CausalGraph? Previous => Origin.Previous;

    /// <summary>What this stage removed, added or turned.</summary>
    public IReadOnlyList<GraphChange> Changes => Origin.Changes.Value;

    /// <summary>The options that this stage ran with.</summary>
    public DiscoveryOptions Options => Origin.Options;

    /// <summary>What was known beforehand. It binds every later stage.</summary>
    public CausalKnowledge? Knowledge => Options.Knowledge;

    /// <summary>From the global score step on, the graph's score in nats times rows. Lower is better.</summary>
    public double? Score => Origin.Score;

    /// <summary>How stability was measured. Null unless it was.</summary>
    public StabilityOptions? StabilityOptions => StabilityResult?.Options;

    /// <summary>Edges that replicates found and this graph lacks, the most stable first.</summary>
    public IReadOnlyList<CausalEdge> NearMisses => StabilityResult?.NearMisses ?? FixedList<CausalEdge>.None;

    /// <summary>
    /// The groups of columns that record one thing, such as a temperature in two units. The first of each stands for its group and has its edges.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Duplicates => Stage.IsLearningStep() || Previous is null ? Origin.Duplicates : Previous.Duplicates;

    /// <summary>
    /// The unmeasured causes that each drive four variables or more, the surest first. The default method looks for them, in tables without time.
    /// </summary>
    public IReadOnlyList<HiddenCause> HiddenCauses => Stage.IsLearningStep() || Previous is null ? Origin.HiddenCauses : Previous.HiddenCauses;

    /// <summary>Up to three variables whose place in time, given as knowledge, would settle the most doubtful arrows.</summary>
    public IReadOnlyList<string> WorthOrdering => Doubts.WorthOrdering(Edges.Where(edge => edge.Support?.IsThroughHiddenCause != true));

    // A graph is made of these three parts. All else is a view of them.
    internal EdgeSet EdgeSet { get; init; }

    internal GraphOrigin Origin { get; init; }

    internal StabilityResult? StabilityResult { get; init; }

    /// <inheritdoc cref="EdgeSet.Structure"/>
    internal MixedGraph Structure => EdgeSet.Structure;

    /// <summary>From the graph's data, or else from the file that it or an earlier stage was read from.</summary>
    internal TableSummary? Table => Data is null ? Origin.StoredTable ?? Previous?.Table : new(Data);

    /// <summary>A graph from edges such as "A --&gt; B" or "A --&gt; B (lag 2)", with any further variables that have no edge.</summary>
    public static CausalGraph Parse(IEnumerable<string> edges, IEnumerable<string>? variables = null) =>
        GraphBuilder.FromEdges(variables ?? [], edges.Select(GraphBuilder.ParseEdge));

    /// <summary>Graphs are equal only if they are the same object.</summary>
    public bool Equals(CausalGraph? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    /// <inheritdoc/>
    public override string ToString() => $"{Stage} graph: {Plural.Of(Variables.Count, "variable")}, {Plural.Of(EdgeSet.Count, "edge")}";

    /// <summary>The position of a variable that a user named.</summary>
    internal int IndexOf(string name) => Names.Require(Variables, name);

    /// <summary>The edge between two numbered variables, whichever way it points, or null.</summary>
    internal CausalEdge? EdgeBetween(int a, int b) => EdgeSet.Between(a, b);

    /// <summary>An edge between two of the graph's variables, as numbers.</summary>
    internal Edge Numbered(CausalEdge edge) => new(IndexOf(edge.From), IndexOf(edge.To), edge.FromMark, edge.ToMark);

    /// <summary>The given log, or else the graph's own.</summary>
    internal EventSequence LogOr(EventSequence? given) => given ?? Events ?? throw new CausalDiscoveryException(
        "GraphHasNoEvents", FaultKind.InvalidArgument, $"This graph has no events, since it was read back. {EventRemedies.PassTheLog}.");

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
