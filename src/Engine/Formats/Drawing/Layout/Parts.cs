using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>The connected parts of a graph.</summary>
internal static class Parts
{
    /// <summary>Those with an edge, the largest first.</summary>
    public static List<List<int>> Of(MixedGraph graph)
    {
        var seen = new NodeSet(graph.Count);
        return [.. Enumerable.Range(0, graph.Count).Select(node => Collect(graph, node, seen, _ => true)).Where(part => part.Count > 1).OrderByDescending(part => part.Count)];
    }

    /// <summary>The variables not yet seen that the given links lead to, depth first, so that neighbours stay together.</summary>
    public static List<int> Collect(MixedGraph graph, int start, NodeSet seen, Predicate<Link> follow)
    {
        (var part, var pending) = (new List<int>(), new Stack<int>([start]));
        while (pending.TryPop(out int node))
        {
            if (seen.Add(node))
            {
                part.Add(node);
                foreach (int next in graph.Neighbours(node, follow).AsEnumerable().Reverse())
                {
                    pending.Push(next);
                }
            }
        }

        return part;
    }
}
