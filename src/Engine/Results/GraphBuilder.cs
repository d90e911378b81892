using System.Globalization;
using System.Text.RegularExpressions;
using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>Makes a graph from named edges, as a user or a file gives them.</summary>
internal static partial class GraphBuilder
{
    /// <summary>Past this, a lag is taken for a slip.</summary>
    public const int LongestLag = 1_000_000;

    /// <summary>Reads "A o-> B". Names may hold spaces, so the symbol needs one on each side unless it cannot be part of a name.</summary>
    public static CausalEdge ParseEdge(string text)
    {
        text = text?.Trim() ?? "";
        Match lag = LagAtEnd().Match(text);
        string ends = lag.Success ? text[..lag.Index] : text;
        List<CausalEdge> readings = Readings(ends, spaced: true);
        readings = readings.Count > 0 ? readings : Readings(ends, spaced: false);
        return readings.Count == 1
            ? readings[0] with { Lag = lag.Success ? int.Parse(lag.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0 }
            : throw new CausalDiscoveryException(
                "InvalidEdge",
                FaultKind.InvalidArgument,
                $"'{text}' is not one edge. Write two names with -->, <->, o->, o-o or --- between them, such as 'A --> B'.");
    }

    /// <summary>
    /// Edges may point either way and keep what is known of them.
    /// Without a stage, a graph with circles is a PAG. If any edge has a lag or a delay, the graph has time.
    /// </summary>
    public static CausalGraph FromEdges(IEnumerable<string> variables, IEnumerable<CausalEdge> edges, GraphStage? stage = null)
    {
        CausalEdge[] given = [.. edges];
        if (Array.Exists(given, edge => edge.Lag != 0 || edge.Delay is not null))
        {
            bool hasCircles = Array.Exists(given, edge => edge.FromMark == EdgeMark.Circle || edge.ToMark == EdgeMark.Circle);
            return InTime(variables, given, new(stage ?? (hasCircles ? GraphStage.Pag : GraphStage.Given)));
        }

        string[] names = NamesOf(variables, given);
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

    /// <summary>
    /// A graph with time. An edge with a lag or a delay goes from the earlier variable to the later, which may be itself.
    /// A pair may have one edge each way for each lag, and one more in which no time passes.
    /// </summary>
    public static CausalGraph InTime(IEnumerable<string> variables, IEnumerable<CausalEdge> edges, GraphOrigin origin)
    {
        var byPlace = new Dictionary<EdgePlace, CausalEdge>();
        foreach (CausalEdge edge in edges.Select(edge => edge.Normalized()))
        {
            CheckTime(edge);
            if (byPlace.TryGetValue(edge.Place, out CausalEdge? earlier) && !earlier.Equals(edge))
            {
                throw Conflict(earlier, edge);
            }

            byPlace[edge.Place] = edge with { IsProvisional = origin.Stage.IsLearningStep() };
        }

        return new(new EdgeSet(NamesOf(variables, byPlace.Values), byPlace.Values), origin);
    }

    [GeneratedRegex(@"\s+\(lag ([0-9]{1,9})\)$")]
    private static partial Regex LagAtEnd();

    private static string[] NamesOf(IEnumerable<string> variables, IEnumerable<CausalEdge> edges)
    {
        string[] names = [.. variables.Concat(edges.SelectMany(edge => new[] { edge.From, edge.To })).Distinct().Order(StringComparer.Ordinal)];
        return Array.Exists(names, string.IsNullOrWhiteSpace)
            ? throw new CausalDiscoveryException("EmptyVariableName", FaultKind.InvalidArgument, "A variable has no name. Give each one a name.")
            : names;
    }

    private static void CheckTime(CausalEdge edge)
    {
        if (edge.From == edge.To && !edge.IsDelayed)
        {
            throw SelfLoop(edge);
        }

        bool pointsBack = edge.IsDelayed && edge.FromMark == EdgeMark.Arrow && edge.ToMark != EdgeMark.Arrow;
        if (pointsBack || edge.Lag is < 0 or > LongestLag || edge.Delay < TimeSpan.Zero)
        {
            throw new CausalDiscoveryException(
                "InvalidLag",
                FaultKind.InvalidArgument,
                $"The edge '{edge}' must run forward in time. Write the earlier variable first, with a lag from 0 to {LongestLag:N0} and no negative delay.");
        }
    }

    private static CausalDiscoveryException SelfLoop(CausalEdge edge) =>
        new("SelfLoop", FaultKind.InvalidArgument, $"The edge '{edge}' joins a variable to itself. Leave it out.");

    private static CausalDiscoveryException Conflict(CausalEdge earlier, CausalEdge edge) =>
        new("ConflictingEdges", FaultKind.InvalidArgument, $"The edges '{earlier}' and '{edge}' join the same pair. Keep one of them.");

    private static void Check(CausalEdge edge, Edge numbered, Edge earlier, string[] names)
    {
        if (numbered.A == numbered.B)
        {
            throw SelfLoop(edge);
        }

        if (!earlier.IsAbsent && earlier != numbered)
        {
            throw Conflict(CausalEdge.Of(earlier, names), edge);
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
