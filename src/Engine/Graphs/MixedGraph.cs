namespace CausalDiscovery.Graphs;

/// <summary>Numbered variables with at most one edge a pair.</summary>
internal sealed class MixedGraph
{
    // Each array is sorted by node and replaced, never changed, so clones share them and a loop may edit the graph.
    private readonly Link[][] _links;

    public MixedGraph(int count, params IEnumerable<Edge> edges)
    {
        _links = new Link[count][];
        Array.Fill(_links, []);
        foreach (Edge edge in edges)
        {
            Set(edge);
        }
    }

    private MixedGraph(Link[][] links) => _links = links;

    public int Count => _links.Length;

    public bool HasCircles => Array.Exists(_links, links => Array.Exists(links, link => link.Near == EdgeMark.Circle));

    public MixedGraph Clone() => new((Link[][])_links.Clone());

    /// <summary>Gives the variable the edges that it has in the other graph. Their other ends must follow.</summary>
    public void CopyLinksOf(int node, MixedGraph other) => _links[node] = other._links[node];

    /// <summary>The variable's edges, by rising neighbour.</summary>
    public Link[] Links(int node) => _links[node];

    public int[] Parents(int node) => Neighbours(node, link => link.IsParent);

    public int[] Spouses(int node) => Neighbours(node, link => link.IsSpouse);

    public int[] Neighbours(int node, Predicate<Link> which)
    {
        var found = new List<int>(_links[node].Length);
        foreach (Link link in _links[node])
        {
            if (which(link))
            {
                found.Add(link.Node);
            }
        }

        return [.. found];
    }

    public bool Adjacent(int a, int b) => Find(_links[a], b) >= 0;

    /// <summary>The mark at <paramref name="node"/> on its edge with <paramref name="other"/>.</summary>
    public EdgeMark MarkAt(int node, int other) => Between(node, other).AtA;

    public bool IsParent(int parent, int child) => Between(parent, child) is { AtA: EdgeMark.Tail, AtB: EdgeMark.Arrow };

    public Edge Between(int a, int b)
    {
        int index = Find(_links[a], b);
        return index < 0 ? Edge.Absent(a, b) : new(a, b, _links[a][index].Near, _links[a][index].Far);
    }

    /// <summary>Every edge once, with A below B, in rising order.</summary>
    public List<Edge> Edges()
    {
        var edges = new List<Edge>();
        for (int a = 0; a < Count; a++)
        {
            foreach (Link link in _links[a])
            {
                if (a < link.Node)
                {
                    edges.Add(new(a, link.Node, link.Near, link.Far));
                }
            }
        }

        return edges;
    }

    /// <summary>Adds, replaces or, with an absent edge, removes.</summary>
    public void Set(Edge edge)
    {
        Put(edge.A, new(edge.B, edge.AtA, edge.AtB));
        Put(edge.B, new(edge.A, edge.AtB, edge.AtA));
    }

    public void SetMark(int node, int other, EdgeMark mark) => Set(Between(node, other) with { AtA = mark });

    /// <summary>This graph without its edges between pairs that the other does not link.</summary>
    public MixedGraph OnPairsOf(MixedGraph other) => new(Count, Edges().FindAll(edge => other.Adjacent(edge.A, edge.B)));

    public bool SameAs(MixedGraph other)
    {
        bool same = Count == other.Count;
        for (int node = 0; same && node < Count; node++)
        {
            same = _links[node].AsSpan().SequenceEqual(other._links[node]);
        }

        return same;
    }

    /// <summary>The other graph's edge for each pair on which the two differ, with A below B, in rising order.</summary>
    public List<Edge> ChangesTo(MixedGraph other)
    {
        List<Edge> changes = other.Edges().FindAll(edge => Between(edge.A, edge.B) != edge);
        changes.AddRange(Edges().FindAll(edge => !other.Adjacent(edge.A, edge.B)).ConvertAll(edge => Edge.Absent(edge.A, edge.B)));
        changes.Sort((x, y) => x.A != y.A ? x.A - y.A : x.B - y.B);
        return changes;
    }

    private static int Find(Link[] links, int node)
    {
        int low = 0, high = links.Length - 1;
        while (low <= high)
        {
            int middle = (low + high) >> 1;
            if (links[middle].Node == node)
            {
                return middle;
            }

            (low, high) = links[middle].Node < node ? (middle + 1, high) : (low, middle - 1);
        }

        return ~low;
    }

    private void Put(int node, Link link)
    {
        Link[] old = _links[node];
        int index = Find(old, link.Node);
        int before = index < 0 ? ~index : index, after = index < 0 ? before : index + 1;
        int added = link.Near == EdgeMark.None ? 0 : 1;
        var links = new Link[before + added + old.Length - after];
        Array.Copy(old, links, before);
        Array.Copy(old, after, links, before + added, old.Length - after);
        if (added > 0)
        {
            links[before] = link;
        }

        _links[node] = links;
    }
}
