using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>A graph joined with the data and options that a step works with.</summary>
internal sealed class StepInput
{
    public StepInput(CausalGraph graph, CategoricalData? data, DiscoveryOptions? options, RunContext? context)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Unrolling.Refuse(graph);
        Graph = graph;
        Options = options ?? graph.Options;
        Context = context ?? RunContext.Default;
        Data = DataFor(graph, data);
        Constraints = Constraints.Of(Options.Knowledge, graph.Variables);
        Scores = Scores.For(Data, Context);
        Structure = graph.Structure.HasCircles ? AncestralForm.MemberOf(graph, Context) ?? PagCircles.SettleByRanks(graph.Structure) : graph.Structure;
    }

    public CausalGraph Graph { get; }

    public CategoricalData Data { get; }

    public DiscoveryOptions Options { get; }

    public RunContext Context { get; }

    public Constraints Constraints { get; }

    public Scores Scores { get; }

    /// <summary>The graph's edges without circles: for a PAG, those of one graph that it stands for. If it stands for none, they may form a cycle.</summary>
    public MixedGraph Structure { get; }

    /// <summary>The given data, or else the graph's own, with exactly the graph's variables.</summary>
    public static CategoricalData DataFor(CausalGraph graph, CategoricalData? data)
    {
        data ??= graph.Data ?? throw new CausalDiscoveryException(
            "GraphHasNoData",
            FaultKind.InvalidArgument,
            $"This graph has no data, since it was written by hand or read back. {GraphRemedies.PassTheTable}.");
        return data.Variables.SequenceEqual(graph.Variables) ? data : data.WithColumns(graph.Variables.Select(ColumnFor));

        CategoricalColumn ColumnFor(string name)
        {
            CategoricalColumn column = data.SortedColumns[Names.Require(data.Variables, name, "column")];
            return column.Name == name ? column : column with { Name = name };
        }
    }

    /// <summary>I'(X;Y), by which edges are inserted.</summary>
    public double PairInformation(Edge edge) => Scores.CompleteIn([edge.A, edge.B]).Regularized(edge.A, edge.B, [], Options.Complexity);

    /// <summary>The graph if it is ancestral and obeys the knowledge, else the nearest that is, with what was changed.</summary>
    public MixedGraph Ancestral(GraphStage stage, List<GraphChange> changes)
    {
        MixedGraph ancestral = AncestralInsertion.Build(Structure, PairInformation, Constraints, Context);
        foreach (Edge edge in Graph.Structure.ChangesTo(ancestral))
        {
            Edge atStart = Structure.Between(edge.A, edge.B);
            string reason = atStart == edge ? "the step starts from one graph that the PAG stands for" : AncestralInsertion.Reason(atStart, Constraints);
            changes.Add(GraphChange.Of(stage, Graph.Variables, Graph.Structure.Between(edge.A, edge.B), edge, reason));
        }

        return ancestral;
    }

    public CausalGraph Result(GraphStage stage, MixedGraph structure, Func<IEnumerable<GraphChange>> changes, double? score = null)
    {
        var origin = new GraphOrigin(stage)
        {
            Data = Data,
            Options = Options,
            Previous = Graph,
            Changes = new(() => changes().ToFixedList()),
            Score = score,
        };

        // Copied, so that the graph's edges do not keep this input and its context alive.
        Constraints constraints = Constraints;
        return new(Graph.Variables, structure, origin, (edge, numbered) =>
            constraints.Label(EdgeEvidence.Describe(edge, numbered, origin.Data, origin.Options.Complexity), numbered));
    }
}
