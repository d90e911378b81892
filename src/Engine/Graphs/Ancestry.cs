namespace CausalDiscovery.Graphs;

/// <summary>Who descends from whom along directed edges. A variable counts as its own ancestor.</summary>
internal static class Ancestry
{
    public static NodeSet Ancestors(this MixedGraph graph, params ReadOnlySpan<int> nodes) => Reach(graph, nodes, EdgeMark.Arrow, EdgeMark.Tail);

    public static NodeSet Descendants(this MixedGraph graph, params ReadOnlySpan<int> nodes) => Reach(graph, nodes, EdgeMark.Tail, EdgeMark.Arrow);

    /// <summary>The variables joined to this one by bidirected edges.</summary>
    public static NodeSet District(this MixedGraph graph, int node) => Reach(graph, [node], EdgeMark.Arrow, EdgeMark.Arrow);

    /// <summary>Parents before children, or null if there is a directed cycle.</summary>
    public static int[]? TopologicalOrder(this MixedGraph graph)
    {
        var waiting = new int[graph.Count];
        var order = new List<int>(graph.Count);
        for (int node = 0; node < graph.Count; node++)
        {
            waiting[node] = graph.Parents(node).Length;
            if (waiting[node] == 0)
            {
                order.Add(node);
            }
        }

        for (int done = 0; done < order.Count; done++)
        {
            foreach (Link link in graph.Links(order[done]))
            {
                if (link.IsChild && --waiting[link.Node] == 0)
                {
                    order.Add(link.Node);
                }
            }
        }

        return order.Count == graph.Count ? [.. order] : null;
    }

    /// <summary>Each variable's ancestors, or null if there is a directed cycle.</summary>
    public static NodeSet[]? AllAncestors(this MixedGraph graph)
    {
        if (graph.TopologicalOrder() is not { } order)
        {
            return null;
        }

        NodeSet[] ancestors = NodeSet.Many(graph.Count);
        foreach (int node in order)
        {
            ancestors[node].Add(node);
            foreach (int parent in graph.Parents(node))
            {
                ancestors[node].UnionWith(ancestors[parent]);
            }
        }

        return ancestors;
    }

    /// <summary>Every edge is directed or bidirected, and no arrowhead points at an ancestor of its other end.</summary>
    public static bool IsAncestral(this MixedGraph graph) =>
        graph.AllAncestors() is { } ancestors && graph.Edges().TrueForAll(edge =>
            edge.IsDirected || (edge.IsBidirected && !ancestors[edge.A].Contains(edge.B) && !ancestors[edge.B].Contains(edge.A)));

    /// <summary>Whether an ancestral graph stays so when this directed, bidirected or absent edge replaces its pair's.</summary>
    public static bool StaysAncestralWith(this MixedGraph graph, Edge edge)
    {
        if (edge.IsAbsent)
        {
            return true;
        }

        edge = edge.Normalized;
        NodeSet above = Reach(graph, [edge.A], EdgeMark.Arrow, EdgeMark.Tail, edge);
        if (above.Contains(edge.B))
        {
            return false;
        }

        if (edge.IsBidirected)
        {
            return !Reach(graph, [edge.B], EdgeMark.Arrow, EdgeMark.Tail, edge).Contains(edge.A);
        }

        // No ancestor of its tail may share a hidden cause with a descendant of its head. Most have no spouse, which spares that search.
        NodeSet? below = null;
        foreach (int ancestor in above)
        {
            foreach (Link link in graph.Links(ancestor))
            {
                if (link.IsSpouse && (ancestor != edge.A || link.Node != edge.B))
                {
                    below ??= Reach(graph, [edge.B], EdgeMark.Tail, EdgeMark.Arrow, edge);
                    if (below.Value.Contains(link.Node))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>The variables reached along edges with the given marks, without using the pair of <paramref name="skipped"/>.</summary>
    public static NodeSet Reach(MixedGraph graph, ReadOnlySpan<int> starts, EdgeMark near, EdgeMark far, Edge skipped = default)
    {
        var reached = new NodeSet(graph.Count);
        var pending = new Stack<int>();
        foreach (int start in starts)
        {
            reached.Add(start);
            pending.Push(start);
        }

        while (pending.TryPop(out int node))
        {
            foreach (Link link in graph.Links(node))
            {
                bool isSkipped = (node == skipped.A && link.Node == skipped.B) || (node == skipped.B && link.Node == skipped.A);
                if (link.Near == near && link.Far == far && !isSkipped && reached.Add(link.Node))
                {
                    pending.Push(link.Node);
                }
            }
        }

        return reached;
    }
}
