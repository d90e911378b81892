using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>A graph against a reference, both as they are, counted as the paper does. A share is 0 where nothing is right.</summary>
public sealed class GraphComparison
{
    private readonly int _edges;
    private readonly int _referenceEdges;
    private readonly Lazy<IReadOnlyList<EdgeDifference>> _differences;

    private GraphComparison(CausalGraph reference, CausalGraph graph)
    {
        string[] names = [.. reference.Variables.Union(graph.Variables).Order(StringComparer.Ordinal)];
        (MixedGraph truth, MixedGraph found) = (Over(names, reference), Over(names, graph));
        foreach (Edge edge in found.Edges())
        {
            Edge known = truth.Between(edge.A, edge.B);
            _edges++;
            Right += !known.IsAbsent && (Arrowheads(known) == (false, false) || Arrowheads(known) == Arrowheads(edge)) ? 1 : 0;
            Bidirected += edge.IsBidirected ? 1 : 0;
            BidirectedRight += edge.IsBidirected && known.IsBidirected ? 1 : 0;
        }

        foreach (Edge known in truth.Edges())
        {
            _referenceEdges++;
            Missed += found.Adjacent(known.A, known.B) ? 0 : 1;
            BidirectedInReference += known.IsBidirected ? 1 : 0;
        }

        List<Edge> changes = truth.ChangesTo(found);
        Distance = changes.Count;
        _differences = new(() =>
        {
            var (before, after) = (ByPair(reference), ByPair(graph));
            return changes.ConvertAll(edge => (names[edge.A], names[edge.B]))
                .ConvertAll(pair => new EdgeDifference(before.GetValueOrDefault(pair), after.GetValueOrDefault(pair))).ToFixedList();
        });
    }

    /// <summary>Right / (Right + Wrong).</summary>
    public double Precision => Share(Right, _edges);

    /// <summary>Right / (Right + Missed).</summary>
    public double Recall => Share(Right, Right + Missed);

    /// <summary>The harmonic mean of precision and recall.</summary>
    public double F => Share(2 * Right, _edges + Right + Missed);

    /// <summary>The share of the graph's edges whose pair the reference links.</summary>
    public double SkeletonPrecision => Share(_referenceEdges - Missed, _edges);

    /// <summary>The share of the reference's edges whose pair the graph links.</summary>
    public double SkeletonRecall => Share(_referenceEdges - Missed, _referenceEdges);

    /// <summary>The harmonic mean of the skeleton's precision and recall.</summary>
    public double SkeletonF => Share(2 * (_referenceEdges - Missed), _edges + _referenceEdges);

    /// <summary>The number of pairs whose edge differs in presence or in any mark.</summary>
    public int Distance { get; }

    /// <summary>The graph's edges for which the reference has an edge with the same arrowheads, or with none.</summary>
    public int Right { get; }

    /// <summary>The graph's other edges.</summary>
    public int Wrong => _edges - Right;

    /// <summary>The reference's edges whose pair the graph does not link.</summary>
    public int Missed { get; }

    /// <summary>The graph's bidirected edges.</summary>
    public int Bidirected { get; }

    /// <summary>Those of them that the reference has too.</summary>
    public int BidirectedRight { get; }

    /// <summary>The reference's bidirected edges.</summary>
    public int BidirectedInReference { get; }

    /// <summary>Compares over the variables of both. Where one graph lacks a variable there is a warning, and its edges are differences.</summary>
    public static GraphComparison Of(CausalGraph reference, CausalGraph graph, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(graph);
        WarnOfLoneVariables(reference, graph, "reference", context);
        WarnOfLoneVariables(graph, reference, "compared graph", context);
        return new(reference, graph);
    }

    /// <summary>The pairs that <see cref="Distance"/> counts, in order of name.</summary>
    public IReadOnlyList<EdgeDifference> GetDifferences() => _differences.Value;

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"precision {Precision:0.000}, recall {Recall:0.000}, F {F:0.000}, distance {Distance}");

    /// <summary>The differences for a user to read, with a warning where some may be arbitrary.</summary>
    internal static IReadOnlyList<EdgeDifference> ListDifferences(CausalGraph reference, CausalGraph graph, RunContext context)
    {
        IReadOnlyList<EdgeDifference> differences = Of(reference, graph, context).GetDifferences();
        if (differences.Any(pair => pair.Kind == ChangeKind.Turned && (pair.Edge!.IsProvisional || pair.Reference!.IsProvisional)))
        {
            context.Warn($"Before the PAG stage some arrows are arbitrary choices, so a turned edge may mean nothing. Pass both graphs through {GraphRemedies.ToPag} to compare what they claim.");
        }

        return differences;
    }

    private static void WarnOfLoneVariables(CausalGraph owner, CausalGraph other, string role, RunContext? context)
    {
        if (owner.Variables.Except(other.Variables).ToArray() is [_, ..] lone)
        {
            context?.Warn($"Only the {role} has {Names.List(lone)}. Edges at such a variable count as differences. {GraphRemedies.HideVariables} takes variables out.");
        }
    }

    private static MixedGraph Over(string[] names, CausalGraph graph)
    {
        if (names.Length == graph.Variables.Count)
        {
            return graph.Structure;
        }

        int[] place = [.. graph.Variables.Select(name => Array.BinarySearch(names, name, StringComparer.Ordinal))];
        return new(names.Length, graph.Structure.Edges().ConvertAll(edge => edge with { A = place[edge.A], B = place[edge.B] }));
    }

    private static Dictionary<(string, string), CausalEdge> ByPair(CausalGraph graph) =>
        graph.Edges.ToDictionary(edge => string.CompareOrdinal(edge.From, edge.To) < 0 ? (edge.From, edge.To) : (edge.To, edge.From));

    private static (bool, bool) Arrowheads(Edge edge) => (edge.AtA == EdgeMark.Arrow, edge.AtB == EdgeMark.Arrow);

    private static double Share(int part, int whole) => part == 0 ? 0 : (double)part / whole;
}
