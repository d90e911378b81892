using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>A graph's variables and edges, both numbered as the engine works with them and named as users see them.</summary>
internal sealed class EdgeSet
{
    private static readonly Comparer<Edge> EdgeOrder = Comparer<Edge>.Create((x, y) => x.A != y.A ? x.A - y.A : x.B - y.B);

    private readonly List<Edge> _numbered;

    // Made on first use, since replicates never look at them.
    private readonly Lazy<IReadOnlyList<CausalEdge>> _named;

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

    public IReadOnlyList<string> Variables { get; }

    public MixedGraph Structure { get; }

    public int Count => _numbered.Count;

    public IReadOnlyList<CausalEdge> Edges => _named.Value;

    /// <summary>The edge between two numbered variables, whichever way it points, or null.</summary>
    public CausalEdge? Between(int a, int b)
    {
        Edge edge = Structure.Between(a, b);
        return edge.IsAbsent ? null : Edges[_numbered.BinarySearch(edge.Normalized, EdgeOrder)];
    }

    /// <summary>The same edges, with more known of each.</summary>
    public EdgeSet With(Func<CausalEdge, Edge, CausalEdge> describe) =>
        new(Variables, Structure, (_, numbered) => describe(Between(numbered.A, numbered.B)!, numbered));
}
