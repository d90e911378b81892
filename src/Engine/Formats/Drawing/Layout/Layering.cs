using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Gives each variable a layer: causes above effects, edges short, and the ends of a hidden cause side by side where they can be.</summary>
internal static class Layering
{
    private const int TighteningRounds = 8;
    private const int MostSlidTogether = 24;

    /// <param name="graph">The edges that decide what is above what.</param>
    /// <param name="pairs">Every pair that will be drawn.</param>
    public static int[] Of(MixedGraph graph, MixedGraph pairs)
    {
        int[] order = CausalOrder(graph), rank = new int[graph.Count], layer = new int[graph.Count];
        for (int i = 0; i < order.Length; i++)
        {
            rank[order[i]] = i;
        }

        int[][] above = [.. Enumerable.Range(0, graph.Count).Select(node => graph.Neighbours(node, link => !link.IsSpouse && rank[link.Node] < rank[node]))];
        int[][] below = [.. Enumerable.Range(0, graph.Count).Select(node => graph.Neighbours(node, link => !link.IsSpouse && rank[link.Node] > rank[node]))];
        Array.ForEach(order, node => layer[node] = above[node].Length == 0 ? 0 : above[node].Max(parent => layer[parent]) + 1);
        for (int round = 0; round < TighteningRounds; round++)
        {
            // Going down at no gain lets the variables above follow.
            Array.ForEach([.. order.AsEnumerable().Reverse()], node => Slide(node, 1, below, above, layer, leastGain: 0));
            Array.ForEach(order, node => Slide(node, -1, above, below, layer, leastGain: 1));
        }

        AlignParts(graph, pairs, layer);
        return layer;
    }

    // Moves a variable, and those that it pushes along, as far as it can go, if that shortens more edges than it stretches.
    private static void Slide(int start, int direction, int[][] ahead, int[][] behind, int[] layer, int leastGain)
    {
        List<int> group = [start];
        for (int i = 0; i < group.Count && group.Count <= MostSlidTogether; i++)
        {
            int node = group[i];
            group.AddRange(Array.FindAll(ahead[node], next => Slack(node, next) == 0 && !group.Contains(next)));
        }

        if (group.Count <= MostSlidTogether && group.Sum(node => ahead[node].Length - behind[node].Length) >= leastGain)
        {
            int distance = group.SelectMany(node => ahead[node].Where(next => !group.Contains(next)).Select(next => Slack(node, next))).DefaultIfEmpty().Min();
            group.ForEach(node => layer[node] += direction * distance);
        }

        int Slack(int node, int next) => (direction * (layer[next] - layer[node])) - 1;
    }

    private static bool IsAbove(Link link) => new Edge(0, 1, link.Far, link.Near) is { Normalized.A: 0 } && link.Near != link.Far;

    // Edges without a direction spread from the best linked variable. A cycle is cut where the fewest causes are waiting.
    private static int[] CausalOrder(MixedGraph graph)
    {
        int[] waiting = [.. Enumerable.Range(0, graph.Count).Select(node => graph.Links(node).Count(IsAbove))];
        (var order, var placed, var reached) = (new List<int>(), new NodeSet(graph.Count), new bool[graph.Count]);
        var queue = new PriorityQueue<int, (int, bool, int, int)>(Enumerable.Range(0, graph.Count).Select(node => (node, Priority(node))));
        while (queue.TryDequeue(out int node, out _))
        {
            if (!placed.Add(node))
            {
                continue;
            }

            order.Add(node);
            foreach (Link link in graph.Links(node).Where(link => !link.IsSpouse))
            {
                waiting[link.Node] -= IsAbove(new(node, link.Far, link.Near)) ? 1 : 0;
                reached[link.Node] = true;
                queue.Enqueue(link.Node, Priority(link.Node));
            }
        }

        return [.. order];

        (int, bool, int, int) Priority(int node) => (waiting[node], !reached[node], -graph.Links(node).Length, node);
    }

    // Parts that no directed edge ties together can slide, until the first edge between them is level.
    private static void AlignParts(MixedGraph graph, MixedGraph pairs, int[] layer)
    {
        var fixedNodes = new NodeSet(graph.Count);
        for (int start = 0; start < graph.Count; start++)
        {
            var pending = new Queue<(int Node, int Layer)>([(start, layer[start])]);
            while (pending.TryDequeue(out (int Node, int Layer) next))
            {
                int shift = next.Layer - layer[next.Node];
                foreach (int node in Parts.Collect(graph, next.Node, fixedNodes, link => !link.IsSpouse))
                {
                    layer[node] += shift;
                    Array.ForEach(pairs.Links(node), link => pending.Enqueue((link.Node, layer[node])));
                }
            }
        }
    }
}
