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
        bool byPlace = reference.HasTime && graph.HasTime;
        Dictionary<EdgePlace, Edge> truth = MarksOf(reference, byPlace);
        Dictionary<EdgePlace, Edge> found = MarksOf(graph, byPlace);
        foreach ((EdgePlace place, Edge edge) in found)
        {
            Edge known = truth.GetValueOrDefault(place);
            _edges++;
            Right += !known.IsAbsent && (Arrowheads(known) == (false, false) || Arrowheads(known) == Arrowheads(edge)) ? 1 : 0;
            Bidirected += edge.IsBidirected ? 1 : 0;
            BidirectedRight += edge.IsBidirected && known.IsBidirected ? 1 : 0;
        }

        foreach ((EdgePlace place, Edge known) in truth)
        {
            _referenceEdges++;
            Missed += found.ContainsKey(place) ? 0 : 1;
            BidirectedInReference += known.IsBidirected ? 1 : 0;
        }

        EdgePlace[] changed = [.. truth.Keys.Union(found.Keys).Where(place => truth.GetValueOrDefault(place) != found.GetValueOrDefault(place))];
        Distance = changed.Length;
        _differences = new(() => changed
            .OrderBy(place => place.Low, StringComparer.Ordinal)
            .ThenBy(place => place.High, StringComparer.Ordinal)
            .ThenBy(place => place.Slot)
            .Select(place => new EdgeDifference(EdgeAt(reference, place, byPlace), EdgeAt(graph, place, byPlace)))
            .ToFixedList());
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
        if (reference.HasTime != graph.HasTime)
        {
            context?.Warn($"Only the {(graph.HasTime ? "compared graph" : "reference")} has time, so lags are ignored and a pair's edges count as one.");
        }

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

    // Each edge's marks, written from the variable that comes first by name.
    private static Dictionary<EdgePlace, Edge> MarksOf(CausalGraph graph, bool byPlace) => byPlace
        ? graph.Edges.ToDictionary(edge => edge.Place, edge => edge.From == edge.Place.Low ? Marks(edge.FromMark, edge.ToMark) : Marks(edge.ToMark, edge.FromMark))
        : graph.Structure.Edges().ToDictionary(edge => new EdgePlace(graph.Variables[edge.A], graph.Variables[edge.B], 0), edge => Marks(edge.AtA, edge.AtB));

    private static Edge Marks(EdgeMark atLow, EdgeMark atHigh) => new(0, 1, atLow, atHigh);

    private static CausalEdge? EdgeAt(CausalGraph graph, EdgePlace place, bool byPlace)
    {
        bool hasBoth = graph.Variables.Contains(place.Low) && graph.Variables.Contains(place.High);
        return hasBoth
            ? graph.EdgeSet.AllBetween(graph.IndexOf(place.Low), graph.IndexOf(place.High)).FirstOrDefault(edge => !byPlace || edge.Place == place)
            : null;
    }

    private static (bool, bool) Arrowheads(Edge edge) => (edge.AtA == EdgeMark.Arrow, edge.AtB == EdgeMark.Arrow);

    private static double Share(int part, int whole) => part == 0 ? 0 : (double)part / whole;
}
