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
}
