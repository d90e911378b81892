using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>Makes a graph from named edges, as a user or a file gives them.</summary>
internal static class GraphBuilder
{
    /// <summary>Reads "A o-> B". Names may hold spaces, so the symbol needs one on each side unless it cannot be part of a name.</summary>
    public static CausalEdge ParseEdge(string text)
    {
        text = text?.Trim() ?? "";
        List<CausalEdge> readings = Readings(text, spaced: true);
        readings = readings.Count > 0 ? readings : Readings(text, spaced: false);
        return readings.Count == 1
            ? readings[0]
            : throw new CausalDiscoveryException(
                "InvalidEdge",
                FaultKind.InvalidArgument,
                $"'{text}' is not one edge. Write two names with -->, <->, o->, o-o or --- between them, such as 'A --> B'.");
    }

    /// <summary>
    /// Edges may point either way and keep what is known of them.
    /// Without a stage, a graph with circles is a PAG.
    /// </summary>
    public static CausalGraph FromEdges(IEnumerable<string> variables, IEnumerable<CausalEdge> edges, GraphStage? stage = null)
    {
        CausalEdge[] given = [.. edges];
        string[] names = [.. variables.Concat(given.SelectMany(edge => new[] { edge.From, edge.To })).Distinct().Order(StringComparer.Ordinal)];
        if (Array.Exists(names, string.IsNullOrWhiteSpace))
        {
            throw new CausalDiscoveryException("EmptyVariableName", FaultKind.InvalidArgument, "A variable has no name. Give each one a name.");
        }

        var structure = new MixedGraph(names.Length);
        var known = new Dictionary<Edge, CausalEdge>();
        foreach (CausalEdge edge in given)
        {
            var numbered = new Edge(Position(edge.From), Position(edge.To), edge.FromMark, edge.ToMark);
            Check(edge, numbered, structure.Between(numbered.A, numbered.B), names);
            structure.Set(numbered);
            known[numbered.Normalized] = edge.Normalized();
        }

        stage ??= structure.HasCircles ? GraphStage.Pag : GraphStage.Given;
        return new(names, structure, stage.Value, (bare, numbered) => known.GetValueOrDefault(numbered, bare));

        int Position(string name) => Array.BinarySearch(names, name, StringComparer.Ordinal);
    }

    private static void Check(CausalEdge edge, Edge numbered, Edge earlier, string[] names)
    {
        if (numbered.A == numbered.B)
        {
            throw new CausalDiscoveryException("SelfLoop", FaultKind.InvalidArgument, $"The edge '{edge}' joins a variable to itself. Leave it out.");
        }

        if (!earlier.IsAbsent && earlier != numbered)
        {
            throw new CausalDiscoveryException(
                "ConflictingEdges",
                FaultKind.InvalidArgument,
                $"The edges '{CausalEdge.Of(earlier, names)}' and '{edge}' join the same pair. Keep one of them.");
        }
    }

    private static List<CausalEdge> Readings(string text, bool spaced)
    {
        var readings = new List<CausalEdge>();
        for (int at = 1; at + 3 < text.Length; at++)
        {
            if (EdgeSymbol.TryParse(text.AsSpan(at, 3), out EdgeMark left, out EdgeMark right)
                && (spaced ? char.IsWhiteSpace(text[at - 1]) && char.IsWhiteSpace(text[at + 3]) : IsBare(text, at, left, right)))
            {
                readings.Add(new(text[..at].TrimEnd(), left, right, text[(at + 3)..].TrimStart()));
            }
        }

        return readings;
    }

    // In "Foo->B" the o may belong to the name, and "A--->B" or "A<-->B" is a slip, so neither is guessed at.
    private static bool IsBare(string text, int at, EdgeMark left, EdgeMark right) =>
        left != EdgeMark.Circle && right != EdgeMark.Circle && text[at - 1] is not ('-' or '<') && text[at + 3] is not ('-' or '>');
}
