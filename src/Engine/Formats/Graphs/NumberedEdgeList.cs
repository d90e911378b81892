using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

internal static class NumberedEdgeList
{
    /// <summary>The edges as <see cref="CausalGraph.Edges"/> orders and points them, without counting their evidence.</summary>
    public static List<Edge> NumberedEdges(this CausalGraph graph) => [.. graph.EdgeSet.Numbered];
}
