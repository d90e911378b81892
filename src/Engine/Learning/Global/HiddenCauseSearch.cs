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
        start.ForEachOnCopy(jumps.Count, (copy, index) => falls[index] = Fall(copy, jumps[index]), context, "Global score: hidden causes");
        ScoredGraph? best = null;
        foreach (int index in Array.FindAll(RankedQueue.Order(falls), index => falls[index] > Climb.Tie))
        {
            ScoredGraph landed = (best ?? start).Clone();
            if (Fall(landed, jumps[index]) > Climb.Tie)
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
                bool mayStandIn = !link.IsParent || graph.Adjacent(link.Node, y);
                if (link.Node != y && mayStandIn)
                {
                    jumps.Add([Edge.Absent(link.Node, y), Edge.Directed(link.Node, x), hidden]);
                }
            }
        }
    }

    // Makes the jump, and gives the fall in the score. It is minus infinity for a jump that is dropped halfway.
    private double Fall(ScoredGraph graph, Edge[] jump)
    {
        double before = graph.Score;
        if (!Array.TrueForAll(jump, move => climb.TryApply(graph, move)))
        {
            return double.NegativeInfinity;
        }

        Edge hidden = jump[^1];
        if (IsBeatenBy(Edge.Directed(hidden.A, hidden.B)) || IsBeatenBy(Edge.Directed(hidden.B, hidden.A)))
        {
            return double.NegativeInfinity;
        }

        climb.AdaptTo(graph, hidden);
        return before - graph.Score;

        bool IsBeatenBy(Edge directed) => climb.Rise(graph, directed) < -Slack;
    }
}
