using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>The ancestral graph that the theory works on: the graph itself or, for a PAG, one that it stands for.</summary>
internal static class AncestralForm
{
    public static MixedGraph Of(CausalGraph graph, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (!graph.Structure.HasCircles)
        {
            return AncestralCheck.Of(graph.Structure, graph.Variables).Reason is { } reason
                ? throw new CausalDiscoveryException(
                    "NotAncestral", FaultKind.InvalidArgument, $"{reason} Only an ancestral graph or a PAG will do here: correct the graph, or let ConvertTo-Pag repair it.")
                : graph.Structure;
        }

        // Marks that knowledge has added can defeat the usual construction.
        MixedGraph member = Mag.OfPag(graph.Structure);
        return WhyNoMember(member, graph, context) is not { } fault ? member
            : PagExtension.Of(graph.Structure, context.Cancellation) is { } extended && WhyNoMember(extended, graph, context) is null ? extended
            : Learned(graph) is { } learned && learned.IsAncestral() && Settles(Mag.Complete(learned, context.Cancellation), graph.Structure) ? learned
            : throw new CausalDiscoveryException(
                "InvalidPag", FaultKind.InvalidArgument, $"This graph has circles but is not the PAG of an ancestral graph. {fault} Correct it, or give a graph without circles.");
    }

    /// <summary>The graph without circles that a PAG was made from, if it is known.</summary>
    public static MixedGraph? Learned(CausalGraph pag) =>
        pag.History().FindLast(graph => graph.Stage != GraphStage.Pag) is { Structure.HasCircles: false } learned && learned.Variables.SequenceEqual(pag.Variables)
            ? learned.Structure
            : null;

    private static bool Settles(MixedGraph mag, MixedGraph pag) => mag.ChangesTo(pag).TrueForAll(edge =>
        mag.Between(edge.A, edge.B) is { IsAbsent: false } own && (edge.AtA == own.AtA || edge.AtA == EdgeMark.Circle) && (edge.AtB == own.AtB || edge.AtB == EdgeMark.Circle));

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
