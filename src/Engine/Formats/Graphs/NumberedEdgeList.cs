using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

internal static class NumberedEdgeList
{
    /// <summary>The edges as <see cref="CausalGraph.Edges"/> orders and points them, without counting their evidence.</summary>
    public static List<Edge> NumberedEdges(this CausalGraph graph)
    {
        var edges = new List<Edge>();
        for (int node = 0; node < graph.Structure.Count; node++)
        {
            foreach (Link link in graph.Structure.Links(node))
            {
                var edge = new Edge(node, link.Node, link.Near, link.Far);
                if (edge.Normalized.A == node)
                {
                    edges.Add(edge);
                }
            }
        }

        return edges;
    }
}
