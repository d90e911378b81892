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
        foreach (int[] patch in Patches.Between(parents, others))
        {
            double rise = 0;
            Array.ForEach(patch, node => rise += second.ScoreOf(node) - first.ScoreOf(node));
            if (rise < -Climb.Tie)
            {
                var mixed = (int[][])parents.Clone();
                Array.ForEach(patch, node => mixed[node] = others[node]);
                if (Sort(mixed, order) is { } sorted)
                {
                    parents = mixed;
                    order = sorted;
                }
            }
        }

        return order;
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
