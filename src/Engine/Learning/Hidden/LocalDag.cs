using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>An immutable DAG of a few variables, the last of which is hidden.</summary>
/// <param name="parents">Each variable's, in rising order.</param>
internal sealed class LocalDag(int[][] parents)
{
    private int[]? _members;

    public int Hidden => parents.Length - 1;

    /// <summary>The hidden variable's children.</summary>
    public int[] Members => _members ??= [.. Enumerable.Range(0, Hidden).Where(node => parents[node] is [.., int last] && last == Hidden)];

    /// <summary>The families that hold the hidden variable.</summary>
    public Family[] HiddenFamilies => [.. Members.Append(Hidden).Select(node => new Family(node, parents[node]))];

    public int[] Parents(int node) => parents[node];

    public bool HasArc(int from, int to) => parents[to].AsSpan().Contains(from);

    public bool Adjacent(int a, int b) => HasArc(a, b) || HasArc(b, a);

    public LocalDag WithParents(int node, int[] own)
    {
        int[][] all = [.. parents];
        all[node] = own;
        return new(all);
    }

    public LocalDag With(int from, int to) => WithParents(to, Sorted.With(parents[to], from));

    public LocalDag Without(int from, int to) => WithParents(to, Sorted.Without(parents[to], from));

    /// <summary>The variables, each after its ancestors.</summary>
    public IEnumerable<int> InOrder(int[] nodes) => nodes.OrderBy(node => AncestorsOf(node).Count(isAncestor => isAncestor));

    public bool IsOnCycle(int node) => AncestorsOf(node)[node];

    private bool[] AncestorsOf(int node)
    {
        var seen = new bool[parents.Length];
        var waiting = new Stack<int>([node]);
        while (waiting.TryPop(out int next))
        {
            foreach (int parent in parents[next])
            {
                if (!seen[parent])
                {
                    seen[parent] = true;
                    waiting.Push(parent);
                }
            }
        }

        return seen;
    }
}
