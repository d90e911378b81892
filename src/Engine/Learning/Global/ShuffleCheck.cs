using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// The last check of each edge: on the rows without blanks, it must fit better than shuffling within its other causes' cells would.
/// The score knows chance only roughly where rare levels crowd into one cell, and filled-in blanks agree with the graph that drew them.
/// </summary>
internal static class ShuffleCheck
{
    // Where blanks leave fewer rows, the edge need only cover this share of its cost.
    private const double ShareWithBlanks = 0.5;

    /// <summary>The edge's information, less chance's and its share of the edge's cost. Below 0, it fails.</summary>
    public static double Evidence(Scores scores, ScoredGraph scored, Edge edge)
    {
        MixedGraph graph = scored.Graph;
        (int x, int y, _, _) = edge = edge.Normalized;
        int[] given = Sorted.Union(OrientationScores.Given(graph, y, x), edge.IsBidirected ? OrientationScores.Given(graph, x, y) : []);
        RowScope rows = scores.CompleteIn(given, x, y);
        double share = rows.Rows < scores.Table.RowCount ? ShareWithBlanks : 1;
        return (rows.Information(x, y, given) / scored.Dispersion) - ChanceFit(rows, x, y, given) - (share * scored.CostOf(edge)) - Climb.Tie;
    }

    /// <summary>The mean of I(X;Y|U) if X is shuffled within each of U's cells.</summary>
    public static double ChanceFit(RowScope rows, int x, int y, int[] given)
    {
        double chance = 0;
        rows.CrossTables(x, y, given).ForEach(table => chance += ChanceFit(table));
        return chance;
    }

    /// <summary>Removes the edges that fail, the weakest first since each removal changes the others' tables. Gives their evidence.</summary>
    public static Dictionary<(int, int), double> RemoveFailing(Scores scores, ScoredGraph graph, Climb climb, RunContext context)
    {
        List<Edge> edges = graph.Graph.Edges();
        var evidence = new double[edges.Count];
        context.For(edges.Count, index => evidence[index] = Evidence(scores, graph, edges[index]), "Global score: checking each edge");
        var removed = new Dictionary<(int, int), double>();
        foreach (int index in Array.FindAll(RankedQueue.Order(Array.ConvertAll(evidence, value => -value)), index => evidence[index] < 0))
        {
            context.ThrowIfCancelled();
            if (Evidence(scores, graph, edges[index]) is < 0 and double still && climb.TryApply(graph, Edge.Absent(edges[index].A, edges[index].B)))
            {
                removed[edges[index].Pair] = still;
            }
        }

        return removed;
    }

    private static double ChanceFit(CrossCell[] table)
    {
        (int[] ofX, int[] ofY, int total) = (Margin(table, cell => cell.X), Margin(table, cell => cell.Y), 0);
        Array.ForEach(ofX, count => total += count);
        double fit = 0, ofLevel = 0;
        for (int i = 0; i < ofX.Length; i++)
        {
            fit += i > 0 && ofX[i] == ofX[i - 1] ? ofLevel : ofLevel = ChanceCost.ChanceFit(ofX[i], ofY, total);
        }

        return fit;
    }

    // In rising order.
    private static int[] Margin(CrossCell[] table, Func<CrossCell, int> level)
    {
        var counts = new Dictionary<int, int>();
        foreach (CrossCell cell in table)
        {
            counts[level(cell)] = counts.GetValueOrDefault(level(cell)) + cell.Count;
        }

        int[] margin = [.. counts.Values];
        Array.Sort(margin);
        return margin;
    }
}
