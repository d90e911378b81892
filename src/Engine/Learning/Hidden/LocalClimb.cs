using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Adds, removes and turns the arcs of a neighbourhood while its cost falls.</summary>
/// <param name="costs">A <see cref="HiddenFit"/> for graphs with the hidden variable, or the model itself for those without.</param>
internal sealed class LocalClimb(Neighbourhood area, FamilyCosts costs)
{
    /// <summary>What each arc pays beyond its parameters.</summary>
    public const double ArcCost = 2;

    // A lone cause of the hidden variable fits as well as one more effect of it would. So its first cause must win by this much.
    private const double CauseCost = 2;
    private const double Tie = 0.01;

    // A move waits for a later pass unless it gains this share of the best one.
    private const double ShareOfBest = 0.5;

    // In a group up to this size, any two members may be linked. In a larger one, only those that are tied.
    private const int LargestOpenGroup = 12;

    public double Cost(LocalDag graph)
    {
        double cost = area.Free.Sum(node => Cost(node, graph.Parents(node)));
        return costs is HiddenFit fit ? cost + Cost(area.Hidden, graph.Parents(area.Hidden)) - fit.Uncertainty : cost;
    }

    /// <returns>The same object if nothing improves it.</returns>
    public LocalDag From(LocalDag graph, int[] group)
    {
        int[] nodes = costs is HiddenFit ? [.. area.Free, area.Hidden] : area.Free;
        var candidates = new int[area.Hidden + 1][];
        Array.ForEach(nodes, node => candidates[node] = Candidates(node, group));
        for (LocalDag? before = null; before != graph;)
        {
            area.Context.ThrowIfCancelled();
            before = graph;
            graph = WithBestMoves(graph, nodes, candidates);
            graph = before == graph ? PastPlateau(graph, group, candidates) : graph;
            graph = before == graph && costs is HiddenFit ? WithPairOfCauses(graph) : graph;
        }

        return graph;
    }

    /// <summary>How much the cost would rise without this arc, were the hidden variable not fitted again.</summary>
    public double GainOf(LocalDag graph, int from, int to) => Rise(graph, to, Sorted.Without(graph.Parents(to), from));

    // The variables whose best moves gain most go first. Each looks again when its turn comes.
    private LocalDag WithBestMoves(LocalDag graph, int[] nodes, int[][] candidates)
    {
        (int Node, double Rise)[] gaining = [.. nodes.Select(node => (Node: node, BestMoveAt(graph, node, candidates[node]).Rise)).Where(move => move.Rise < 0)];
        double best = gaining.Select(move => move.Rise).DefaultIfEmpty().Min();
        foreach ((int node, _) in gaining.Where(move => move.Rise <= best * ShareOfBest).OrderBy(move => Math.Round(move.Rise, 1)))
        {
            (LocalDag next, double rise) = BestMoveAt(graph, node, candidates[node]);
            graph = rise <= best * ShareOfBest ? next : graph;
        }

        return graph;
    }

    // Turning an arc often costs little or nothing, and may open the way to a gain at its ends.
    private LocalDag PastPlateau(LocalDag graph, int[] group, int[][] candidates)
    {
        foreach (int child in group)
        {
            foreach (int parent in graph.Parents(child).Where(parent => parent != area.Hidden && area.IsFree(parent) && !area.IsRequired(parent, child)))
            {
                LocalDag turned = graph.Without(parent, child).With(child, parent);
                if (!area.Allows(graph, child, parent) || turned.IsOnCycle(child))
                {
                    continue;
                }

                double cost = Rise(graph, child, turned.Parents(child)) + Rise(graph, parent, turned.Parents(parent));
                (LocalDag first, double one) = BestMoveAt(turned, child, candidates[child]);
                (LocalDag second, double two) = BestMoveAt(first, parent, candidates[parent]);
                if (cost + one + two < -Tie)
                {
                    return second;
                }
            }
        }

        return graph;
    }

    private double Cost(int node, int[] parents) =>
        costs.Of(node, parents) + (parents.Length * ArcCost) + (node == area.Hidden && parents.Length > 0 ? CauseCost : 0);

    private double Rise(LocalDag graph, int node, int[] parents) => Cost(node, parents) - Cost(node, graph.Parents(node));

    private int[] Candidates(int node, int[] group)
    {
        if (node == area.Hidden)
        {
            return area.Free;
        }

        int[] measured = group.Length <= LargestOpenGroup && group.Contains(node) ? Sorted.Union(area.Tied[node], Sorted.Without(group, node)) : area.Tied[node];
        return costs is HiddenFit ? [.. measured, area.Hidden] : measured;
    }

    private (LocalDag Graph, double Rise) BestMoveAt(LocalDag graph, int node, int[] candidates)
    {
        LocalDag best = graph;
        double lowest = -Tie;
        int[] parents = graph.Parents(node);
        foreach (int parent in parents)
        {
            if (!area.IsRequired(parent, node))
            {
                int[] fewer = Sorted.Without(parents, parent);
                TryParents(fewer);
                if (area.IsFree(parent) && area.Allows(graph, node, parent))
                {
                    TryTurning(parent, fewer);
                }
            }
        }

        foreach (int other in candidates)
        {
            if (!graph.Adjacent(other, node) && area.Allows(graph, other, node))
            {
                TryParents(Sorted.With(parents, other));
                if (other == area.Hidden)
                {
                    // The hidden variable may pay only in place of the members that stood in for it.
                    TryParents([.. Array.FindAll(parents, parent => !graph.HasArc(other, parent) || area.IsRequired(parent, node)), other]);
                }
                else if (graph.HasArc(area.Hidden, node))
                {
                    TryInPlaceOfEach(other);
                }
            }
        }

        return (best, best == graph ? 0 : lowest);

        void TryParents(int[] own)
        {
            double rise = Rise(graph, node, own);
            if (rise < lowest)
            {
                Keep(graph.WithParents(node, own), rise);
            }
        }

        void TryInPlaceOfEach(int other)
        {
            foreach (int parent in parents)
            {
                if (parent != area.Hidden && !area.IsRequired(parent, node))
                {
                    TryParents(Sorted.With(Sorted.Without(parents, parent), other));
                }
            }
        }

        void TryTurning(int parent, int[] fewer)
        {
            double rise = Rise(graph, node, fewer) + Rise(graph, parent, Sorted.With(graph.Parents(parent), node));
            if (rise < lowest)
            {
                Keep(graph.WithParents(node, fewer).With(node, parent), rise);
            }
        }

        void Keep(LocalDag next, double rise)
        {
            if (!next.IsOnCycle(node))
            {
                best = next;
                lowest = rise;
            }
        }
    }

    // Two causes that were taken for effects need an arc between them, and turning either alone gains nothing.
    private LocalDag WithPairOfCauses(LocalDag graph)
    {
        int hidden = area.Hidden;
        foreach (int child in graph.Members)
        {
            foreach (int parent in graph.Parents(child).Where(parent => graph.HasArc(hidden, parent) && !area.IsRequired(parent, child)))
            {
                LocalDag next = graph.Without(parent, child).Without(hidden, parent).Without(hidden, child).With(parent, hidden).With(child, hidden);
                double rise = Rise(graph, child, next.Parents(child)) + Rise(graph, parent, next.Parents(parent)) + Rise(graph, hidden, next.Parents(hidden));
                if (rise < -Tie && area.Allows(next, parent, hidden) && area.Allows(next, child, hidden) && !next.IsOnCycle(hidden))
                {
                    return next;
                }
            }
        }

        return graph;
    }
}
