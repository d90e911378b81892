namespace CausalDiscovery.Graphs;

/// <summary>A pair of variables and the mark at each. With both marks <see cref="EdgeMark.None"/> it is the absent edge.</summary>
internal readonly record struct Edge(int A, int B, EdgeMark AtA, EdgeMark AtB)
{
    public bool IsAbsent => AtA == EdgeMark.None;

    public bool IsDirected => (AtA, AtB) is (EdgeMark.Tail, EdgeMark.Arrow) or (EdgeMark.Arrow, EdgeMark.Tail);

    public bool IsBidirected => AtA == EdgeMark.Arrow && AtB == EdgeMark.Arrow;

    /// <summary>The same edge, written from its other end.</summary>
    public Edge Flipped => new(B, A, AtB, AtA);

    /// <summary>The same edge as it is written for users: pointing right, or else in order of name.</summary>
    public Edge Normalized => (AtA == AtB ? A > B : AtA == EdgeMark.Arrow || AtB == EdgeMark.Tail) ? Flipped : this;

    /// <summary>The two variables, the lower first.</summary>
    public (int Low, int High) Pair => A < B ? (A, B) : (B, A);

    public static Edge Absent(int a, int b) => new(a, b, EdgeMark.None, EdgeMark.None);

    public static Edge Directed(int from, int to) => new(from, to, EdgeMark.Tail, EdgeMark.Arrow);

    public static Edge Bidirected(int a, int b) => new(a, b, EdgeMark.Arrow, EdgeMark.Arrow);

    public static Edge Undirected(int a, int b) => new(a, b, EdgeMark.Tail, EdgeMark.Tail);

    /// <summary>This edge has every mark of the other that is no circle. Both are written from the same end.</summary>
    public bool Settles(Edge open) => !IsAbsent && (open.AtA == EdgeMark.Circle || open.AtA == AtA) && (open.AtB == EdgeMark.Circle || open.AtB == AtB);

    public bool SameAs(Edge other) => this == other || this == other.Flipped;
}

/// <summary>An edge as one of its variables sees it: the other variable, the mark at this end and the mark at that one.</summary>
internal readonly record struct Link(int Node, EdgeMark Near, EdgeMark Far)
{
    public bool IsParent => Near == EdgeMark.Arrow && Far == EdgeMark.Tail;

    public bool IsChild => Near == EdgeMark.Tail && Far == EdgeMark.Arrow;

    public bool IsSpouse => Near == EdgeMark.Arrow && Far == EdgeMark.Arrow;
}
