using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>A graph's biconnected blocks, which tell whether a neighbour lies on a simple path to another variable.</summary>
internal sealed class BlockCutTree
{
    public const int NoBlock = -1;

    private const int NoParent = -1;

    // From a depth-first forest. The clock ticks, from 1, as each variable is entered, so its descendants are entered up to when it is left.
    private readonly int[] _entered;
    private readonly int[] _left;
    private readonly int[] _root;
    private readonly List<int>[] _children;

    // The block of the edge to each variable's parent. A block is named by the variable at which the search first went into it.
    private readonly int[] _block;

    /// <summary>Hopcroft and Tarjan's search, without recursion, since a path may be as long as the graph.</summary>
    public BlockCutTree(NodeSet[] neighbours)
    {
        int count = neighbours.Length;
        _entered = new int[count];
        _left = new int[count];
        _root = new int[count];
        _children = new List<int>[count];
        _block = new int[count];

        // The earliest entry among the neighbours of a variable and of its descendants.
        var lowest = new int[count];
        var parent = new int[count];
        var unvisited = new NodeSet.Enumerator[count];
        var order = new List<int>(count);
        for (int root = 0; root < count; root++)
        {
            if (_entered[root] == 0)
            {
                SearchFrom(root);
            }
        }

        foreach (int node in order)
        {
            if (parent[node] == NoParent)
            {
                _block[node] = NoBlock;
                continue;
            }

            bool reachesPastParent = lowest[node] < _entered[parent[node]];
            _block[node] = reachesPastParent ? _block[parent[node]] : node;
        }

        void SearchFrom(int root)
        {
            Enter(root, NoParent, root);
            int node = root;
            while (node != NoParent)
            {
                if (!unvisited[node].MoveNext())
                {
                    Leave(node);
                    node = parent[node];
                    continue;
                }

                int neighbour = unvisited[node].Current;
                if (_entered[neighbour] == 0)
                {
                    _children[node].Add(neighbour);
                    Enter(neighbour, node, root);
                    node = neighbour;
                }
                else
                {
                    lowest[node] = Math.Min(lowest[node], _entered[neighbour]);
                }
            }
        }

        void Enter(int node, int from, int root)
        {
            order.Add(node);
            _entered[node] = order.Count;
            _root[node] = root;
            _children[node] = [];
            lowest[node] = order.Count;
            parent[node] = from;
            unvisited[node] = neighbours[node].GetEnumerator();
        }

        void Leave(int node)
        {
            _left[node] = order.Count;
            if (parent[node] != NoParent)
            {
                lowest[parent[node]] = Math.Min(lowest[parent[node]], lowest[node]);
            }
        }
    }

    /// <summary>The block of the edge between two neighbours, which is that of the one that was entered later.</summary>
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
            bool liesUnderChild = _entered[child] <= _entered[to] && _entered[to] <= _left[child];
            if (liesUnderChild)
            {
                return _block[child];
            }
        }

        return _block[from];
    }
}
