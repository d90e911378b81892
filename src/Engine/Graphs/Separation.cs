namespace CausalDiscovery.Graphs;

/// <summary>m-separation in an ancestral graph, in linear time.</summary>
internal static class Separation
{
    /// <summary>A shortest path between the two sets that is open given the third, or null if they are m-separated. The sets are disjoint.</summary>
    public static int[]? OpenPath(MixedGraph graph, int[] from, int[] to, int[] given)
    {
        NodeSet openColliders = graph.Ancestors(given);
        (HashSet<int> goals, HashSet<int> blocked) = ([.. to], [.. given]);

        // A state is a variable and whether the path came in at an arrowhead. Each maps to the state before it.
        var before = new Dictionary<(int Node, bool AtArrow), (int, bool)?>();
        var pending = new Queue<(int Node, bool AtArrow)>();
        Array.ForEach(from, node => Visit((node, false), null));
        while (pending.TryDequeue(out (int Node, bool AtArrow) state))
        {
            if (goals.Contains(state.Node))
            {
                return PathTo(state);
            }

            foreach (Link link in graph.Links(state.Node))
            {
                if (state.AtArrow && link.Near == EdgeMark.Arrow ? openColliders.Contains(state.Node) : !blocked.Contains(state.Node))
                {
                    Visit((link.Node, link.Far == EdgeMark.Arrow), state);
                }
            }
        }

        return null;

        void Visit((int, bool) state, (int, bool)? previous)
        {
            if (before.TryAdd(state, previous))
            {
                pending.Enqueue(state);
            }
        }

        int[] PathTo((int, bool) end)
        {
            var path = new Stack<int>();
            for ((int Node, bool)? state = end; state is { } known; state = before[known])
            {
                path.Push(known.Node);
            }

            return [.. path];
        }
    }
}
