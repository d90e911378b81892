using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// Tries a hidden cause in the place of each edge. A DAG mimics A --> X &lt;-> Y by turning A - X round or by joining A to Y,
/// so no single move gets there: a jump undoes that too, and then lets the edges nearby adapt.
/// </summary>
internal sealed class HiddenCauseSearch(Climb climb, RunContext context)
{
    // A jump is dropped if a directed edge would beat its hidden cause by more than this.
    private const double Slack = ScoredGraph.HiddenCauseCost + 3;

    /// <summary>The graph after the jumps that help, best first, or null if none does.</summary>
    public ScoredGraph? Improve(ScoredGraph start)
    {
        List<Edge[]> jumps = Jumps(start.Graph);
        var falls = new double[jumps.Count];
        context.For(jumps.Count, index => falls[index] = start.Score - (Try(start, jumps[index])?.Score ?? double.PositiveInfinity), "Global score: hidden causes");
        ScoredGraph? best = null;
        foreach (int index in Array.FindAll(RankedQueue.Order(falls), index => falls[index] > Climb.Tie))
        {
            if (Try(best ?? start, jumps[index]) is { } landed && landed.Score < (best ?? start).Score - Climb.Tie)
            {
                best = landed;
            }
        }

        return best;
    }

    /// <summary>Each jump's moves in order, the bidirected edge last.</summary>
    private static List<Edge[]> Jumps(MixedGraph graph)
    {
        var jumps = new List<Edge[]>();
        foreach (Edge edge in graph.Edges())
        {
            Edge hidden = Edge.Bidirected(edge.A, edge.B);
            jumps.Add([hidden]);
            AddJumpsAt(edge.A, edge.B, hidden);
            AddJumpsAt(edge.B, edge.A, hidden);
        }

        return jumps;

        void AddJumpsAt(int x, int y, Edge hidden)
        {
            foreach (Link link in graph.Links(x))
            {
                if (link.Node != y && (!link.IsParent || graph.Adjacent(link.Node, y)))
                {
                    jumps.Add([Edge.Absent(link.Node, y), Edge.Directed(link.Node, x), hidden]);
                }
            }
        }
    }

    private ScoredGraph? Try(ScoredGraph start, Edge[] jump)
    {
        ScoredGraph graph = start.Clone();
        Edge hidden = jump[^1];
        if (!Array.TrueForAll(jump, move => climb.TryApply(graph, move))
            || Math.Min(climb.Rise(graph, Edge.Directed(hidden.A, hidden.B)), climb.Rise(graph, Edge.Directed(hidden.B, hidden.A))) < -Slack)
        {
            return null;
        }

        climb.AdaptTo(graph, hidden);
        return graph;
    }
}
