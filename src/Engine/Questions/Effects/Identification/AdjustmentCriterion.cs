using CausalDiscovery.Graphs;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Queries;

/// <summary>
/// The generalised adjustment criterion of Perkovic, Textor, Kalisch and Maathuis (2018), for some causes and one effect.
/// Knowledge and doubt leave marks that no plain PAG has, so a path counts as open if any way to settle its circles opens it.
/// </summary>
internal sealed class AdjustmentCriterion
{
    private readonly TrustedMarks _marks;
    private readonly MixedGraph _graph;
    private readonly int _effect;

    // The paper's forbidden set: the variables on a path that may be causal and passes no other cause, and all that they may cause.
    private readonly NodeSet _forbidden;
    private readonly List<(int Cause, int Next)> _firstSteps = [];

    public AdjustmentCriterion(TrustedMarks marks, int[] causes, int effect)
    {
        _marks = marks;
        _graph = marks.Graph;
        _effect = effect;
        _forbidden = new(_graph.Count);
        foreach (int cause in causes)
        {
            NodeSet barred = marks.NonEffects(cause);
            barred.Add(cause);
            NodeSet closed = barred.Clone();
            Array.ForEach(causes, other => closed.Add(other));
            NodeSet between = Reach([effect], MayComeIn, closed);
            int[] next = _graph.Neighbours(cause, link => MayGoOut(link) && between.Contains(link.Node));
            between.IntersectWith(Reach(next, MayGoOut, closed));
            _firstSteps.AddRange(next.Select(node => (cause, node)));
            _forbidden.UnionWith(Reach(between.ToArray(), MayGoOut, barred));
        }

        Causes = [.. _firstSteps.Select(step => step.Cause).Distinct().Order()];
    }

    /// <summary>Those of the causes that may reach the effect while the others are set. Setting the rest changes nothing.</summary>
    public int[] Causes { get; }

    /// <summary>Every path that may be causal starts with an arrow that nothing hidden confounds.</summary>
    public bool IsAmenable => _firstSteps.TrueForAll(step => _marks.IsUnconfounded(step.Cause, step.Next));

    public static bool MayGoOut(Link link) => link.Near != Arrow && link.Far != Tail;

    public static bool MayComeIn(Link link) => link.Far != Arrow && link.Near != Tail;

    /// <summary>A valid adjustment with no variable to spare, as near to the effect as can be. Null if there is none.</summary>
    public Adjustment? Find()
    {
        if (Causes.Length == 0)
        {
            return Adjustment.NoEffect;
        }

        // If any set will do, then this one does.
        int[] given = [.. PossibleCauses([.. Causes, _effect]).ToArray().Except([.. Causes, .. _marks.Unmeasured]).Where(node => !_forbidden.Contains(node))];
        if (!IsAmenable || !Blocks(given, out NodeSet met))
        {
            return null;
        }

        // What is near the effect explains its noise, and what is near the cause only leaves fewer rows to compare.
        int[] nearest = Array.FindAll(given, met.Contains);
        given = Blocks(nearest, out _) ? nearest : given;
        for (int before = -1; before != given.Length;)
        {
            before = given.Length;
            foreach (int node in given)
            {
                int[] fewer = Sorted.Without(given, node);
                given = Blocks(fewer, out _) ? fewer : given;
            }
        }

        return new(Causes, given);
    }

    /// <summary>The starts, with all that may cause them.</summary>
    public NodeSet PossibleCauses(int[] starts) => Reach(starts, MayComeIn, new(_graph.Count));

    // Whether every path between the effect and a cause is blocked, but those that end in the first step of a causal path.
    private bool Blocks(int[] given, out NodeSet met)
    {
        NodeSet openColliders = PossibleCauses(given);
        var isGiven = new NodeSet(_graph.Count);
        Array.ForEach(given, node => isGiven.Add(node));
        met = new(_graph.Count);
        HashSet<long> seen = [];
        var pending = new Stack<(int Before, Link Step)>(_graph.Links(_effect).Select(link => (_effect, link)));
        while (pending.TryPop(out (int Before, Link Step) state))
        {
            int node = state.Step.Node;
            if (Causes.Contains(node))
            {
                if (_firstSteps.Contains((node, state.Before)))
                {
                    continue;
                }

                return false;
            }

            met.Add(node);
            foreach (Link link in _graph.Links(node))
            {
                long key = ((long)node * _graph.Count) + link.Node;
                if (link.Node == state.Before || link.Node == _effect || seen.Contains(key))
                {
                    continue;
                }

                bool passes = !isGiven.Contains(node) && (state.Step.Far != Arrow || link.Near != Arrow);
                if (passes || (openColliders.Contains(node) && Collides(state.Before, state.Step, link)))
                {
                    seen.Add(key);
                    pending.Push((node, link));
                }
            }
        }

        return true;
    }

    private bool Collides(int before, Link arriving, Link leaving) =>
        (arriving.Far == Arrow && leaving.Near == Arrow) || _marks.MayCollide(before, arriving.Node, leaving.Node);

    private NodeSet Reach(int[] starts, Predicate<Link> follows, NodeSet closed)
    {
        var reached = new NodeSet(_graph.Count);
        var pending = new Stack<int>(starts.Where(start => !closed.Contains(start) && reached.Add(start)));
        while (pending.TryPop(out int node))
        {
            foreach (Link link in _graph.Links(node))
            {
                if (follows(link) && !closed.Contains(link.Node) && reached.Add(link.Node))
                {
                    pending.Push(link.Node);
                }
            }
        }

        return reached;
    }
}
