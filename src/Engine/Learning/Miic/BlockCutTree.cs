using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>A graph's biconnected blocks, which tell whether a neighbour lies on a simple path to another variable.</summary>
internal sealed class BlockCutTree
{
    public const int NoBlock = -1;

    // From a depth-first forest: when each variable was entered and left, its root, its children, and its parent edge's block.
    private readonly int[] _entered, _left, _root, _block;
    private readonly List<int>[] _children;

    public BlockCutTree(NodeSet[] neighbours)
    {
        int count = neighbours.Length, clock = 0;
        (_entered, _left, _root, _block, _children) = (new int[count], new int[count], new int[count], new int[count], new List<int>[count]);
        (var parent, var lowest) = (new int[count], new int[count]);
        var unvisited = new NodeSet.Enumerator[count];
        var order = new List<int>(count);
        for (int root = 0; root < count; root++)
        {
            for (int node = _entered[root] == 0 ? Enter(root, -1, root) : -1; node >= 0;)
            {
                if (!unvisited[node].MoveNext())
                {
                    (int child, _left[node], node) = (node, clock, parent[node]);
                    if (node >= 0)
                    {
                        lowest[node] = Math.Min(lowest[node], lowest[child]);
                    }
                }
                else if (_entered[unvisited[node].Current] == 0)
                {
                    _children[node].Add(unvisited[node].Current);
                    node = Enter(unvisited[node].Current, node, root);
                }
                else
                {
                    lowest[node] = Math.Min(lowest[node], _entered[unvisited[node].Current]);
                }
            }
        }

        foreach (int node in order)
        {
            _block[node] = parent[node] < 0 ? NoBlock : lowest[node] >= _entered[parent[node]] ? node : _block[parent[node]];
        }

        int Enter(int node, int from, int root)
        {
            lowest[node] = _entered[node] = ++clock;
            (parent[node], _root[node], _children[node], unvisited[node]) = (from, root, [], neighbours[node].GetEnumerator());
            order.Add(node);
            return node;
        }
    }

    /// <summary>The block of the edge between two neighbours.</summary>
    public int BlockOf(int a, int b) => _block[_entered[a] > _entered[b] ? a : b];

    /// <summary>The block by which every path from one variable to another leaves the first.</summary>
    public int BlockTowards(int from, int to)
    {
        if (_root[from] != _root[to])
        {
            return NoBlock;
        }

        foreach (int child in _children[from])
        {
            if (_entered[child] <= _entered[to] && _entered[to] <= _left[child])
            {
                return _block[child];
            }
        }

        return _block[from];
    }
}
