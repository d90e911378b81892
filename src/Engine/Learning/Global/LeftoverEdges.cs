using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// The search turns and adds edges to make room for one that the last check then removes. This takes those back: each edge
/// nearby is left out in turn, and stays out if the score falls once the edges at its ends have adapted.
/// </summary>
internal static class LeftoverEdges
{
    /// <param name="removed">The pairs whose edges the check removed.</param>
    /// <param name="climb">It must add no edges.</param>
    public static ScoredGraph Remove(ScoredGraph graph, IEnumerable<(int A, int B)> removed, Climb climb)
    {
        HashSet<int> ends = [.. removed.SelectMany(pair => (int[])[pair.A, pair.B])];
        foreach (Edge edge in graph.Graph.Edges().FindAll(edge => ends.Contains(edge.A) || ends.Contains(edge.B)))
        {
            ScoredGraph without = graph.Clone();
            Edge absent = Edge.Absent(edge.A, edge.B);
            if (graph.Graph.Adjacent(edge.A, edge.B) && climb.TryApply(without, absent))
            {
                climb.AdaptTo(without, absent);
                graph = without.Score < graph.Score - Climb.Tie ? without : graph;
            }
        }

        return graph;
    }
}
