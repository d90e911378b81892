using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Gives the maximal ancestral graph: one graph without circles, in which every absent edge stands for an independence.</summary>
internal sealed class MagStage(DiscoveryOptions options) : Stage(GraphStage.Mag, options)
{
    public override string Title => "MAG";

    public override string About => "One graph of the measured variables, in which a dashed line stands for something hidden.";

    /// <summary>The MAG over the variables that are not hidden.</summary>
    public static CausalGraph Hide(CausalGraph graph, IEnumerable<string>? hidden, RunContext context)
    {
        MixedGraph ancestral = AncestralForm.Of(graph, context);
        int[] observed = VariableSelection.Observed(graph.Variables, hidden);
        MixedGraph mag = Marginal.MagOf(ancestral, observed, context.Cancellation);
        if (observed.Length == graph.Variables.Count)
        {
            return Completed(graph, mag);
        }

        // The earlier stages and the knowledge speak of variables that are gone.
        IReadOnlyList<string> variables = observed.Named(graph.Variables);
        CategoricalData? data = graph.Data is null ? null : StepInput.DataFor(new(variables, mag, GraphStage.Mag), graph.Data);
        var origin = new GraphOrigin(GraphStage.Mag) { Data = data, Options = graph.Options with { Knowledge = null } };
        return new(variables, mag, origin, (edge, numbered) => WithEvidence(edge, numbered, data, graph));
    }

    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context) => Hide(graph!, hidden: null, context);

    private static CausalGraph Completed(CausalGraph graph, MixedGraph mag)
    {
        var origin = new GraphOrigin(GraphStage.Mag)
        {
            Data = graph.Data,
            Options = graph.Options,
            Previous = graph,
            Changes = new(() => graph.Structure.ChangesTo(mag).ConvertAll(Explain).ToFixedList()),
        };
        return new(graph.Variables, mag, origin, Describe);

        CausalEdge Describe(CausalEdge edge, Edge numbered) =>
            graph.EdgeBetween(numbered.A, numbered.B)?.CarryOverTo(edge) ?? WithEvidence(edge, numbered, graph.Data, graph) with { IsImplied = true };

        GraphChange Explain(Edge after)
        {
            Edge before = graph.Structure.Between(after.A, after.B);
            string reason = before.IsAbsent ? PagStage.ImpliedReason : "this is one of the graphs that the PAG stands for";
            return GraphChange.Of(GraphStage.Mag, graph.Variables, before, after, reason);
        }
    }

    private static CausalEdge WithEvidence(CausalEdge edge, Edge numbered, CategoricalData? data, CausalGraph source) =>
        data is null ? edge : EdgeEvidence.Describe(edge, numbered, data, source.Options.Complexity);
}
