namespace CausalDiscovery.Graphs;

/// <summary>Maximal ancestral graphs: those in which every absent edge stands for an independence.</summary>
internal static class Mag
{
    /// <summary>The ancestral graph with a bidirected edge for each pair that an inducing path joins.</summary>
    public static MixedGraph Complete(MixedGraph ancestral, CancellationToken cancellation = default)
    {
        NodeSet[] ancestors = ancestral.AllAncestors() ?? throw new ArgumentException("The graph has a cycle.", nameof(ancestral));
        MixedGraph mag = ancestral.Clone();
        for (int x = 0; x < ancestral.Count; x++)
        {
            // Between non-adjacent variables of an ancestral graph, an inducing path is bidirected throughout.
            int[] spouses = ancestral.Spouses(x);
            if (spouses.Length == 0)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            NodeSet candidates = ancestral.District(x);
            candidates.IntersectWith(ancestral.Descendants(spouses));
            foreach (int y in candidates)
            {
                if (x < y && !ancestral.Adjacent(x, y) && HasInducingPath(ancestral, x, y, ancestors))
                {
                    mag.Set(Edge.Bidirected(x, y));
                }
            }
        }

        return mag;
    }

    /// <summary>One MAG of a PAG, by Zhang's (2008) theorem 2. The result is ancestral if the PAG is a legal one.</summary>
    public static MixedGraph OfPag(MixedGraph pag)
    {
        int[] rank = MaximumCardinalityRanks(pag);
        return new(pag.Count, pag.Edges().ConvertAll(edge => edge.Normalized switch
        {
            { AtA: EdgeMark.Circle, AtB: EdgeMark.Circle } => rank[edge.A] < rank[edge.B] ? Edge.Directed(edge.A, edge.B) : Edge.Directed(edge.B, edge.A),
            { AtA: EdgeMark.Circle } or { AtB: EdgeMark.Circle } => edge.Normalized with { AtA = EdgeMark.Tail, AtB = EdgeMark.Arrow },
            _ => edge,
        }));
    }

    private static bool HasInducingPath(MixedGraph graph, int x, int y, NodeSet[] ancestors)
    {
        var seen = new NodeSet(graph.Count);
        var pending = new Stack<int>([x]);
        while (pending.TryPop(out int node))
        {
            foreach (Link link in graph.Links(node))
            {
                if (link.IsSpouse && link.Node == y)
                {
                    return true;
                }

                if (link.IsSpouse && (ancestors[x].Contains(link.Node) || ancestors[y].Contains(link.Node)) && seen.Add(link.Node))
                {
                    pending.Push(link.Node);
                }
            }
        }

        return false;
    }

    // Pointing the o-o edges along this order makes no unshielded collider, since they form a chordal graph.
    private static int[] MaximumCardinalityRanks(MixedGraph pag)
    {
        var rank = new int[pag.Count];
        var rankedNeighbours = new int[pag.Count];
        var queue = new PriorityQueue<int, (int, int)>(Enumerable.Range(0, pag.Count).Select(node => (node, (0, node))));
        int next = 0;
        while (queue.TryDequeue(out int node, out _))
        {
            if (rank[node] > 0)
            {
                continue;
            }

            rank[node] = ++next;
            foreach (int other in pag.Neighbours(node, link => link is { Near: EdgeMark.Circle, Far: EdgeMark.Circle }))
            {
                queue.Enqueue(other, (-++rankedNeighbours[other], other));
            }
        }

        return rank;
    }
}
