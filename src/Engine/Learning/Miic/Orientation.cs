using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// Orients a pruned graph from its unshielded triples, the surest first. Each triple holds its own copy of its four marks,
/// as the log-odds of an arrowhead, and hands them on to the others when it is processed. <see cref="MarkOdds"/> derives the formulas.
/// </summary>
internal sealed class Orientation
{
    // The log-odds of a mark that knowledge fixes: above any that data can give, and finite so that sums stay numbers.
    private const double Certain = 1e300;

    private readonly List<Triple> _triples = [];
    private readonly Dictionary<long, List<Side>> _sidesByEdge = [];
    private readonly Dictionary<long, double> _scores = [];
    private readonly RankedQueue _queue = new();
    private readonly MiicProblem _problem;
    private readonly Constraints _constraints;
    private readonly ForbiddenPairs? _forbidden;

    public Orientation(MiicProblem problem, Pruning pruning, RunContext context)
        : this(problem, pruning, pruning.Skeleton, problem.Constraints, context)
    {
    }

    /// <param name="skeleton">Has every edge of the pruned graph that the constraints allow.</param>
    public Orientation(MiicProblem problem, Pruning pruning, MixedGraph skeleton, Constraints constraints, RunContext context)
    {
        _problem = problem;
        _constraints = constraints;
        _forbidden = constraints.IsEmpty ? null : new(skeleton, problem.Scores, problem.Complexity, context);
        var byMiddle = new List<Triple>[skeleton.Count];
        context.For(skeleton.Count, middle => byMiddle[middle] = TriplesAt(middle, skeleton, pruning, context));
        foreach (List<Triple> triples in byMiddle)
        {
            triples.ForEach(Start);
        }

        while (_queue.TryTake(out int index, out double priority))
        {
            context.ThrowIfCancelled();

            // A triple is queued anew whenever its priority changes, and the earlier entries are passed over.
            Triple next = _triples[index];
            if (!next.IsProcessed && next.Priority == priority)
            {
                Process(next);
            }
        }

        foreach (Triple triple in _triples)
        {
            KeepLargest(triple.First);
            KeepLargest(triple.Second);
        }

        Graph = new(problem.Count, skeleton.Edges().ConvertAll(Oriented));
    }

    public MixedGraph Graph { get; }

    /// <summary>The probability of an arrowhead at the node, on its edge with the other.</summary>
    public double Probability(int node, int other) => MarkOdds.ToProbability(Score(node, other));

    /// <summary>The same as log-odds.</summary>
    public double Score(int node, int other)
    {
        double known = Known(node, other);
        return known != 0 ? known : _scores.GetValueOrDefault(Key(node, other));
    }

    private Edge Oriented(Edge edge) => edge with { AtA = MarkAt(edge.A, edge.B), AtB = MarkAt(edge.B, edge.A) };

    private EdgeMark MarkAt(int node, int other) => Score(node, other) > 0 ? EdgeMark.Arrow : EdgeMark.Tail;

    private double Known(int node, int other) => _constraints.KnownMark(node, other) switch
    {
        EdgeMark.Arrow => Certain,
        EdgeMark.Tail => -Certain,
        _ => 0,
    };

    private long Key(int a, int b) => ((long)a * _problem.Count) + b;

    // Every triple's copy of this side's edge.
    private List<Side> SidesOf(Side side)
    {
        long key = Key(Math.Min(side.End, side.Triple.Middle), Math.Max(side.End, side.Triple.Middle));
        if (!_sidesByEdge.TryGetValue(key, out List<Side>? sides))
        {
            sides = [];
            _sidesByEdge.Add(key, sides);
        }

        return sides;
    }

    // A triple of weight 0 never decides anything, so it is left out.
    private List<Triple> TriplesAt(int middle, MixedGraph skeleton, Pruning pruning, RunContext context)
    {
        Link[] links = skeleton.Links(middle);
        var triples = new List<Triple>();
        for (int i = 0; i < links.Length; i++)
        {
            context.ThrowIfCancelled();
            for (int j = i + 1; j < links.Length; j++)
            {
                int x = links[i].Node;
                int y = links[j].Node;
                double weight = skeleton.Adjacent(x, y) ? 0 : Weigh(x, middle, y, pruning);
                if (weight != 0)
                {
                    triples.Add(new(x, middle, y, weight));
                }
            }
        }

        return triples;
    }

    // I3(X;Y;Z | the separating set of X and Y, without Z).
    private double Weigh(int x, int z, int y, Pruning pruning)
    {
        bool bothMarksAreKnown = _constraints.KnownMark(z, x) != EdgeMark.None && _constraints.KnownMark(z, y) != EdgeMark.None;
        if (bothMarksAreKnown)
        {
            return 0;
        }

        // A pair that knowledge keeps apart, and the data does not, is no evidence either way.
        int[]? given = _constraints.AllowsLink(x, y) ? pruning.SeparatingSet(x, y) : _forbidden!.SeparatingSet(x, y);
        return given is null ? 0 : _problem.ThreePoint(x, y, z, Sorted.Without(given, z));
    }

    private void Start(Triple triple)
    {
        triple.Index = _triples.Count;
        _triples.Add(triple);
        SidesOf(triple.First).Add(triple.First);
        SidesOf(triple.Second).Add(triple.Second);
        if (triple.Weight < 0)
        {
            double arrowhead = MarkOdds.OfCollider(triple.Weight);
            triple.First.Inner = arrowhead;
            triple.Second.Inner = arrowhead;
            Schedule(triple, arrowhead);
        }

        if (!_constraints.IsEmpty)
        {
            TakeKnownMarks(triple.First);
            TakeKnownMarks(triple.Second);
            Induce(triple);
        }
    }

    private void TakeKnownMarks(Side side)
    {
        double inner = Known(side.Triple.Middle, side.End);
        if (inner != 0)
        {
            side.Settle(side.Triple.Middle, inner);
        }

        double outer = Known(side.End, side.Triple.Middle);
        if (outer != 0)
        {
            side.Settle(side.End, outer);
        }
    }

    private void Schedule(Triple triple, double priority)
    {
        triple.Priority = priority;
        if (priority > 0)
        {
            _queue.Add(triple.Index, priority);
        }
    }

    private void Process(Triple triple)
    {
        triple.IsProcessed = true;
        Decide(triple.First, triple.Second);
        Decide(triple.Second, triple.First);
    }

    private void Decide(Side side, Side other)
    {
        if (side.InnerSettled)
        {
            return;
        }

        if (side.Triple.Weight < 0 && other.Inner < 0)
        {
            // A collider's evidence conflicts with a tail.
            side.Inner = 0;
            if (!side.OuterSettled)
            {
                side.Outer = 0;
            }

            return;
        }

        foreach (Side receiver in SidesOf(side))
        {
            if (!receiver.Triple.IsProcessed)
            {
                Publish(side, receiver);
            }
        }
    }

    private void Publish(Side side, Side receiver)
    {
        receiver.Settle(side.Triple.Middle, side.Inner);
        if (side.Inner < 0)
        {
            // A tail comes with the arrowhead that was propagated to the edge's far end.
            receiver.Settle(side.End, side.Outer);
        }
        else if (receiver.End == side.End && !receiver.OuterSettled)
        {
            // An arrowhead that the receiver propagated to the far end rested on a tail here, which is now ruled out.
            receiver.Outer = 0;
        }

        Induce(receiver.Triple);
    }

    // A settled arrowhead at the middle implies the other mark there.
    private void Induce(Triple triple)
    {
        (Side settled, Side open) = triple.First.InnerSettled ? (triple.First, triple.Second) : (triple.Second, triple.First);
        bool hasSettledArrowhead = settled.InnerSettled && settled.Inner > 0;
        if (!hasSettledArrowhead || open.InnerSettled)
        {
            return;
        }

        double score = MarkOdds.Induced(triple.Weight, settled.Inner);
        if (score > Math.Abs(open.Inner))
        {
            Schedule(triple, score);
            open.Inner = triple.Weight < 0 ? score : -score;
            if (triple.Weight > 0 && !open.OuterSettled)
            {
                // Propagation: an edge with a tail at the middle points away from it.
                open.Outer = Math.Max(open.Outer, score);
            }
        }
    }

    // Each mark ends as the surest of the triples' copies of it.
    private void KeepLargest(Side side)
    {
        Keep(Key(side.Triple.Middle, side.End), side.Inner);
        Keep(Key(side.End, side.Triple.Middle), side.Outer);

        void Keep(long mark, double score)
        {
            if (Math.Abs(score) > Math.Abs(_scores.GetValueOrDefault(mark)))
            {
                _scores[mark] = score;
            }
        }
    }
}
