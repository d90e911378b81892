using CausalDiscovery.Graphs;

namespace CausalDiscovery.Tests;

/// <summary>Graph theory straight from the definitions, for small graphs. Sets of variables are bit masks.</summary>
internal static class BruteForce
{
    public static bool IsAncestor(MixedGraph graph, int a, int b, int visited = 0) =>
        a == b || graph.Links(a).Any(link => link.IsChild && !Has(visited, link.Node) && IsAncestor(graph, link.Node, b, visited | (1 << a)));

    public static bool IsAncestral(MixedGraph graph) => graph.Edges().All(edge =>
        (edge.IsDirected || edge.IsBidirected)
        && !(edge.AtA == EdgeMark.Arrow && IsAncestor(graph, edge.A, edge.B))
        && !(edge.AtB == EdgeMark.Arrow && IsAncestor(graph, edge.B, edge.A)));

    /// <summary>No path has all its colliders, and none of its other inner variables, among the given ones or their ancestors.</summary>
    public static bool Separated(MixedGraph graph, int x, int y, int given)
    {
        return !Connects(x, EdgeMark.None, 1 << x);

        bool Connects(int node, EdgeMark arrival, int visited) => node == y || graph.Links(node).Any(link =>
            !Has(visited, link.Node) && (node == x || Passes(node, arrival, link.Near)) && Connects(link.Node, link.Far, visited | (1 << link.Node)));

        bool Passes(int node, EdgeMark arrival, EdgeMark departure) => arrival == EdgeMark.Arrow && departure == EdgeMark.Arrow
            ? Members(given).Any(member => IsAncestor(graph, node, member))
            : !Has(given, node);
    }

    public static IEnumerable<(int X, int Y, int Given)> Queries(int count) => TestGraphs.Pairs(count).SelectMany(pair =>
        Enumerable.Range(0, 1 << count).Where(given => !Has(given, pair.A) && !Has(given, pair.B)).Select(given => (pair.A, pair.B, given)));

    public static bool Equivalent(MixedGraph first, MixedGraph second) =>
        Queries(first.Count).All(query => Separated(first, query.X, query.Y, query.Given) == Separated(second, query.X, query.Y, query.Given));

    /// <summary>Every ancestral graph with this one's adjacencies and m-separations.</summary>
    public static IEnumerable<MixedGraph> EquivalentGraphs(MixedGraph mag)
    {
        (int X, int Y, int Given)[] queries = [.. Queries(mag.Count).Where(query => !mag.Adjacent(query.X, query.Y))];
        bool[] answers = [.. queries.Select(query => Separated(mag, query.X, query.Y, query.Given))];
        IEnumerable<MixedGraph> graphs = [new MixedGraph(mag.Count)];
        foreach (Edge edge in mag.Edges())
        {
            Edge[] forms = [Edge.Directed(edge.A, edge.B), Edge.Directed(edge.B, edge.A), Edge.Bidirected(edge.A, edge.B)];
            graphs = graphs.SelectMany(graph => forms.Select(form => new MixedGraph(mag.Count, [.. graph.Edges(), form]))).Where(IsAncestral);
        }

        return graphs.Where(graph => queries.Select(query => Separated(graph, query.X, query.Y, query.Given)).SequenceEqual(answers));
    }

    /// <summary>The marks that all the graphs share, and circles elsewhere.</summary>
    public static MixedGraph SharedMarks(IReadOnlyList<MixedGraph> graphs)
    {
        return new(graphs[0].Count, graphs[0].Edges().Select(edge => edge with { AtA = Shared(edge.A, edge.B), AtB = Shared(edge.B, edge.A) }));

        EdgeMark Shared(int node, int other) =>
            graphs.All(graph => graph.MarkAt(node, other) == graphs[0].MarkAt(node, other)) ? graphs[0].MarkAt(node, other) : EdgeMark.Circle;
    }

    public static IEnumerable<int> Members(int set) => Enumerable.Range(0, 31).Where(node => Has(set, node));

    public static bool Has(int set, int node) => (set & (1 << node)) != 0;
}
