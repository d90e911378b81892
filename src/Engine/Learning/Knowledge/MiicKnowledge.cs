using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Brings MIIC's graph, which may have undirected edges and cycles, in line with knowledge.</summary>
internal static class MiicKnowledge
{
    /// <summary>The graph's pairs that may be linked, and the required ones, all undirected.</summary>
    public static MixedGraph Skeleton(MixedGraph graph, Constraints constraints) => new(
        graph.Count,
        graph.Edges().Concat(constraints.Required.Edges()).Where(edge => constraints.AllowsLink(edge.A, edge.B)).Select(edge => Edge.Undirected(edge.A, edge.B)));

    /// <summary>
    /// The graph with the marks that knowledge fixes, and without forbidden chains. MIIC's evidence is for arrowheads,
    /// so a chain is broken by turning its least sure tail into one.
    /// </summary>
    /// <param name="arrowheadScore">The log-odds of an arrowhead at the first variable, on its edge with the second.</param>
    public static MixedGraph Obey(MixedGraph graph, Constraints constraints, Func<int, int, double> arrowheadScore)
    {
        if (constraints.IsEmpty)
        {
            return graph;
        }

        List<Edge> edges = graph.Edges().ConvertAll(edge => new Edge(edge.A, edge.B, Mark(edge.A, edge.B), Mark(edge.B, edge.A)).Normalized);
        var result = new MixedGraph(graph.Count);
        foreach (Edge edge in edges.OrderBy(edge => constraints.AllowsHiddenCause(edge.A, edge.B)).ThenBy(edge => arrowheadScore(edge.A, edge.B)))
        {
            bool breaks = constraints.AllowsHiddenCause(edge.A, edge.B) && constraints.MakesForbiddenChain(result, edge);
            result.Set(breaks ? Edge.Bidirected(edge.A, edge.B) : edge);
        }

        return result;

        EdgeMark Mark(int node, int other) => constraints.KnownMark(node, other) is not EdgeMark.None and var known ? known : graph.MarkAt(node, other);
    }
}
