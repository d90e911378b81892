using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>From any graph to an ancestral one, to its MAG, to its PAG.</summary>
internal sealed class PagStage(DiscoveryOptions options) : Stage(GraphStage.Pag, options)
{
    public const string ImpliedReason = "it is implied: no set of variables can separate the pair";

    public override string Title => "PAG";

    public override string About => "Several graphs fit the data equally well. This shows what they agree on, and a circle where they differ.";

    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (graph.Stage == GraphStage.Pag)
        {
            return graph;
        }

        // An edge dropped for being unstable is no evidence of independence, so the marks come from the whole graph.
        CausalGraph whole = StableEdges.Restore(graph);
        CausalGraph pag = PagOf(whole, context);
        return whole == graph ? pag : StableEdges.Keep(pag with { Origin = pag.Origin with { Previous = graph } });
    }

    private static CausalGraph PagOf(CausalGraph graph, RunContext context)
    {
        Constraints constraints = Constraints.Of(graph.Knowledge, graph.Variables);
        MixedGraph ancestral = Ancestral(graph, context);
        int changed = graph.Structure.ChangesTo(ancestral).Count;
        if (changed > 0)
        {
            context.Warn(
                $"This graph has undirected edges or cycles, so it has no PAG. It was made ancestral first, which changed {changed} of its edges. "
                + $"{GraphRemedies.WriteAsItIs} writes it untouched.");
        }

        MixedGraph mag = Mag.Complete(ancestral, context.Cancellation);
        KnowledgePag? informed = KnowledgePag.Of(graph, mag, constraints, context);
        MixedGraph pag = informed?.Graph ?? PagRules.PagOf(mag, context.Cancellation);
        var origin = new GraphOrigin(GraphStage.Pag)
        {
            Data = graph.Data,
            Options = graph.Options,
            Score = graph.Score,
            Previous = graph,
            Changes = new(() => graph.Structure.ChangesTo(pag).ConvertAll(Explain).ToFixedList()),
        };
        return new(graph.Variables, pag, origin, Describe)
        {
            StabilityResult = graph.StabilityOptions is { } measured ? new(measured, graph.NearMisses.Where(IsStillAbsent)) : null,
        };

        bool IsStillAbsent(CausalEdge miss) => !pag.Adjacent(graph.IndexOf(miss.From), graph.IndexOf(miss.To));

        CausalEdge Describe(CausalEdge edge, Edge numbered)
        {
            edge = graph.EdgeBetween(numbered.A, numbered.B)?.CarryOverTo(edge) ?? Implied(graph, edge, numbered);
            return informed?.Label(edge, numbered) ?? edge;
        }

        GraphChange Explain(Edge after)
        {
            Edge before = graph.Structure.Between(after.A, after.B);
            string reason =
                before != ancestral.Between(after.A, after.B) ? AncestralInsertion.Reason(before, constraints)
                : before.IsAbsent ? ImpliedReason
                : "equivalent graphs differ on the marks that are now circles";
            return GraphChange.Of(GraphStage.Pag, graph.Variables, before, after, reason);
        }
    }

    /// <summary>The ancestral graph whose class is this graph's PAG.</summary>
    public static MixedGraph Ancestral(CausalGraph graph, RunContext context)
    {
        Constraints constraints = Constraints.Of(graph.Knowledge, graph.Variables);
        MixedGraph pointed = UndirectedEdges.Orient(graph.Structure, constraints, context);
        MixedGraph own = AncestralInsertion.Build(pointed, edge => graph.EdgeBetween(edge.A, edge.B)?.Information ?? 0, constraints, context);
        if (graph is not { Stage: GraphStage.Miic, Origin.Unforced: { } unforced })
        {
            return own;
        }

        // Required edges turn others in MIIC's graph. If they would be found anyway, that must not change which edges are implied.
        MixedGraph free = EquivalentGraphs.Nearest(Ancestral(unforced, context), constraints, context);
        return constraints.IsObeyedBy(free) && !LinkedPairs(free).SequenceEqual(LinkedPairs(own)) ? free : own;

        IEnumerable<(int, int)> LinkedPairs(MixedGraph ancestral) => Mag.Complete(ancestral, context.Cancellation).Edges().Select(edge => edge.Pair);
    }

    private static CausalEdge Implied(CausalGraph graph, CausalEdge edge, Edge numbered)
    {
        edge = graph.Data is null ? edge : EdgeEvidence.Describe(edge, numbered, graph.Data, graph.Options.Complexity);
        if (graph.StabilityOptions is not null)
        {
            edge = graph.NearMisses.FirstOrDefault(edge.JoinsSamePairAs)?.CarryOverTo(edge) ?? edge with { Stability = 0, TypeShares = FixedMap<double>.None };
        }

        // Nothing was measured of an implied edge, so among measured ones it must not pass for a fact.
        bool othersAreMeasured = graph.Edges.Any(other => other.Support is not null);
        EdgeSupport guess = new(EdgeSupport.CoinToss, EdgeSupport.CoinToss, edge.FromMark, edge.ToMark);
        return edge with { IsImplied = true, Support = othersAreMeasured ? guess : null };
    }
}
