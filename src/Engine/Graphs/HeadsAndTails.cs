namespace CausalDiscovery.Graphs;

/// <summary>A head and its tail, each in rising order.</summary>
internal readonly record struct HeadAndTail(int[] Head, int[] Tail);

/// <summary>
/// The heads of an acyclic graph of directed and bidirected edges. In a head no member is an ancestor of another,
/// and all lie in one district of the graph restricted to their ancestors. The tail is the rest of that district, and its parents.
/// </summary>
internal sealed class HeadsAndTails
{
    private readonly int[][] _parents;
    private readonly int[][] _spouses;
    private readonly NodeSet[] _ancestors;
    private readonly NodeSet[] _descendants;
    private readonly NodeSet?[] _districts;

    /// <summary>Unlike in a <see cref="MixedGraph"/>, a parent may be a spouse too.</summary>
    /// <param name="order">Every variable, parents before children.</param>
    public HeadsAndTails(int[][] parents, int[][] spouses, int[] order)
    {
        (_parents, _spouses, _districts) = (parents, spouses, new NodeSet?[order.Length]);
        (_ancestors, _descendants) = (NodeSet.Many(Count), NodeSet.Many(Count));
        for (int i = 0; i < Count; i++)
        {
            (int early, int late) = (order[i], order[^(i + 1)]);
            _ancestors[early].Add(early);
            Array.ForEach(parents[early], parent => _ancestors[early].UnionWith(_ancestors[parent]));
            _descendants[late].Add(late);
            Array.ForEach(parents[late], parent => _descendants[parent].UnionWith(_descendants[late]));
        }
    }

    public int Count => _parents.Length;

    public static HeadsAndTails Of(MixedGraph graph) => new(
        [.. Enumerable.Range(0, graph.Count).Select(graph.Parents)],
        [.. Enumerable.Range(0, graph.Count).Select(graph.Spouses)],
        graph.TopologicalOrder() ?? throw new ArgumentException("The graph has a cycle.", nameof(graph)));

    /// <summary>Each head once, lazily, with its tail.</summary>
    public IEnumerable<HeadAndTail> All(int largestHead = int.MaxValue, CancellationToken cancellation = default) =>
        Heads(largestHead, cancellation).Select(head => new HeadAndTail(head, TailOf(head)));

    /// <summary>Each head once, lazily. With a bound on their size, the time is polynomial.</summary>
    public IEnumerable<int[]> Heads(int largestHead, CancellationToken cancellation)
    {
        var pending = new Stack<Branch>();
        for (int first = 0; first < Count; first++)
        {
            for (int[]? members = [first]; members is not null; members = Next(pending))
            {
                cancellation.ThrowIfCancellationRequested();
                NodeSet district = DistrictAmongAncestors(members);
                if (Array.TrueForAll(members, district.Contains))
                {
                    yield return [.. members.Order()];
                }

                if (members.Length < largestHead && _spouses[first].Length > 0)
                {
                    pending.Push(Grow(members, district, pending.TryPeek(out Branch? outer) ? outer.Open : WholeDistrict(first)));
                }
            }
        }
    }

    public int[] TailOf(int[] head)
    {
        NodeSet tail = WithParents(DistrictAmongAncestors(head));
        Array.ForEach(head, tail.Remove);
        return tail.ToArray();
    }

    public bool IsHead(int[] set) => Barren(set).Length == set.Length && Array.TrueForAll(set, DistrictAmongAncestors(set).Contains);

    /// <summary>Whether the set is a head with part of its tail, which is to say ac-connected.</summary>
    public bool IsHeadWithPartOfTail(int[] set)
    {
        int[] head = Barren(set);
        NodeSet district = DistrictAmongAncestors(head);
        return Array.TrueForAll(head, district.Contains) && Array.TrueForAll(set, WithParents(district).Contains);
    }

    /// <summary>No head with its tail is larger: the size of the largest district with its parents.</summary>
    public int SizeBound() => Enumerable.Range(0, Count).Select(WholeDistrict).Distinct().Select(district => WithParents(district).ToArray().Length).DefaultIfEmpty().Max();

    // A variable that has been tried is closed to the later branches, so no set comes up twice.
    private static int[]? Next(Stack<Branch> pending)
    {
        for (; pending.TryPeek(out Branch? branch); pending.Pop())
        {
            if (branch.Candidates.TryDequeue(out int node))
            {
                branch.Open.Remove(node);
                return [.. branch.Members, node];
            }
        }

        return null;
    }

    // A larger head's district takes in a spouse of this district, so that head has a descendant of the spouse.
    private Branch Grow(int[] members, NodeSet district, NodeSet wasOpen)
    {
        (NodeSet open, NodeSet border, NodeSet reached) = (wasOpen.Clone(), district.Clone(), new(Count));
        foreach (int node in district)
        {
            foreach (int spouse in _spouses[node])
            {
                if (border.Add(spouse))
                {
                    reached.UnionWith(_descendants[spouse]);
                }
            }
        }

        reached.IntersectWith(open);
        var candidates = new Queue<int>();
        foreach (int node in reached)
        {
            if (node > members[0] && !Array.Exists(members, member => _ancestors[member].Contains(node) || _ancestors[node].Contains(member)))
            {
                candidates.Enqueue(node);
            }
        }

        return new(members, candidates, open);
    }

    private int[] Barren(int[] set) => Array.FindAll(set, node => !Array.Exists(set, other => other != node && _ancestors[other].Contains(node)));

    private NodeSet DistrictAmongAncestors(int[] members)
    {
        var ancestors = new NodeSet(Count);
        Array.ForEach(members, member => ancestors.UnionWith(_ancestors[member]));
        return District(members[0], ancestors);
    }

    private NodeSet WholeDistrict(int node)
    {
        if (_districts[node] is null)
        {
            NodeSet district = District(node, null);
            foreach (int member in district)
            {
                _districts[member] = district;
            }
        }

        return _districts[node]!.Value;
    }

    private NodeSet District(int start, NodeSet? within)
    {
        var district = new NodeSet(Count);
        district.Add(start);
        var pending = new Stack<int>([start]);
        while (pending.TryPop(out int node))
        {
            foreach (int spouse in _spouses[node])
            {
                if (within?.Contains(spouse) != false && district.Add(spouse))
                {
                    pending.Push(spouse);
                }
            }
        }

        return district;
    }

    private NodeSet WithParents(NodeSet district)
    {
        NodeSet all = district.Clone();
        foreach (int node in district)
        {
            Array.ForEach(_parents[node], parent => all.Add(parent));
        }

        return all;
    }

    private sealed record Branch(int[] Members, Queue<int> Candidates, NodeSet Open);
}
