using System.Collections.Concurrent;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>An ancestral graph with its global score, which a change of one edge updates from the districts that it touches.</summary>
internal sealed class ScoredGraph
{
    /// <summary>What a bidirected edge pays beyond a directed one: hidden causes are claimed only on clear evidence.</summary>
    public const double HiddenCauseCost = 2;

    private readonly ModelScore _score;
    private readonly MixedGraph _required;
    private readonly bool _testPairs;

    // Each district's score stands at its lowest member, and the other members have 0.
    private readonly double[] _terms;

    // The lowest members of the districts of three or more, whose heads depend on ancestry through the rest of the graph.
    private int[] _largeDistricts = [];
    private int _edgeCount;

    // In a scratch copy, the variables whose edges or terms have changed.
    private List<int>? _changed;

    /// <param name="dag">The graph to start from, which is within the caps.</param>
    /// <param name="required">Its edges that every graph must have, which are scored even past the cap on parents.</param>
    public ScoredGraph(ModelScore score, MixedGraph dag, MixedGraph? required = null, bool testPairs = false, RunContext? context = null)
    {
        _score = score;
        _required = required ?? new(dag.Count);
        _testPairs = testPairs;
        Graph = dag.Clone();
        _terms = new double[dag.Count];
        (context ?? RunContext.OneThread).For(dag.Count, node => _terms[node] = Term([node]));
        foreach (Edge edge in dag.Edges())
        {
            _edgeCount++;
            Score += EdgeCost(edge, _edgeCount);
        }

        Array.ForEach(_terms, term => Score += term);
    }

    private ScoredGraph(ScoredGraph other, ModelScore score)
    {
        _score = score;
        _required = other._required;
        _testPairs = other._testPairs;
        _terms = (double[])other._terms.Clone();
        _largeDistricts = other._largeDistricts;
        _edgeCount = other._edgeCount;
        Graph = other.Graph.Clone();
        Score = other.Score;
    }

    /// <summary>Changed only through <see cref="Apply"/>.</summary>
    public MixedGraph Graph { get; }

    /// <summary>In nats times rows. Lower is better.</summary>
    public double Score { get; private set; }

    public double Dispersion => _score.Dispersion;

    public ModelScore ModelScore => _score;

    public ScoredGraph Clone() => new(this, _score);

    /// <summary>
    /// Runs the body for 0 to count - 1, each time on a scratch copy of this graph. A thread's copy is used again once its
    /// changes are undone, so the time does not grow with the size of the graph.
    /// </summary>
    public void ForEachOnCopy(int count, Action<ScoredGraph, int> body, RunContext context, string status)
    {
        var free = new ConcurrentStack<ScoredGraph>();
        context.For(count, item =>
        {
            ScoredGraph copy = free.TryPop(out ScoredGraph? used) ? used : new(this, _score) { _changed = [] };
            body(copy, item);
            copy.ReturnTo(this);
            free.Push(copy);
        }, status);
    }

    /// <summary>A copy in which one more variable may have a compact model. It takes effect with the next change of that variable's parents.</summary>
    public ScoredGraph WithCompactModel(int node) => new(this, _score.WithCompactModel(node));

    /// <summary>The variable's part of the score, its edges apart. A district's whole part stands at one of its members.</summary>
    public double TermOf(int node) => _terms[node];

    /// <summary>
    /// How much the score would rise if this edge replaced its pair's. It is infinite past a cap, and means nothing unless the result is ancestral.
    /// Without <paramref name="exact"/>, only the districts of the two ends are rescored, which is quicker and nearly always all.
    /// </summary>
    public double Rise(Edge edge, bool exact = true)
    {
        Edge old = Graph.Between(edge.A, edge.B);
        double rise = Replace(edge, exact, keep: false);
        Graph.Set(old);
        return rise;
    }

    /// <summary>What one of the graph's edges pays for being there, apart from its table.</summary>
    public double CostOf(Edge edge) => EdgeCost(edge, _edgeCount);

    /// <summary>A quick test that adding this edge might lower the score.</summary>
    public bool MayGainFrom(Edge added)
    {
        (int from, int to, _, _) = added.Normalized;
        int[] given = Sorted.Union(OrientationScores.Given(Graph, to, from), added.IsBidirected ? Graph.Parents(from) : []);
        return given.Length < _score.MostParentsOf(to) && _score.MayGain(to, given, from, EdgeCost(added, _edgeCount + 1));
    }

    /// <summary>The result must be ancestral and within the caps.</summary>
    public void Apply(Edge edge) => Score += Replace(edge, exact: true, keep: true);

    /// <summary>Adds directed edges that end at one variable, and scores only their result. If that is past a cap, this graph is spoiled.</summary>
    public bool TryApplyTogether(List<Edge> edges)
    {
        if (edges is not [.., Edge last])
        {
            return false;
        }

        foreach (Edge edge in edges[..^1].FindAll(edge => !Graph.Adjacent(edge.A, edge.B)))
        {
            Graph.Set(edge);
            _changed?.AddRange([edge.A, edge.B]);
            _edgeCount++;
            Score += EdgeCost(edge, _edgeCount);
        }

        Apply(last);
        return double.IsFinite(Score);
    }

    private void ReturnTo(ScoredGraph original)
    {
        foreach (int node in _changed!)
        {
            _terms[node] = original._terms[node];
            Graph.CopyLinksOf(node, original.Graph);
        }

        _changed.Clear();
        _largeDistricts = original._largeDistricts;
        _edgeCount = original._edgeCount;
        Score = original.Score;
    }

    private double Replace(Edge edge, bool exact, bool keep)
    {
        Edge old = Graph.Between(edge.A, edge.B);
        List<int> touched = Touched(old, edge, exact);
        double rise = EdgeCost(edge, _edgeCount + (old.IsAbsent ? 1 : 0)) - EdgeCost(old, _edgeCount);
        touched.ForEach(node => rise -= _terms[node]);
        Graph.Set(edge);
        foreach (int node in touched)
        {
            int[] members = DistrictScore.Members(Graph, node);
            bool isLowest = members[0] == node;

            // The list of a district past the cap is cut short, so its lowest member is not known.
            double term = isLowest || members.Length > DistrictScore.LargestDistrict ? Term(members) : 0;
            rise += term;
            if (keep)
            {
                _terms[node] = term;
                _largeDistricts = isLowest && members.Length > 2 ? Sorted.With(_largeDistricts, node) : Sorted.Without(_largeDistricts, node);
            }
        }

        if (keep)
        {
            _changed?.AddRange([edge.A, edge.B, .. touched]);
        }

        if (keep && old.IsAbsent != edge.IsAbsent)
        {
            _edgeCount += old.IsAbsent ? 1 : -1;
        }

        return rise;
    }

    private double Term(int[] members)
    {
        if (members is not [int node])
        {
            return DistrictScore.Of(_score, Graph, members, _testPairs);
        }

        int[] parents = Graph.Parents(node);
        bool isAllowed = parents.Length <= _score.MostParentsOf(node) || parents.Length == _required.Parents(node).Length;
        return isAllowed ? _score.Family(node, parents) : double.PositiveInfinity;
    }

    // Whole districts: those of the ends that have or get an arrowhead, and the large ones.
    private List<int> Touched(Edge old, Edge edge, bool exact)
    {
        var touched = new List<int>();
        Touch(edge.A, old.AtA == EdgeMark.Arrow || edge.AtA == EdgeMark.Arrow);
        Touch(edge.B, old.AtB == EdgeMark.Arrow || edge.AtB == EdgeMark.Arrow);
        Array.ForEach(_largeDistricts, node => Touch(node, exact));
        return touched;

        void Touch(int node, bool changes)
        {
            if (changes && !touched.Contains(node))
            {
                touched.AddRange(DistrictScore.Members(Graph, node));
            }
        }
    }

    private double EdgeCost(Edge edge, int position) =>
        edge.IsAbsent ? 0 : _score.PairCost(edge.A, edge.B) + _score.ChoiceCost(position) + (edge.IsBidirected ? HiddenCauseCost : 0);
}
