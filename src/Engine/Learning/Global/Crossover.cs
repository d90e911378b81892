using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// Combines two DAGs by taking each patch on which they differ from the one that scores it better.
/// On a wide table, a chain that is worse overall is still better in many places.
/// </summary>
internal static class Crossover
{
    /// <summary>An order that allows the combined DAG, and is otherwise close to the first chain's.</summary>
    public static int[] Order(OrderChain first, OrderChain second)
    {
        int[] order = first.Order();
        int[][] parents = first.Parents();
        int[][] others = second.Parents();
        foreach (List<int> patch in Patches(parents, others))
        {
            double rise = 0;
            patch.ForEach(node => rise += second.ScoreOf(node) - first.ScoreOf(node));
            if (rise < -Climb.Tie)
            {
                var mixed = (int[][])parents.Clone();
                patch.ForEach(node => mixed[node] = others[node]);
                if (Sort(mixed, order) is { } sorted)
                {
                    parents = mixed;
                    order = sorted;
                }
            }
        }

        return order;
    }

    // Two variables whose parents differ are in one patch if one is a parent of the other in just one of the DAGs.
    private static List<List<int>> Patches(int[][] first, int[][] second)
    {
        var joined = new MixedGraph(first.Length);
        for (int node = 0; node < first.Length; node++)
        {
            foreach (int parent in Sorted.Union(first[node], second[node]))
            {
                bool isInOneOnly = first[node].AsSpan().Contains(parent) != second[node].AsSpan().Contains(parent);
                if (isInOneOnly && Differs(parent))
                {
                    joined.Set(Edge.Bidirected(parent, node));
                }
            }
        }

        List<List<int>> patches = [];
        var seen = new NodeSet(first.Length);
        for (int node = 0; node < first.Length; node++)
        {
            if (Differs(node) && !seen.Contains(node))
            {
                NodeSet patch = joined.District(node);
                seen.UnionWith(patch);
                patches.Add([.. patch.ToArray()]);
            }
        }

        return patches;

        bool Differs(int node) => !first[node].AsSpan().SequenceEqual(second[node]);
    }

    // Goes through the old order, and puts each variable's missing ancestors just before it. Null if there is a cycle.
    private static int[]? Sort(int[][] parents, int[] old)
    {
        var order = new List<int>(old.Length);
        var entered = new NodeSet(old.Length);
        var placed = new NodeSet(old.Length);
        var path = new Stack<int>();
        foreach (int start in old)
        {
            if (entered.Add(start))
            {
                path.Push(start);
            }

            while (path.TryPeek(out int node))
            {
                int waiting = 0;
                while (waiting < parents[node].Length && placed.Contains(parents[node][waiting]))
                {
                    waiting++;
                }

                if (waiting == parents[node].Length)
                {
                    placed.Add(node);
                    order.Add(path.Pop());
                }
                else if (entered.Add(parents[node][waiting]))
                {
                    path.Push(parents[node][waiting]);
                }
                else
                {
                    return null;
                }
            }
        }

        return [.. order];
    }
}
