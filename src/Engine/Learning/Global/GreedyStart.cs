using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>A quick first graph from the rows alone: the most strongly tied pairs get an edge first, and a climb tidies up.</summary>
internal static class GreedyStart
{
    // Each variable is tried with this many others, those most tied to it.
    private const int Nearest = 10;

    /// <param name="mayLink">Whether a pair may have any edge.</param>
    public static MixedGraph Of(ModelScore score, Constraints constraints, Func<int, int, bool> mayLink, RunContext context)
    {
        int[][] partners = Partners(score, mayLink, context);
        List<Edge> pairs = [.. partners.SelectMany((others, node) => others.Where(other => other > node).Select(other => Edge.Directed(node, other)))];
        var graph = new ScoredGraph(score, constraints.Required, constraints.Required, context: context);
        var climb = new Climb(partners, constraints, context);
        foreach (Edge pair in AncestralInsertion.ByFallingStrength(pairs, pair => score.Relevance(pair.A, pair.B)))
        {
            context.ThrowIfCancelled();
            Edge turned = Edge.Directed(pair.B, pair.A);
            double rise = Rise(pair);
            double riseIfTurned = Rise(turned);
            if (Math.Min(rise, riseIfTurned) < 0)
            {
                graph.Apply(rise <= riseIfTurned + Climb.Tie ? pair : turned);
            }
        }

        climb.Descend(graph);
        return graph.Graph;

        double Rise(Edge added)
        {
            bool isWorthScoring = !graph.Graph.Adjacent(added.A, added.B) && constraints.Allows(added) && graph.MayGainFrom(added);
            return isWorthScoring ? climb.Rise(graph, added) : double.PositiveInfinity;
        }
    }

    private static int[][] Partners(ModelScore score, Func<int, int, bool> mayLink, RunContext context)
    {
        int[] all = [.. Enumerable.Range(0, score.VariableCount)];
        var nearest = new int[all.Length][];
        context.For(all.Length, node => nearest[node] = NearestTo(node), "Global score: a first graph");
        NodeSet[] partners = NodeSet.Many(all.Length);
        foreach (int node in all)
        {
            foreach (int other in nearest[node])
            {
                partners[node].Add(other);
                partners[other].Add(node);
            }
        }

        return Array.ConvertAll(partners, others => others.ToArray());

        int[] NearestTo(int node)
        {
            int[] others = Array.FindAll(all, other => other != node && mayLink(node, other));
            return RankedQueue.Best(others, Nearest, other => score.Relevance(node, other), context);
        }
    }
}
