using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// The marks of a learned graph with time that all equivalent graphs share. Time puts an arrowhead at the later end of each lagged edge.
/// The rest follow from colliders and from the first two rules of Zhang (2008), on the graph repeated at every step.
/// </summary>
internal sealed class TimeMarks
{
    private readonly CausalGraph _graph;
    private readonly Constraints _constraints;

    // For each variable, the ends of its edges that do not lie in its future, with the mark at the variable itself.
    private readonly Dictionary<LagTerm, EdgeMark>[] _learned;
    private readonly HashSet<(LagTerm From, int To)> _heads = [];
    private readonly HashSet<(LagTerm From, int To)> _tails = [];

    public TimeMarks(CausalGraph graph)
    {
        _graph = graph;
        _constraints = Constraints.Of(graph.Knowledge, graph.Variables);
        _learned = [.. graph.Variables.Select(_ => new Dictionary<LagTerm, EdgeMark>())];
        foreach (CausalEdge edge in graph.Edges.Concat(graph.EdgeSet.OwnPast))
        {
            LagTerm from = LaggedTable.TermOf(edge, graph);
            int to = graph.IndexOf(edge.To);
            _learned[to][from] = edge.IsDelayed ? EdgeMark.Arrow : edge.ToMark;
            if (!edge.IsDelayed)
            {
                _learned[from.Variable][new(to, 0)] = edge.FromMark;
            }
        }

        (LagTerm From, int To)[] arrows = [.. Enumerable.Range(0, _learned.Length).SelectMany(to => Into(to).Select(from => (from, to)))];
        _heads.UnionWith(arrows.Where(arrow => arrow.From.Lag > 0 || IsKnownHead(arrow.From.Variable, arrow.To) || Colliders(arrow.From.Variable, arrow.To).Any()));
        int known;
        do
        {
            known = _heads.Count + _tails.Count;
            foreach ((LagTerm from, int to) in arrows)
            {
                bool isTail = IsLearnedTail(from, to) && (IsKnownTail(from, to) || Relays(from, to).Any());
                _tails.UnionWith(isTail ? [(from, to)] : []);
                _heads.UnionWith(isTail || ClosesTriangle(from, to) ? [(from, to)] : []);
            }
        }
        while (_heads.Count + _tails.Count > known);
    }

    /// <summary>The variables and earlier values whose edges have an arrowhead at this one in the learned graph, its own past among them.</summary>
    public IEnumerable<LagTerm> Into(int node) => _learned[node].Where(link => link.Value == EdgeMark.Arrow).Select(link => link.Key).Order();

    public bool IsLearnedTail(LagTerm from, int to) => from.Lag > 0 || _learned[from.Variable][new(to, 0)] == EdgeMark.Tail;

    /// <summary>Within a step, the others that point into the middle variable and have no edge to the end.</summary>
    public IEnumerable<LagTerm> Colliders(int end, int middle) => Into(middle).Where(other => AreApart(other, end));

    /// <summary>Those that point into the cause and have no edge to the effect, with their lags counted from the effect.</summary>
    public IEnumerable<LagTerm> Relays(LagTerm cause, int effect) => Into(cause.Variable)
        .Where(other => _heads.Contains((other, cause.Variable)))
        .Select(other => other with { Lag = other.Lag + cause.Lag })
        .Where(other => AreApart(other, effect));

    public bool IsKnownHead(int from, int to) => _constraints.KnownMark(to, from) == EdgeMark.Arrow;

    public bool IsKnownTail(LagTerm from, int to) => from.Variable != to && _constraints.KnownMark(from.Variable, to) == EdgeMark.Tail;

    /// <summary>One of the graph's edges with its shared marks. It is written from the same end.</summary>
    public CausalEdge Marked(CausalEdge edge)
    {
        LagTerm from = LaggedTable.TermOf(edge, _graph);
        int to = _graph.IndexOf(edge.To);
        var back = new LagTerm(to, 0);
        return edge with
        {
            FromMark = _tails.Contains((from, to)) ? EdgeMark.Tail : from.Lag == 0 && _heads.Contains((back, from.Variable)) ? EdgeMark.Arrow : EdgeMark.Circle,
            ToMark = _heads.Contains((from, to)) ? EdgeMark.Arrow : EdgeMark.Circle,
            FromMarkIsKnowledge = _tails.Contains((from, to)) ? IsKnownTail(from, to) : from.Lag == 0 && IsKnownHead(to, from.Variable),
            ToMarkIsKnowledge = from.Lag == 0 && IsKnownHead(from.Variable, to),
        };
    }

    // A link that knowledge forbids was never tested, so its absence says nothing.
    private bool AreApart(LagTerm other, int node) => other != new LagTerm(node, 0) && !_learned[node].ContainsKey(other)
        && (other.Variable == node || (other.Lag == 0 ? _constraints.AllowsLink(other.Variable, node) : _constraints.AllowsArc(other.Variable, node)));

    private bool ClosesTriangle(LagTerm from, int to) => from.Lag == 0 && Into(to).Any(middle =>
        middle.Lag == 0 && _heads.Contains((middle, to)) && _heads.Contains((from, middle.Variable))
        && (_tails.Contains((middle, to)) || _tails.Contains((from, middle.Variable))));
}
