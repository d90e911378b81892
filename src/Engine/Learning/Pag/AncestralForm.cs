using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The ancestral graph that the theory and the steps work on: the graph itself or, for a PAG, one that it stands for.</summary>
internal static class AncestralForm
{
    /// <summary>Throws if there is none.</summary>
    public static MixedGraph Of(CausalGraph graph, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Unrolling.Refuse(graph);
        if (graph.Structure.HasCircles)
        {
            return MemberOf(graph, context) ?? throw new CausalDiscoveryException(
                "InvalidPag",
                FaultKind.InvalidArgument,
                $"This graph has circles but is not the PAG of an ancestral graph. {WhyNoMember(PagCircles.SettleByRanks(graph.Structure), graph, context)} Correct it, or give a graph without circles.");
        }

        return AncestralCheck.Of(graph.Structure, graph.Variables).Reason is { } reason
            ? throw new CausalDiscoveryException(
                "NotAncestral", FaultKind.InvalidArgument, $"{reason} Only an ancestral graph or a PAG will do here: correct the graph, or let {GraphRemedies.ToPag} repair it.")
            : graph.Structure;
    }

    /// <summary>An ancestral graph with the PAG's edges and marks, which obeys its knowledge if one that is found does. Null if none is found.</summary>
    public static MixedGraph? MemberOf(CausalGraph pag, RunContext context)
    {
        // A threshold leaves marks that only the dropped edges explain.
        CausalGraph whole = StableEdges.Restore(pag);
        Constraints constraints = Constraints.Of(pag.Knowledge, pag.Variables);
        MixedGraph? chosen = null;
        foreach (MixedGraph member in Members(whole, context))
        {
            chosen ??= member;
            if (constraints.IsObeyedBy(member))
            {
                chosen = member;
                break;
            }
        }

        return chosen is null ? null : chosen.OnPairsOf(pag.Structure);
    }

    /// <summary>The graph without circles that a PAG was made from, if it is known.</summary>
    public static CausalGraph? Learned(CausalGraph pag) =>
        pag.History().FindLast(graph => graph.Stage != GraphStage.Pag) is { Structure.HasCircles: false } learned && learned.Variables.SequenceEqual(pag.Variables)
            ? learned
            : null;

    // Marks that knowledge has added can defeat the first way, and forbidden links or chains the second.
    private static IEnumerable<MixedGraph> Members(CausalGraph pag, RunContext context)
    {
        MixedGraph ranked = PagCircles.SettleByRanks(pag.Structure);
        if (WhyNoMember(ranked, pag, context) is null)
        {
            yield return ranked;
        }

        if (PagCircles.SettleBySinks(pag.Structure, context.Cancellation) is { } sunk && WhyNoMember(sunk, pag, context) is null)
        {
            yield return sunk;
        }

        if (Learned(pag) is { } learned)
        {
            MixedGraph own = Mag.Complete(PagStage.Ancestral(StableEdges.Restore(learned), context), context.Cancellation).OnPairsOf(pag.Structure);
            if (pag.Structure.Edges().TrueForAll(edge => own.Between(edge.A, edge.B).Settles(edge)))
            {
                yield return own;
            }
        }
    }

    private static string? WhyNoMember(MixedGraph member, CausalGraph pag, RunContext context)
    {
        if (AncestralCheck.Of(member, pag.Variables).Reason is { } reason)
        {
            return $"With its circles settled, t{reason[1..]}";
        }

        if (OpenCollider(pag.Structure) is { } triple)
        {
            return $"It leaves open whether {PathText.Of(pag.Structure, triple, pag.Variables)} is a collider, which equivalent graphs agree on.";
        }

        MixedGraph implied = PagRules.PagOf(Mag.Complete(member, context.Cancellation), context.Cancellation);
        foreach (Edge edge in implied.Edges().Concat(pag.Structure.Edges()))
        {
            (Edge given, Edge wanted, Edge chosen) = (pag.Structure.Between(edge.A, edge.B), implied.Between(edge.A, edge.B), member.Between(edge.A, edge.B));
            if (!Fits(given.AtA, wanted.AtA, chosen.AtA) || !Fits(given.AtB, wanted.AtB, chosen.AtB))
            {
                string has = given.IsAbsent ? "no edge" : $"'{CausalEdge.Of(given, pag.Variables)}'";
                return $"It has {has} where its other edges lead to '{CausalEdge.Of(wanted, pag.Variables)}'.";
            }
        }

        return null;

        // A PAG may say more than the class does, as it does with knowledge, but never less.
        static bool Fits(EdgeMark given, EdgeMark wanted, EdgeMark chosen) => given == wanted || (wanted == EdgeMark.Circle && given == chosen);
    }

    private static int[]? OpenCollider(MixedGraph pag) => (
        from middle in Enumerable.Range(0, pag.Count)
        let circles = pag.Neighbours(middle, link => link.Near == EdgeMark.Circle)
        from first in pag.Neighbours(middle, link => link.Near == EdgeMark.Arrow)
        from last in circles
        where !pag.Adjacent(first, last)
        select new[] { first, middle, last }).FirstOrDefault();
}
