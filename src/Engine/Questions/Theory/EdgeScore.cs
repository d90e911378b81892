using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Evaluation;

/// <summary>
/// Why an edge points as it does: the paper's orientation scores (table 1) and pair scores (table 2).
/// All are in nats times rows, on the same rows, and lower is better.
/// </summary>
public sealed class EdgeScore
{
    private const double Tie = 1e-9;

    private readonly OrientationScores _orientation;

    private EdgeScore(CausalGraph graph, MixedGraph scored, bool isAncestral, int x, int y, Scores scores, Complexity complexity)
    {
        int[] givenX = OrientationScores.Given(scored, x, y);
        int[] givenY = OrientationScores.Given(scored, y, x);
        From = graph.Variables[x];
        To = graph.Variables[y];
        FromGiven = givenX.Named(graph.Variables);
        ToGiven = givenY.Named(graph.Variables);
        Type = graph.Structure.Between(x, y) is { IsAbsent: false } edge ? EdgeSymbol.Of(edge.AtA, edge.AtB) : null;
        _orientation = OrientationScores.Of(scores, x, y, givenX, givenY, complexity);
        if (isAncestral && EdgeSymbol.TryParse(Best, out EdgeMark atX, out EdgeMark atY))
        {
            var best = new Edge(x, y, atX, atY);
            BestClosesCycle = scored.Between(x, y) != best && !scored.StaysAncestralWith(best);
        }

        // Table 2: each pair score is the sum of two node scores (equation 34).
        RowScope rows = scores.CompleteIn([.. givenX, .. givenY], x, y);
        double nodeX = rows.Node(x, givenX, complexity);
        double nodeY = rows.Node(y, givenY, complexity);
        Rows = rows.Rows;
        PairUnlinked = nodeX + nodeY;
        PairForward = nodeX + rows.Node(y, [.. givenY, x], complexity);
        PairBackward = rows.Node(x, [.. givenX, y], complexity) + nodeY;
    }

    /// <summary>The variable on the left.</summary>
    public string From { get; }

    /// <summary>The variable on the right.</summary>
    public string To { get; }

    /// <summary>The pair's edge in the graph, written from <see cref="From"/> to <see cref="To"/>. Null if there is none.</summary>
    public string? Type { get; }

    /// <summary>The orientation on offer with the lowest score: --&gt;, &lt;-- or &lt;-&gt;. It is "tie" if the scores cannot tell.</summary>
    public string Best
    {
        get
        {
            if (BidirectedIsOffered && Bidirected < Math.Min(Forward, Backward) - Tie)
            {
                return "<->";
            }

            if (Math.Abs(Forward - Backward) <= Tie)
            {
                return "tie";
            }

            return Forward < Backward ? "-->" : "<--";
        }
    }

    /// <summary>The graph is ancestral, and would not stay so with the <see cref="Best"/> orientation.</summary>
    public bool BestClosesCycle { get; }

    /// <summary>The orientation score of From --&gt; To. Below 0, the edge is better than none.</summary>
    public double Forward => _orientation.Forward;

    /// <summary>The orientation score of From &lt;-- To.</summary>
    public double Backward => _orientation.Backward;

    /// <summary>The orientation score of From &lt;-&gt; To.</summary>
    public double Bidirected => _orientation.Bidirected;

    /// <summary>Each end has a parent or spouse that the other lacks. Otherwise a bidirected edge fits no better than a directed one.</summary>
    public bool BidirectedIsOffered => _orientation.OffersBidirected;

    /// <summary>The sum of the two node scores without the edge.</summary>
    public double PairUnlinked { get; }

    /// <summary>The sum of the two node scores with From --&gt; To.</summary>
    public double PairForward { get; }

    /// <summary>The sum of the two node scores with From &lt;-- To.</summary>
    public double PairBackward { get; }

    /// <summary>The parents and spouses of <see cref="From"/>, other than <see cref="To"/>.</summary>
    public IReadOnlyList<string> FromGiven { get; }

    /// <summary>The parents and spouses of <see cref="To"/>, other than <see cref="From"/>.</summary>
    public IReadOnlyList<string> ToGiven { get; }

    /// <summary>The number of rows with a value in the pair and in all the given variables.</summary>
    public int Rows { get; }

    /// <summary>Scores edges. A PAG is scored in the graph that it was made from, or else in one that it stands for.</summary>
    /// <param name="graph">Any graph. It need not be ancestral.</param>
    /// <param name="from">Alone, it selects the edges at these variables. Without it, all edges are scored.</param>
    /// <param name="to">With it, each pair of a <paramref name="from"/> and one of these is scored, linked or not.</param>
    /// <param name="data">By default the graph's own.</param>
    /// <param name="complexity">By default the one that the graph was learned with.</param>
    /// <param name="context">Threads, progress and cancellation.</param>
    public static IReadOnlyList<EdgeScore> Of(
        CausalGraph graph,
        IEnumerable<string>? from = null,
        IEnumerable<string>? to = null,
        CategoricalData? data = null,
        Complexity? complexity = null,
        RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        Unrolling.Refuse(graph);
        Scores scores = Scores.For(StepInput.DataFor(graph, data), context);
        MixedGraph scored = graph.Structure.HasCircles
            ? AncestralForm.Learned(graph)?.Structure ?? AncestralForm.Of(graph, context)
            : graph.Structure;
        (int X, int Y)[] pairs = [.. from is null || to is null ? EdgesAt(graph, from ?? to) : PairsOf(graph, from, to)];
        bool isAncestral = scored.IsAncestral();
        var result = new EdgeScore[pairs.Length];
        context.For(pairs.Length, i => result[i] = Score(pairs[i].X, pairs[i].Y), "Scoring edges");
        return result.ToFixedList();

        EdgeScore Score(int x, int y) => new(graph, scored, isAncestral, x, y, scores, complexity ?? graph.Options.Complexity);
    }

    /// <inheritdoc/>
    public override string ToString() => Type is null ? $"{From}, {To}" : $"{From} {Type} {To}";

    private static IEnumerable<(int, int)> EdgesAt(CausalGraph graph, IEnumerable<string>? variables)
    {
        HashSet<int> wanted = [.. variables is null ? Enumerable.Range(0, graph.Variables.Count) : VariableSelection.Of(graph.Variables, variables)];
        return graph.Structure.Edges()
            .Where(edge => wanted.Contains(edge.A) || wanted.Contains(edge.B))
            .Select(edge => (edge.Normalized.A, edge.Normalized.B))
            .Order();
    }

    private static IEnumerable<(int, int)> PairsOf(CausalGraph graph, IEnumerable<string> from, IEnumerable<string> to)
    {
        int[] starts = VariableSelection.Of(graph.Variables, from);
        int[] ends = VariableSelection.Of(graph.Variables, to, starts.Length == 1 ? starts : []);
        return starts.SelectMany(x => ends.Where(y => y != x).Select(y => (x, y)));
    }
}
