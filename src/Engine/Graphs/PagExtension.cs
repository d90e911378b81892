namespace CausalDiscovery.Graphs;

/// <summary>Settles the circles of a PAG to which knowledge has added marks, by Dor and Tarsi's (1992) removal of sinks.</summary>
internal static class PagExtension
{
    /// <summary>A graph with the PAG's marks, no directed cycle and no new unshielded collider at an o-o edge, or null.</summary>
    public static MixedGraph? Of(MixedGraph pag, CancellationToken cancellation)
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
}
