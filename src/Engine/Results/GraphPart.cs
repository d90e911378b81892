using System.Runtime.CompilerServices;

namespace CausalDiscovery;

/// <summary>Marks a graph as cut from a larger one. What a part lacks is no finding, so questions go to the whole.</summary>
/// <param name="Whole">A PAG that is no part itself.</param>
/// <param name="IsFirmOnly">The doubtful claims among the part's variables were cut too.</param>
internal sealed record GraphPart(CausalGraph Whole, bool IsFirmOnly);

internal static class PartsOfGraphs
{
    private static readonly ConditionalWeakTable<GraphOrigin, GraphPart> Parts = [];

    /// <summary>Null for a whole graph.</summary>
    public static GraphPart? Part(this CausalGraph graph) => Parts.TryGetValue(graph.Origin, out GraphPart? part) ? part : null;

    /// <summary>The graph itself, or the one that it was cut from.</summary>
    public static CausalGraph Whole(this CausalGraph graph) => graph.Part()?.Whole ?? graph;

    /// <summary>The graph as a part, with those hidden causes of the whole that drive one of its variables.</summary>
    public static CausalGraph AsPart(this CausalGraph graph, GraphPart part)
    {
        IEnumerable<HiddenCause> hidden = part.Whole.HiddenCauses
            .Where(cause => (cause.IsFirm != false || !part.IsFirmOnly) && cause.Variables.Any(graph.Variables.Contains));
        GraphOrigin origin = graph.Origin with { HiddenCauses = hidden.ToFixedList() };
        Parts.Add(origin, part);
        return graph with { Origin = origin };
    }
}
