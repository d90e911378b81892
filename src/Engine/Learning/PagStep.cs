using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>From any graph to an ancestral one, to its MAG, to its PAG.</summary>
internal static class PagStep
{
    public static CausalGraph Run(CausalGraph graph, RunContext context)
    {
        if (graph.Stage == GraphStage.Pag)
        {
            return graph;
        }

        Constraints constraints = Constraints.Of(graph.Knowledge, graph.Variables);
        MixedGraph ancestral = AncestralInsertion.Build(graph.Structure, edge => graph.EdgeBetween(edge.A, edge.B)?.Information ?? 0, constraints, context);
        if (graph.Structure.ChangesTo(ancestral).Count is > 0 and int changed)
        {
            context.Warn(FormattableString.Invariant(
                $"This graph has undirected edges or cycles, so it has no PAG. It was made ancestral first, which changed {changed} of its edges. Export-Pag -AsIs writes it untouched."));
        }

        MixedGraph pag = PagRules.PagOf(Mag.Complete(ancestral, context.Cancellation), context.Cancellation);
        return new(graph.Variables, pag, GraphStage.Pag, Describe)
        {
            Data = graph.Data,
            Options = graph.Options,
            Score = graph.Score,
            StabilityOptions = graph.StabilityOptions,
            NearMisses = graph.NearMisses,
            Previous = graph,
            LazyChanges = new(() => graph.Structure.ChangesTo(pag).ConvertAll(Explain).AsReadOnly()),
        };

        CausalEdge Describe(CausalEdge edge, Edge numbered) =>
            graph.EdgeBetween(numbered.A, numbered.B) is { } known ? known.CarryOverTo(edge)
            : (graph.Data is null ? edge : EdgeEvidence.Describe(edge, numbered, graph.Data, graph.Options.Complexity)) with { IsImplied = true };

        GraphChange Explain(Edge after)
        {
            Edge before = graph.Structure.Between(after.A, after.B);
            string reason =
                before != ancestral.Between(after.A, after.B) ? AncestralInsertion.Reason(before, constraints)
                : before.IsAbsent ? "it is implied: no set of variables can separate the pair"
                : "equivalent graphs differ on the marks that are now circles";
            return GraphChange.Of(GraphStage.Pag, graph.Variables, before, after, reason);
        }
    }
}
