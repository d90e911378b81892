using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>The graph as pictures and questions about causes take it: with a variable for each firm hidden cause, in place of its tangle.</summary>
internal static class Untangling
{
    /// <summary>
    /// The same object if the graph has no firm hidden cause. Otherwise the result has no rows and no earlier stages,
    /// and its <see cref="CausalGraph.HiddenCauses"/> say which of its variables are hidden.
    /// </summary>
    public static CausalGraph Untangled(this CausalGraph graph)
    {
        HiddenCause[] firm = [.. graph.HiddenCauses.Where(cause => cause.IsFirm == true && IsMissingFrom(graph, cause))];
        if (firm.Length == 0)
        {
            return graph;
        }

        ILookup<bool, CausalEdge> isExplained = graph.Edges.ToLookup(edge => !IsRequired(edge) && Array.Exists(firm, cause => cause.Explains(edge.From, edge.To)));
        CausalEdge[] added = [.. firm.SelectMany(cause => EdgesOf(cause, graph))];
        IEnumerable<GraphChange> changes = isExplained[true].Select(edge => new GraphChange(graph.Stage, edge.From, edge.To, edge.Type, null, "a hidden cause accounts for it"))
            .Concat(added.Select(edge => new GraphChange(graph.Stage, edge.From, edge.To, null, edge.Type, "it is an edge of a hidden cause")));
        var origin = new GraphOrigin(graph.Stage)
        {
            Options = graph.Options,
            Changes = new(() => changes.ToFixedList()),
            Duplicates = graph.Duplicates,
            HiddenCauses = firm.ToFixedList(),
        };
        IEnumerable<CausalEdge> kept = isExplained[false].Select(edge => LedOut(edge, firm));
        return GraphBuilder.FromEdges(graph.Variables, kept.Concat(added), graph.Stage) with { Origin = origin };
    }

    /// <summary>The hidden cause that a variable of an untangled graph stands for, or null.</summary>
    public static HiddenCause? HiddenCauseNamed(this CausalGraph graph, string variable) => graph.HiddenCauses.FirstOrDefault(cause => cause.Name == variable);

    private static bool IsMissingFrom(CausalGraph graph, HiddenCause cause) =>
        !graph.Variables.Contains(cause.Name) && cause.Variables.Any(graph.Variables.Contains);

    private static bool IsRequired(CausalEdge edge) => edge.LinkConfidence == 1;

    // If something hidden were behind "member o-> other", the member would not screen the other off from its group's cause. This is Zhang's first rule.
    private static CausalEdge LedOut(CausalEdge edge, HiddenCause[] firm)
    {
        if (edge is not { FromMark: EdgeMark.Circle, ToMark: EdgeMark.Arrow, Support: { } support }
            || Array.Find(firm, cause => cause.Variables.Contains(edge.From)) is not { } own
            || Array.Exists(firm, cause => cause.IsNextTo(edge.To))
            || own.StillCauses(edge.To, edge.From))
        {
            return edge;
        }

        double direction = Math.Min(edge.DirectionConfidence!.Value, own.Confidence!.Value);
        return edge with { FromMark = EdgeMark.Tail, Support = support with { Direction = direction, FromMark = EdgeMark.Tail, ToMark = EdgeMark.Arrow } };
    }

    // That a measured variable causes it was not checked by any witness, so that end stays open and the arrowhead is in doubt.
    private static IEnumerable<CausalEdge> EdgesOf(HiddenCause cause, CausalGraph graph) =>
        cause.Variables.Where(graph.Variables.Contains).Select(member => EdgeOf(cause.Name!, EdgeMark.Tail, member, cause.Confidence!.Value, direction: 1))
            .Concat(cause.Causes.Where(graph.Variables.Contains).Select(parent => EdgeOf(parent, EdgeMark.Circle, cause.Name!, cause.Confidence!.Value, Tangles.Surest)));

    private static CausalEdge EdgeOf(string from, EdgeMark mark, string to, double link, double direction) =>
        new(from, mark, EdgeMark.Arrow, to) { Support = new(link, direction, mark, EdgeMark.Arrow) };
}
