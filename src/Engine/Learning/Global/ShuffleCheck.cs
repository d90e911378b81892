using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>A graph after the check, and the evidence of each pair whose edge it lost.</summary>
internal sealed record CheckedGraph(ScoredGraph Graph, Dictionary<(int, int), double> Unsupported);

/// <summary>
/// The last check of each edge: on the rows without blanks, it must fit better than shuffling within its other causes' cells would.
/// The score knows chance only roughly where rare levels crowd into one cell, and filled-in blanks agree with the graph that drew them.
/// </summary>
internal static class ShuffleCheck
{
    // Where blanks leave fewer rows, the edge need only cover this share of its cost.
    private const double ShareWithBlanks = 0.5;

    /// <summary>The edge's information, less chance's and its share of the edge's cost. Below 0, it fails.</summary>
    /// <param name="observed">The models of the table as it came, with its blanks.</param>
    public static double Evidence(ModelKind observed, ScoredGraph scored, Edge edge)
    {
        edge = edge.Normalized;
        int[] given = OtherCauses(scored.Graph, edge);
        bool isCompact = scored.ModelScore.IsCompact(edge.B, scored.Graph.Parents(edge.B));
        Dependence tie = isCompact ? observed.TestAmongMany(edge.A, edge.B, given) : observed.Test(edge.A, edge.B, given);
        double share = tie.Rows < observed.Rows ? ShareWithBlanks : 1;
        return tie.Surplus(scored.Dispersion) - (share * scored.CostOf(edge)) - Climb.Tie;
    }

    /// <summary>The parents and spouses of each end that has an arrowhead, the edge's own ends apart. The edge points right.</summary>
    public static int[] OtherCauses(MixedGraph graph, Edge edge) => Sorted.Union(
        OrientationScores.Given(graph, edge.B, edge.A),
        edge.IsBidirected ? OrientationScores.Given(graph, edge.A, edge.B) : []);

    /// <summary>Removes the edges that fail, the weakest first since each removal changes the others' tables. Gives their evidence.</summary>
    public static Dictionary<(int, int), double> RemoveFailing(ModelKind observed, ScoredGraph graph, Climb climb, RunContext context)
    {
        List<Edge> edges = graph.Graph.Edges();
        var shortfalls = new double[edges.Count];
        context.For(edges.Count, index => shortfalls[index] = -Evidence(observed, graph, edges[index]), "Global score: checking each edge");
        var removed = new Dictionary<(int, int), double>();
        foreach (int index in Array.FindAll(RankedQueue.Order(shortfalls), index => shortfalls[index] > 0))
        {
            context.ThrowIfCancelled();
            Edge edge = edges[index];
            double evidenceNow = Evidence(observed, graph, edge);
            if (evidenceNow < 0 && climb.TryApply(graph, Edge.Absent(edge.A, edge.B)))
            {
                removed[edge.Pair] = evidenceNow;
            }
        }

        return removed;
    }
}
