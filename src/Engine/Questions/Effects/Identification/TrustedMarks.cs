using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Queries;

/// <summary>What can be relied on in a graph without time. A doubtful arrow counts as a circle. It never changes, so threads may share it.</summary>
internal sealed class TrustedMarks
{
    private readonly Constraints _constraints;

    // For each variable, the ends of its arrows that nothing hidden confounds.
    private readonly NodeSet[] _unconfounded;

    private TrustedMarks(MixedGraph stated, MixedGraph graph, Constraints constraints, NodeSet[] unconfounded, bool isWholeTruth)
    {
        Stated = stated;
        Graph = graph;
        _constraints = constraints;
        _unconfounded = unconfounded;
        IsWholeTruth = isWholeTruth;
    }

    /// <summary>The marks as the graph shows them, doubtful or not.</summary>
    public MixedGraph Stated { get; }

    public MixedGraph Graph { get; }

    /// <summary>The graph was written by hand without circles, so it has no hidden causes but those that it shows.</summary>
    public bool IsWholeTruth { get; }

    /// <summary>The variables that the table lacks, which cannot be adjusted for.</summary>
    public int[] Unmeasured { get; private init; } = [];

    public static TrustedMarks Of(CausalGraph graph, int[] unmeasured, RunContext context)
    {
        bool isWholeTruth = graph.Stage == GraphStage.Given && graph.Structure.Edges().TrueForAll(edge => edge.IsDirected || edge.IsBidirected);
        if (isWholeTruth && graph.Structure.TopologicalOrder() is null)
        {
            throw new CausalDiscoveryException(
                "GraphHasCycle",
                FaultKind.InvalidArgument,
                $"{AncestralCheck.Of(graph.Structure, graph.Variables).Reason} Without time, nothing can cause itself: turn an edge, or give one a lag.");
        }

        // An edge that was dropped for being unstable may still be there. The arrows of a learned graph's MAG are partly arbitrary.
        bool isOwnMag = graph.Stage == GraphStage.Mag && !graph.History().Exists(stage => stage.Stage == GraphStage.Pag || stage.Stage.IsLearningStep());
        CausalGraph whole = StableEdges.Restore(isWholeTruth || isOwnMag ? graph : Discovery.ToPag(graph, context));
        Constraints constraints = Constraints.Of(whole.Knowledge, whole.Variables);
        MixedGraph stated = whole.Structure;
        var trusted = new MixedGraph(stated.Count, whole.EdgeSet.Numbered.Zip(whole.Edges, Trusted));
        NodeSet[] unconfounded = NodeSet.Many(stated.Count);
        foreach (Edge arrow in trusted.Edges().Where(edge => edge.IsDirected).Select(edge => edge.Normalized))
        {
            if (isWholeTruth || constraints.IsContextual(arrow.A) || IsVisible(stated, arrow.A, arrow.B, constraints))
            {
                unconfounded[arrow.A].Add(arrow.B);
            }
        }

        return new(stated, trusted, constraints, unconfounded, isWholeTruth) { Unmeasured = unmeasured };
    }

    /// <summary>Whether the edge is an arrow from the one to the other, with no hidden cause of both beside it.</summary>
    public bool IsUnconfounded(int from, int to) => _unconfounded[from].Contains(to);

    /// <summary>Whether both edges can point at the middle variable. Between two that are not linked, a PAG would show that.</summary>
    public bool MayCollide(int one, int middle, int other) =>
        Graph.MarkAt(middle, one) != Tail && Graph.MarkAt(middle, other) != Tail
        && (IsPointedAt(middle, one, other) || !AreSeparated(Stated, one, other, _constraints) || IsInDoubt(middle, one) || IsInDoubt(middle, other));

    /// <summary>The variables that this one cannot cause: its own causes, those with an arrowhead at it, and those that knowledge forbids.</summary>
    public NodeSet NonEffects(int cause)
    {
        NodeSet barred = Graph.Ancestors(IsWholeTruth ? [cause] : [cause, .. Graph.Neighbours(cause, link => link.Near == Arrow)]);
        for (int node = 0; node < Graph.Count; node++)
        {
            if (_constraints.ForbidsCause(cause, node))
            {
                barred.Add(node);
            }
        }

        barred.Remove(cause);
        return barred;
    }

    /// <summary>These marks with some edges decided. An arrow among them is taken to be unconfounded.</summary>
    public TrustedMarks With(IEnumerable<Edge> decided)
    {
        MixedGraph graph = Graph.Clone();
        NodeSet[] unconfounded = [.. _unconfounded];
        foreach (Edge edge in decided)
        {
            graph.Set(edge);
            if (edge is { AtA: Tail, AtB: Arrow })
            {
                unconfounded[edge.A] = unconfounded[edge.A].Clone();
                unconfounded[edge.A].Add(edge.B);
            }
        }

        return new(Stated, graph, _constraints, unconfounded, IsWholeTruth) { Unmeasured = Unmeasured };
    }

    /// <summary>These marks, given that nothing causes some variables.</summary>
    public TrustedMarks WithContextual(int[] nodes) =>
        With(nodes.SelectMany(node => Graph.Links(node).Select(link => nodes.Contains(link.Node) ? Edge.Absent(node, link.Node) : Edge.Directed(node, link.Node))));

    /// <summary>The edge with circles for its doubtful marks. A tail says nothing unless an arrowhead faces it.</summary>
    public static Edge Trusted(Edge numbered, CausalEdge edge)
    {
        EdgeMark atA = edge.HasDoubtfulDirection && !edge.FromMarkIsKnowledge ? Circle : numbered.AtA;
        EdgeMark atB = edge.HasDoubtfulDirection && !edge.ToMarkIsKnowledge && !edge.IsDelayed ? Circle : numbered.AtB;
        return numbered with { AtA = atA == Tail && atB != Arrow ? Circle : atA, AtB = atB == Tail && atA != Arrow ? Circle : atB };
    }

    // A pair that knowledge keeps apart was never found independent.
    private static bool AreSeparated(MixedGraph graph, int a, int b, Constraints constraints) => a != b && !graph.Adjacent(a, b) && constraints.AllowsLink(a, b);

    // Visible (Zhang 2008): something not linked to the arrow's end points at its start, directly or over colliders that are parents of the end.
    private static bool IsVisible(MixedGraph graph, int from, int to, Constraints constraints)
    {
        HashSet<int> seen = [from];
        var pending = new Stack<int>([from]);
        while (pending.TryPop(out int node))
        {
            foreach (Link link in graph.Links(node).Where(link => link.Near == Arrow))
            {
                if (AreSeparated(graph, link.Node, to, constraints))
                {
                    return true;
                }

                if (link.IsSpouse && graph.IsParent(link.Node, to) && seen.Add(link.Node))
                {
                    pending.Push(link.Node);
                }
            }
        }

        return false;
    }

    private bool IsPointedAt(int middle, int one, int other) => Stated.MarkAt(middle, one) == Arrow && Stated.MarkAt(middle, other) == Arrow;

    private bool IsInDoubt(int node, int other) => Stated.MarkAt(node, other) != Circle && Graph.MarkAt(node, other) != Stated.MarkAt(node, other)
        || Stated.MarkAt(other, node) != Circle && Graph.MarkAt(other, node) != Stated.MarkAt(other, node);
}
