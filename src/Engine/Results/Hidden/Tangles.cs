using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>The edges among the variables of one hidden cause.</summary>
internal static class Tangles
{
    /// <summary>Just short of firm.</summary>
    public const double Surest = 0.85;

    // A variable that is linked to so many members may be one more of them.
    private const int LinksOfFringe = 3;

    /// <summary>The graph with these hidden causes. No edge within a group or to its fringe stays firm as a cause, unless knowledge requires it.</summary>
    public static CausalGraph Add(CausalGraph graph, IReadOnlyList<HiddenCause> causes)
    {
        if (causes.Count == 0)
        {
            return graph;
        }

        ILookup<string, HiddenCause> causesOf = causes.SelectMany(cause => cause.Variables.Concat(Fringe(graph, cause)), (cause, variable) => (cause, variable))
            .ToLookup(pair => pair.variable, pair => pair.cause);
        return graph with
        {
            Origin = graph.Origin with { HiddenCauses = causes },
            EdgeSet = graph.EdgeSet.With((edge, _) => causesOf[edge.From].Intersect(causesOf[edge.To]).Aggregate(edge, Doubted)),
        };
    }

    // The variables that seem to follow from many members of a firm cause, but may follow from the cause itself.
    private static IEnumerable<string> Fringe(CausalGraph graph, HiddenCause cause) =>
        from edge in cause.IsFirm == true ? graph.Edges : []
        where cause.Variables.Contains(edge.From) && !cause.Variables.Contains(edge.To) && edge.ToMark == EdgeMark.Arrow
        group edge by edge.To into links
        where links.Count() >= LinksOfFringe
        select links.Key;

    private static CausalEdge Doubted(CausalEdge edge, HiddenCause cause)
    {
        if (edge.Support is not { Link: < 1 } support)
        {
            return edge;
        }

        // A tail is wrong if the hidden cause is all that links the pair. An arrowhead may still be right.
        bool isExplained = cause.Explains(edge.From, edge.To);
        bool hasTail = support.FromMark == EdgeMark.Tail || support.ToMark == EdgeMark.Tail;
        double most = isExplained && hasTail ? Math.Round(1 - cause.Confidence!.Value, 2) : Surest;
        return edge with
        {
            Support = support with
            {
                Direction = Math.Min(support.Direction, most),
                IsThroughHiddenCause = support.IsThroughHiddenCause || (isExplained && cause.IsFirm == true),
            },
        };
    }
}
