using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// Points a graph's undirected edges so that they make no new unshielded collider, since such a collider would read as a finding.
/// It is Dor and Tarsi's (1992) removal of sinks. Where that gets stuck, the sink that makes the fewest colliders is taken.
/// </summary>
internal sealed class UndirectedEdges
{
    private readonly MixedGraph _graph;
    private readonly NodeSet _removed;

    private UndirectedEdges(MixedGraph graph)
    {
        _graph = graph.Clone();
        _removed = new(graph.Count);
    }

    /// <summary>The graph has no circles. Its other edges stay as they are, even where they form a cycle.</summary>
    public static MixedGraph Orient(MixedGraph graph, Constraints constraints, RunContext context)
    {
        List<Edge> undirected = graph.Edges().FindAll(edge => edge is { AtA: EdgeMark.Tail, AtB: EdgeMark.Tail });
        if (undirected.Count == 0)
        {
            return graph;
        }

        var work = new UndirectedEdges(graph);
        foreach (Edge edge in undirected.Where(edge => constraints.AllowsArc(edge.A, edge.B) != constraints.AllowsArc(edge.B, edge.A)))
        {
            work._graph.Set(constraints.AllowsArc(edge.A, edge.B) ? Edge.Directed(edge.A, edge.B) : Edge.Directed(edge.B, edge.A));
        }

        work.RemoveSinks(context);
        return work._graph;
    }

    private static bool IsUndirected(Link link) => link is { Near: EdgeMark.Tail, Far: EdgeMark.Tail };

    private void RemoveSinks(RunContext context)
    {
        // An entry is stale if its variable's flaws have changed since. There is a newer entry then.
        var queue = new PriorityQueue<int, (Flaws, int)>(Enumerable.Range(0, _graph.Count).Select(node => (node, (FlawsAsSink(node), node))));
        while (queue.TryDequeue(out int node, out (Flaws Flaws, int) entry))
        {
            context.ThrowIfCancelled();
            if (_removed.Contains(node) || entry.Flaws != FlawsAsSink(node))
            {
                continue;
            }

            _removed.Add(node);
            Array.ForEach(_graph.Neighbours(node, IsUndirected), other => _graph.Set(Edge.Directed(other, node)));
            foreach (int other in _graph.Neighbours(node, link => !_removed.Contains(link.Node)))
            {
                queue.Enqueue(other, (FlawsAsSink(other), other));
            }
        }
    }

    private Flaws FlawsAsSink(int node)
    {
        // Counting stops here, so that a hub costs no more than its links.
        const int ManyColliders = 4;
        int[] into = _graph.Neighbours(node, link => !link.IsChild);
        int colliders = _graph.Neighbours(node, IsUndirected)
            .SelectMany(one => into.Where(other => other != one && !_graph.Adjacent(one, other)))
            .Take(ManyColliders)
            .Count();
        return new(Array.Exists(_graph.Links(node), link => link.IsChild && !_removed.Contains(link.Node)), colliders);
    }

    /// <param name="HasChild">A sink with a child left may close a cycle, which is worse than a collider.</param>
    private readonly record struct Flaws(bool HasChild, int Colliders) : IComparable<Flaws>
    {
        public int CompareTo(Flaws other) => (HasChild, Colliders).CompareTo((other.HasChild, other.Colliders));
    }
}
