namespace CausalDiscovery.Graphs;

/// <summary>Finds the cycles that keep a graph from being ancestral.</summary>
internal static class Cycles
{
    /// <summary>A directed cycle, else an almost directed one, else null. Its first variable is also its last.</summary>
    public static int[]? Find(MixedGraph graph)
    {
        if (graph.AllAncestors() is not { } ancestors)
        {
            return Directed(graph.Count, graph.Parents);
        }

        for (int node = 0; node < graph.Count; node++)
        {
            foreach (int spouse in graph.Spouses(node).Where(spouse => ancestors[spouse].Contains(node)))
            {
                return [.. DirectedPath(graph, node, spouse), node];
            }
        }

        return null;
    }

    /// <summary>A directed cycle along the arrows, or null. Its first variable, which is its lowest, is also its last.</summary>
    public static int[]? Directed(int count, Func<int, int[]> parentsOf)
    {
        var (visited, onPath) = (new bool[count], new bool[count]);
        var path = new Stack<(int Node, Queue<int> Parents)>();
        for (int start = 0; start < count; start++)
        {
            Enter(start);
            while (path.TryPeek(out (int Node, Queue<int> Parents) step))
            {
                if (!step.Parents.TryDequeue(out int parent))
                {
                    onPath[path.Pop().Node] = false;
                }
                else if (onPath[parent])
                {
                    int[] cycle = [parent, .. path.Select(entry => entry.Node).TakeWhile(node => node != parent)];
                    int lowest = Array.IndexOf(cycle, cycle.Min());
                    return [.. cycle[lowest..], .. cycle[..(lowest + 1)]];
                }
                else
                {
                    Enter(parent);
                }
            }
        }

        return null;

        void Enter(int node)
        {
            if (!visited[node])
            {
                visited[node] = onPath[node] = true;
                path.Push((node, new(parentsOf(node))));
            }
        }
    }

    private static List<int> DirectedPath(MixedGraph graph, int from, int to)
    {
        var next = new Dictionary<int, int>();
        for (var pending = new Queue<int>([to]); !next.ContainsKey(from);)
        {
            int node = pending.Dequeue();
            foreach (int parent in graph.Parents(node).Where(parent => next.TryAdd(parent, node)))
            {
                pending.Enqueue(parent);
            }
        }

        List<int> path = [from];
        while (path[^1] != to)
        {
            path.Add(next[path[^1]]);
        }

        return path;
    }
}
