namespace CausalDiscovery.Graphs;

/// <summary>What is left of an ancestral graph when some of its variables are hidden.</summary>
internal static class Marginal
{
    /// <summary>The MAG over the observed variables, which are given in rising order and numbered by their place in it.</summary>
    public static MixedGraph MagOf(MixedGraph ancestral, int[] observed, CancellationToken cancellation = default)
    {
        // In a MAG a variable's tail is its parents, and a head of two is a bidirected edge (Hu and Evans 2020).
        HeadsAndTails projection = Project(ancestral, observed, cancellation);
        var mag = new MixedGraph(observed.Length);
        foreach (int[] head in projection.Heads(2, cancellation))
        {
            if (head is [var a, var b])
            {
                mag.Set(Edge.Bidirected(a, b));
            }
            else
            {
                Array.ForEach(projection.TailOf(head), parent => mag.Set(Edge.Directed(parent, head[0])));
            }
        }

        return mag;
    }

    // The latent projection: a path through hidden variables without a collider becomes an edge.
    private static HeadsAndTails Project(MixedGraph graph, int[] observed, CancellationToken cancellation)
    {
        int[] order = graph.TopologicalOrder()!;
        int[] place = [.. Enumerable.Range(0, graph.Count).Select(node => Array.BinarySearch(observed, node))];
        (NodeSet[] parents, NodeSet[] spouses) = (NodeSet.Many(observed.Length), NodeSet.Many(observed.Length));

        // The first observed variables on the directed paths from each variable, which may be itself.
        NodeSet[] below = Array.ConvertAll(order, _ => new NodeSet(observed.Length));
        for (int i = order.Length - 1; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            int node = order[i];
            var effects = new NodeSet(observed.Length);
            Array.ForEach(graph.Neighbours(node, link => link.IsChild), child => effects.UnionWith(below[child]));
            if (place[node] < 0)
            {
                below[node] = effects;
                Confound(effects, effects);
                continue;
            }

            below[node].Add(place[node]);
            foreach (int effect in effects)
            {
                parents[effect].Add(place[node]);
            }
        }

        for (int node = 0; node < graph.Count; node++)
        {
            Array.ForEach(graph.Spouses(node), spouse => Confound(below[node], below[spouse]));
        }

        return new(
            Array.ConvertAll(parents, set => set.ToArray()),
            Array.ConvertAll(spouses, set => set.ToArray()),
            [.. order.Select(node => place[node]).Where(node => node >= 0)]);

        void Confound(NodeSet these, NodeSet those)
        {
            foreach (int node in these)
            {
                spouses[node].UnionWith(those);
                spouses[node].Remove(node);
            }
        }
    }
}
