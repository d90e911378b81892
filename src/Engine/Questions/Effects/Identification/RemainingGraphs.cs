using CausalDiscovery.Graphs;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Queries;

/// <summary>
/// The adjustments of the graphs that remain where an effect is not identified. As in IDA (Maathuis, Kalisch and Buhlmann 2009), only the edges
/// at the causes are decided: each open one either leads out unconfounded, or has an arrowhead at the cause.
/// </summary>
internal sealed class RemainingGraphs
{
    // This many open edges are decided in every combination. The weaker ones go in or out together.
    private const int MostVaried = 6;

    private readonly TrustedMarks _marks;
    private readonly int[] _causes;
    private readonly int _effect;

    // The variables that some chain of edges ties to the effect without passing a cause. No other can confound.
    private readonly NodeSet _tied;

    public RemainingGraphs(TrustedMarks marks, int[] causes, int effect)
    {
        _marks = marks;
        _causes = causes;
        _effect = effect;
        _tied = new(marks.Graph.Count);
        _tied.Add(effect);
        var pending = new Stack<int>([effect]);
        while (pending.TryPop(out int node))
        {
            Array.ForEach(marks.Graph.Neighbours(node, link => !causes.Contains(link.Node) && _tied.Add(link.Node)), pending.Push);
        }
    }

    /// <summary>The neighbours of the causes that may drive both them and the effect, as the graph leans.</summary>
    public int[] LikelyConfounders =>
    [
        .. _causes.SelectMany(cause => _marks.Stated.Neighbours(cause, link => link.Near == Arrow || link is { Near: Circle, Far: Circle }))
            .Where(node => node != _effect && _tied.Contains(node))
            .Distinct()
            .Order(),
    ];

    /// <param name="strength">Ranks the edge between two variables.</param>
    public List<Adjustment> Adjustments(Func<int, int, double> strength, RunContext context)
    {
        Edge[] open = [.. OpenEdges().OrderByDescending(edge => edge.B == _effect).ThenByDescending(edge => strength(edge.A, edge.B))];
        List<Adjustment> found = [];
        int choices = 1 << Math.Min(open.Length, MostVaried + 1);
        for (int choice = 0; choice < choices; choice++)
        {
            context.ThrowIfCancelled();
            Consider((_, place) => (choice >> Math.Min(place, MostVaried) & 1) == 1);
        }

        // With many open edges, the combinations above can miss the two that matter most.
        Consider((edge, _) => _marks.Stated.MarkAt(edge.A, edge.B) == Arrow);
        Consider((edge, _) => _marks.Stated.MarkAt(edge.B, edge.A) != Arrow || _marks.Stated.MarkAt(edge.A, edge.B) == Arrow);
        bool mayBeNone = new AdjustmentCriterion(Decided(open, (_, _) => true), _causes, _effect).Causes.Length == 0;
        return [.. found.Concat(mayBeNone ? [Adjustment.NoEffect] : []).Distinct()];

        void Consider(Func<Edge, int, bool> pointsIn)
        {
            TrustedMarks decided = Decided(open, pointsIn);
            if (IsPossible(decided, open))
            {
                var criterion = new AdjustmentCriterion(decided, _causes, _effect);
                found.Add(criterion.Find() ?? BackDoors(decided, criterion));
            }
        }
    }

    // Each is written from its cause. An arrow that may be confounded is open too, since all of it may be the hidden cause's doing.
    private IEnumerable<Edge> OpenEdges() =>
        from cause in _causes
        from link in _marks.Graph.Links(cause)
        where link.Near != Arrow && _tied.Contains(link.Node) && !_marks.IsUnconfounded(cause, link.Node)
        select new Edge(cause, link.Node, link.Near, link.Far);

    private TrustedMarks Decided(Edge[] open, Func<Edge, int, bool> pointsIn) =>
        _marks.With(open.Select((edge, place) => pointsIn(edge, place) ? edge with { AtA = Arrow } : Edge.Directed(edge.A, edge.B)));

    // No new collider that a PAG would have shown, and no arrowhead at a cause from what it causes.
    private bool IsPossible(TrustedMarks decided, Edge[] open)
    {
        foreach (Edge edge in open.Where(edge => edge.AtA == Circle && decided.Graph.MarkAt(edge.A, edge.B) == Arrow))
        {
            int[] others = decided.Graph.Neighbours(edge.A, link => link.Near == Arrow && link.Node != edge.B && _marks.Graph.MarkAt(edge.A, link.Node) != Tail);
            if (!Array.TrueForAll(others, other => _marks.MayCollide(edge.B, edge.A, other)))
            {
                return false;
            }
        }

        return Array.TrueForAll(_causes, cause => !decided.Graph.Neighbours(cause, link => link.Near == Arrow).Any(decided.Graph.Descendants(cause).Contains));
    }

    // Circles further on leave the criterion undecided. Then what points at the causes is adjusted for, and what points at their hidden causes' other effects.
    private Adjustment BackDoors(TrustedMarks decided, AdjustmentCriterion criterion)
    {
        NodeSet relevant = criterion.PossibleCauses([_effect]);
        NodeSet effects = decided.Graph.Descendants(criterion.Causes);
        SortedSet<int> given = [];
        var pending = new Stack<int>(criterion.Causes);
        while (pending.TryPop(out int node))
        {
            foreach (Link link in decided.Graph.Links(node))
            {
                bool mayConfound = link.Near == Arrow && relevant.Contains(link.Node) && (_tied.Contains(link.Node) || _causes.Contains(link.Node));
                if (mayConfound && link.Node != _effect && !effects.Contains(link.Node) && given.Add(link.Node) && link.IsSpouse)
                {
                    pending.Push(link.Node);
                }
            }
        }

        return new(criterion.Causes, [.. given.Except(decided.Unmeasured)]);
    }
}
