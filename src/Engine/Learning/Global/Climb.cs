using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Greedy search over ancestral graphs. A move adds, removes or turns one edge.</summary>
/// <param name="partners">For each variable, those to which an edge may be added. Null allows no additions.</param>
internal sealed class Climb(int[][]? partners, Constraints constraints, RunContext context)
{
    /// <summary>A smaller fall in the score is rounding, as between equivalent graphs.</summary>
    public const double Tie = 1e-4;

    /// <summary>The four states of a pair.</summary>
    public static Edge[] Forms(int a, int b) => [Edge.Absent(a, b), Edge.Directed(a, b), Edge.Directed(b, a).Flipped, Edge.Bidirected(a, b)];

    /// <summary>How much the score would rise by the move, which is infinite if the move is not allowed.</summary>
    public double Rise(ScoredGraph graph, Edge move) => constraints.Admits(graph.Graph, move) ? graph.Rise(move) : double.PositiveInfinity;

    /// <summary>Makes the move, unless it is not allowed or goes past a cap.</summary>
    public bool TryApply(ScoredGraph graph, Edge move)
    {
        bool allowed = double.IsFinite(Rise(graph, move));
        if (allowed)
        {
            graph.Apply(move);
        }

        return allowed;
    }

    /// <summary>Moves until no move helps.</summary>
    public void Descend(ScoredGraph graph)
    {
        int count = graph.Graph.Count;
        for (bool moved = true; moved;)
        {
            // Threads find out where a move helps, each on its own copy. The moves are then made in order.
            var helps = new bool[count];
            graph.ForEachOnCopy(count, (copy, node) => helps[node] = BestMoveAt(copy, node, frozen: null, lowestAdded: node + 1).Helps, context, "Global score: climbing");
            moved = false;
            for (int node = 0; node < count; node++)
            {
                moved |= helps[node] && DescendAt(graph, node, lowestAdded: node + 1);
            }
        }
    }

    /// <summary>Moves the edges at these variables, and adds others there, until no such move helps.</summary>
    /// <param name="untouched">A variable whose edges stay as they are.</param>
    public void DescendAround(ScoredGraph graph, int[] nodes, int? untouched = null)
    {
        for (bool moved = true; moved;)
        {
            moved = false;
            foreach (int node in nodes)
            {
                moved |= DescendAt(graph, node, lowestAdded: 0, frozen: untouched);
            }
        }
    }

    /// <summary>Moves the other edges at the two ends of an edge, until no such move helps.</summary>
    public void AdaptTo(ScoredGraph graph, Edge frozen)
    {
        while (true)
        {
            Move atA = BestMoveAt(graph, frozen.A, frozen.B, lowestAdded: int.MaxValue);
            Move atB = BestMoveAt(graph, frozen.B, frozen.A, lowestAdded: int.MaxValue);
            Move best = atA.Rise <= atB.Rise ? atA : atB;
            if (!best.Helps)
            {
                return;
            }

            graph.Apply(best.Edge);
        }
    }

    // Whether any move was made.
    private bool DescendAt(ScoredGraph graph, int node, int lowestAdded, int? frozen = null)
    {
        for (bool moved = false; ; moved = true)
        {
            Move best = BestMoveAt(graph, node, frozen, lowestAdded);
            if (!best.Helps)
            {
                return moved;
            }

            graph.Apply(best.Edge);
        }
    }

    // The edge to the frozen variable stays. Where every variable gets its turn, an absent edge need only be tried from its lower end.
    private Move BestMoveAt(ScoredGraph graph, int node, int? frozen, int lowestAdded)
    {
        Move best = default;
        foreach (Link link in graph.Graph.Links(node))
        {
            if (link.Node != frozen)
            {
                best = BestForm(graph, node, link.Node, best);
            }
        }

        foreach (int other in partners?[node] ?? [])
        {
            if (other >= lowestAdded && other != frozen && !graph.Graph.Adjacent(node, other))
            {
                best = BestForm(graph, node, other, best);
            }
        }

        return best;
    }

    // The pair's best other state, if it beats the best move so far. The checks go from the cheapest to the dearest.
    private Move BestForm(ScoredGraph graph, int node, int other, Move best)
    {
        context.ThrowIfCancelled();
        Edge present = graph.Graph.Between(node, other);
        foreach (Edge form in Forms(node, other))
        {
            bool isWorthScoring = form != present && constraints.Allows(form) && (!present.IsAbsent || graph.MayGainFrom(form));
            if (isWorthScoring && graph.Rise(form, exact: false) < best.Rise - Tie)
            {
                double rise = Rise(graph, form);
                best = rise < best.Rise - Tie ? new(form, rise) : best;
            }
        }

        return best;
    }

    private readonly record struct Move(Edge Edge, double Rise)
    {
        public bool Helps => Rise < 0;
    }
}
