using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Filled-in values agree with the graph that drew them, so each edge must also show in rows that needed no filling.</summary>
internal static class ObservedEvidence
{
    // Those rows are fewer, so the edge need only cover this share of its cost there.
    private const double CostShare = 0.5;

    /// <summary>What the edge gains, less that share of its cost, on the rows complete in it and in its ends' other causes.</summary>
    public static double Of(Scores scores, MixedGraph graph, Edge edge)
    {
        edge = edge.Normalized;
        int[] given = Sorted.Union(OrientationScores.Given(graph, edge.B, edge.A), edge.IsBidirected ? OrientationScores.Given(graph, edge.A, edge.B) : []);
        int[] all = [edge.A, edge.B, .. given];
        if (!Array.Exists(all, scores.Table.IsIncomplete))
        {
            return double.PositiveInfinity;
        }

        var score = new SetScore(scores, all);
        double gain = score.Rows.Rows < RowScope.FewestRows ? 0 : -score.Head([edge.A, edge.B], given);
        return gain - (CostShare * (score.PairCost(edge.A, edge.B) + score.ChoiceCost(graph.Count))) - Climb.Tie;
    }

    /// <summary>Removes the edges that fail, the weakest first since each removal gives the others more rows. Gives their evidence.</summary>
    public static Dictionary<(int, int), double> RemoveUnsupported(Scores scores, ScoredGraph graph, Climb climb, RunContext context)
    {
        List<Edge> edges = graph.Graph.Edges();
        var evidence = new double[edges.Count];
        context.For(edges.Count, index => evidence[index] = Of(scores, graph.Graph, edges[index]), "Global score: checking edges on observed rows");
        var removed = new Dictionary<(int, int), double>();
        foreach (int index in Enumerable.Range(0, edges.Count).Where(index => evidence[index] < 0).OrderBy(index => evidence[index]))
        {
            context.ThrowIfCancelled();
            if (Of(scores, graph.Graph, edges[index]) is < 0 and double shortfall && climb.TryApply(graph, Edge.Absent(edges[index].A, edges[index].B)))
            {
                removed[edges[index].Pair] = shortfall;
            }
        }

        return removed;
    }
}
