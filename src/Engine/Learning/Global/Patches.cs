using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Splits the differences between two graphs into patches that can be swapped one at a time.</summary>
internal static class Patches
{
    /// <summary>
    /// The variables whose parents differ, in patches by their lowest member, each in rising order.
    /// Two of them are in one patch if one is a parent of the other in just one of the graphs.
    /// </summary>
    /// <param name="withSpouses">A graph whose bidirected edges keep their ends in one patch too, since those are scored together.</param>
    public static List<int[]> Between(int[][] first, int[][] second, MixedGraph? withSpouses = null)
    {
        var patchOf = new int[first.Length];
        var differs = new bool[first.Length];
        for (int node = 0; node < first.Length; node++)
        {
            patchOf[node] = node;
            differs[node] = !first[node].AsSpan().SequenceEqual(second[node]);
        }

        int[] changed = [.. Enumerable.Range(0, first.Length).Where(node => differs[node])];
        List<int> members = [.. changed];
        foreach (int node in changed)
        {
            foreach (int parent in Sorted.Union(first[node], second[node]))
            {
                bool isInOneOnly = first[node].AsSpan().Contains(parent) != second[node].AsSpan().Contains(parent);
                if (isInOneOnly && differs[parent])
                {
                    Join(node, parent);
                }
            }

            foreach (int spouse in withSpouses is null ? [] : DistrictScore.Members(withSpouses, node))
            {
                Join(node, spouse);
                members.Add(spouse);
            }
        }

        return [.. members.Distinct().Order().GroupBy(Root, (_, patch) => patch.ToArray())];

        void Join(int a, int b) => patchOf[Root(a)] = Root(b);

        int Root(int node)
        {
            while (patchOf[node] != node)
            {
                patchOf[node] = patchOf[patchOf[node]];
                node = patchOf[node];
            }

            return node;
        }
    }
}
