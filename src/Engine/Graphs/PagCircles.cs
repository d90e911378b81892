namespace CausalDiscovery.Graphs;

/// <summary>Two ways to settle a PAG's circles, which give one of the graphs that it stands for.</summary>
internal static class PagCircles
{
    /// <summary>By Zhang's (2008) theorem 2. The result is ancestral if the PAG is a legal one, with no marks beyond its class's.</summary>
    public static MixedGraph SettleByRanks(MixedGraph pag)
    {
        int[] rank = MaximumCardinalityRanks(pag);
        return new(pag.Count, pag.Edges().ConvertAll(edge => edge.Normalized switch
        {
            { AtA: EdgeMark.Circle, AtB: EdgeMark.Circle } => rank[edge.A] < rank[edge.B] ? Edge.Directed(edge.A, edge.B) : Edge.Directed(edge.B, edge.A),
            { AtA: EdgeMark.Circle } or { AtB: EdgeMark.Circle } => edge.Normalized with { AtA = EdgeMark.Tail, AtB = EdgeMark.Arrow },
            _ => edge,
        }));
    }

    /// <summary>
    /// By Dor and Tarsi's (1992) removal of sinks, which heeds the marks that knowledge adds.
    /// The result has no directed cycle and no new unshielded collider at an o-o edge, or is null.
    /// </summary>
    public static MixedGraph? SettleBySinks(MixedGraph pag, CancellationToken cancellation)
    {
        var graph = new MixedGraph(pag.Count, pag.Edges().ConvertAll(edge =>
            edge.Normalized is { AtA: EdgeMark.Circle, AtB: EdgeMark.Arrow } pointed ? Edge.Directed(pointed.A, pointed.B) : edge));
        var removed = new NodeSet(pag.Count);
        var pending = new Queue<int>(Enumerable.Range(0, pag.Count));
        while (pending.TryDequeue(out int node))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!removed.Contains(node) && CanBeSink(graph, node, removed))
            {
                removed.Add(node);
                Array.ForEach(graph.Neighbours(node, link => link.Near == EdgeMark.Circle), other => graph.Set(Edge.Directed(other, node)));
                Array.ForEach(graph.Links(node), link => pending.Enqueue(link.Node));
            }
        }

        return removed.ToArray().Length == pag.Count ? graph : null;
    }

    private static bool CanBeSink(MixedGraph graph, int node, NodeSet removed)
    {
        int[] into = graph.Neighbours(node, link => link.Near != EdgeMark.Tail);
        return Array.TrueForAll(graph.Links(node), link => link.Near switch
        {
            EdgeMark.Tail => removed.Contains(link.Node),
            EdgeMark.Circle => Array.TrueForAll(into, other => other == link.Node || graph.Adjacent(other, link.Node)),
            _ => true,
        });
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
