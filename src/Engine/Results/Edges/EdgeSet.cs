using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>A graph's variables and edges, both numbered as the engine works with them and named as users see them.</summary>
internal sealed class EdgeSet
{
    private static readonly Comparer<Edge> EdgeOrder = Comparer<Edge>.Create((x, y) => x.A != y.A ? x.A - y.A : x.B - y.B);

    private readonly List<Edge> _numbered;

    // Made on first use, since replicates never look at them.
    private readonly Lazy<IReadOnlyList<CausalEdge>> _named;

    // Only with time, where a pair may have several edges.
    private readonly ILookup<(int, int), CausalEdge>? _byPair;

    /// <param name="variables">In ordinal order.</param>
    /// <param name="structure">Over the positions in <paramref name="variables"/>. Nobody changes it afterwards.</param>
    /// <param name="describe">Adds what is known of each edge, which it gets as numbers too, pointing the same way.</param>
    public EdgeSet(IReadOnlyList<string> variables, MixedGraph structure, Func<CausalEdge, Edge, CausalEdge> describe)
    {
        Variables = variables.ToFixedList();
        Structure = structure;
        _numbered = structure.Edges().ConvertAll(edge => edge.Normalized);
        _numbered.Sort(EdgeOrder);
        _named = new(() => _numbered.ConvertAll(edge => describe(CausalEdge.Of(edge, variables), edge)).ToFixedList());
    }

    /// <summary>Edges in time, which may form loops and join a pair more than once. <see cref="GraphBuilder.InTime"/> checks them first.</summary>
    /// <param name="variables">In ordinal order.</param>
    /// <param name="edges">Normalized, and each in a place of its own. Those from a variable to itself become <see cref="OwnPast"/>.</param>
    public EdgeSet(IReadOnlyList<string> variables, IEnumerable<CausalEdge> edges)
    {
        Variables = variables.ToFixedList();
        Dictionary<string, int> position = Enumerable.Range(0, variables.Count).ToDictionary(node => variables[node]);
        CausalEdge[] sorted = [.. edges.OrderBy(edge => position[edge.From]).ThenBy(edge => position[edge.To]).ThenBy(edge => edge.Place.Slot)];
        CausalEdge[] between = Array.FindAll(sorted, edge => edge.From != edge.To);
        OwnPast = Array.FindAll(sorted, edge => edge.From == edge.To).ToFixedList();
        _named = new(between.ToFixedList());
        _numbered = [.. between.Select(edge => new Edge(position[edge.From], position[edge.To], edge.FromMark, edge.ToMark))];
        _byPair = _numbered.Zip(between).ToLookup(edge => edge.First.Pair, edge => edge.Second);
        Structure = Summary(variables.Count, _numbered);
    }

    public IReadOnlyList<string> Variables { get; }

    /// <summary>With time this is a summary, with one edge for all those of a pair. It may have cycles, and two tails stand for feedback.</summary>
    public MixedGraph Structure { get; }

    public bool HasTime => _byPair is not null;

    public int Count => _numbered.Count;

    public IReadOnlyList<CausalEdge> Edges => _named.Value;

    /// <summary>The edges as <see cref="Edges"/> orders and points them, without counting their evidence.</summary>
    public IReadOnlyList<Edge> Numbered => _numbered;

    /// <summary>The lagged edges from variables to themselves. They are allowed for, and not shown among <see cref="Edges"/>.</summary>
    public IReadOnlyList<CausalEdge> OwnPast { get; } = FixedList<CausalEdge>.None;

    /// <summary>The edge between two numbered variables, whichever way it points, or null. With time it is the first of <see cref="AllBetween"/>.</summary>
    public CausalEdge? Between(int a, int b)
    {
        Edge edge = Structure.Between(a, b);
        return edge.IsAbsent ? null : _byPair?[edge.Pair].First() ?? Edges[_numbered.BinarySearch(edge.Normalized, EdgeOrder)];
    }

    public IEnumerable<CausalEdge> AllBetween(int a, int b) =>
        _byPair?[(Math.Min(a, b), Math.Max(a, b))] ?? (Between(a, b) is { } only ? [only] : []);

    /// <summary>The same edges, with more known of each.</summary>
    public EdgeSet With(Func<CausalEdge, Edge, CausalEdge> describe) => HasTime
        ? new(Variables, Edges.Zip(_numbered, describe).Concat(OwnPast))
        : new(Variables, Structure, (_, numbered) => describe(Between(numbered.A, numbered.B)!, numbered));

    private static MixedGraph Summary(int count, List<Edge> edges)
    {
        var summary = new MixedGraph(count);
        foreach (Edge edge in edges)
        {
            Edge soFar = summary.Between(edge.A, edge.B);
            summary.Set(edge with { AtA = MoreCausal(edge.AtA, soFar.AtA), AtB = MoreCausal(edge.AtB, soFar.AtB) });
        }

        return summary;
    }

    private static EdgeMark MoreCausal(EdgeMark one, EdgeMark other) =>
        one == EdgeMark.Tail || other == EdgeMark.Tail ? EdgeMark.Tail
        : one == EdgeMark.Circle || other == EdgeMark.Circle ? EdgeMark.Circle
        : EdgeMark.Arrow;
}
