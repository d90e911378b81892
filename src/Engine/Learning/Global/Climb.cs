using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Greedy search over ancestral graphs. A move adds, removes or turns one edge.</summary>
/// <param name="partners">For each variable, those to which an edge may be added. Null allows no additions.</param>
internal sealed class Climb(int[][]? partners, Constraints constraints, RunContext context)
{
    /// <summary>A smaller fall in the score is rounding, as between equivalent graphs.</summary>
    public const double Tie = 1e-4;

    private const int NodesPerTask = 4;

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
            context.For((count + NodesPerTask - 1) / NodesPerTask, task => Scan(graph.Clone(), task * NodesPerTask, helps), "Global score: climbing");
            moved = false;
            for (int node = 0; node < count; node++)
            {
                while (helps[node] && BestMoveAt(graph, node, default, mayAdd: true) is (Edge move, < 0))
                {
                    graph.Apply(move);
                    moved = true;
                }
            }
        }
    }

    /// <summary>Moves the other edges at the two ends of an edge, until no such move helps.</summary>
    public void AdaptTo(ScoredGraph graph, Edge frozen)
    {
        while (true)
        {
            (Edge Move, double Rise) atA = BestMoveAt(graph, frozen.A, frozen, mayAdd: false), atB = BestMoveAt(graph, frozen.B, frozen, mayAdd: false);
            if (Math.Min(atA.Rise, atB.Rise) >= 0)
            {
                return;
            }

            graph.Apply(atA.Rise <= atB.Rise ? atA.Move : atB.Move);
        }
    }

    private void Scan(ScoredGraph graph, int first, bool[] helps)
    {
        for (int node = first; node < Math.Min(helps.Length, first + NodesPerTask); node++)
        {
            helps[node] = BestMoveAt(graph, node, default, mayAdd: true).Rise < 0;
        }
    }

    private (Edge Move, double Rise) BestMoveAt(ScoredGraph graph, int node, Edge frozen, bool mayAdd)
    {
        (Edge Move, double Rise) best = (default, 0);
        Array.ForEach(graph.Graph.Links(node), link => Weigh(link.Node));
        foreach (int other in mayAdd && partners is not null ? partners[node] : [])
        {
            if (other > node && !graph.Graph.Adjacent(node, other))
            {
                Weigh(other);
            }
        }

        return best;

        void Weigh(int other)
        {
            context.ThrowIfCancelled();
            Edge present = graph.Graph.Between(node, other);
            foreach (Edge move in present.Pair == frozen.Pair ? [] : Forms(node, other))
            {
                if (move != present && constraints.Allows(move) && (!present.IsAbsent || graph.MayGainFrom(move))
                    && graph.Rise(move, exact: false) < best.Rise - Tie && Rise(graph, move) is var rise && rise < best.Rise - Tie)
                {
                    best = (move, rise);
                }
            }
        }
    }
}
