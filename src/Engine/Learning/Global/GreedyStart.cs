using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>A quick first graph from the rows alone: the most strongly tied pairs get an edge first, and a climb tidies up.</summary>
internal static class GreedyStart
{
    // Each variable is tried with this many others, those most tied to it.
    private const int Nearest = 10;

    public static MixedGraph Of(Shortlists shortlists, Constraints constraints, RunContext context)
    {
        ModelScore score = shortlists.Score;
        int[][] partners = Partners(shortlists, context);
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

        // On a wide table the order search soon does better. But only a climb links a pair that knowledge allows a hidden cause alone.
        if (!score.CanScreen || !constraints.IsEmpty)
        {
            climb.Descend(graph);
        }

        return graph.Graph;

        double Rise(Edge added)
        {
            bool isWorthScoring = !graph.Graph.Adjacent(added.A, added.B) && constraints.Allows(added) && graph.MayGainFrom(added);
            return isWorthScoring ? climb.Rise(graph, added) : double.PositiveInfinity;
        }
    }

    private static int[][] Partners(Shortlists shortlists, RunContext context)
    {
        int[] all = [.. Enumerable.Range(0, shortlists.Score.VariableCount)];
        var nearest = new int[all.Length][];
        context.For(all.Length, node => nearest[node] = [.. shortlists.Nearest(node).Take(Nearest)], "Global score: a first graph");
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
    }
}
