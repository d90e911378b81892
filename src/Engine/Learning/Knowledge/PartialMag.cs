using CausalDiscovery.Graphs;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Learning;

/// <summary>
/// A PAG whose circles are being decided. Each decision draws what must follow in every graph that is equivalent to the given MAG
/// and has no forbidden chain, or fails if there can be none. After a failure the object is of no further use.
/// </summary>
internal sealed class PartialMag
{
    private readonly MixedGraph _mag;
    private readonly Constraints _constraints;
    private readonly Func<int, int, bool> _separated;
    private readonly List<(int Q, int B, int C)> _discriminated = [];
    private readonly Queue<(int Node, int Other)> _decided = new();

    /// <param name="separated">Whether a pair without an edge is known to be independent given some set.</param>
    public PartialMag(MixedGraph mag, MixedGraph pag, Constraints constraints, Func<int, int, bool> separated)
    {
        (_mag, _constraints, _separated, Graph, Disturbed) = (mag, constraints, separated, pag.Clone(), new(mag.Count));
        for (int b = 0; b < mag.Count; b++)
        {
            foreach (int c in pag.Neighbours(b, link => link.Near == Circle))
            {
                _discriminated.AddRange(mag.Links(b).Where(link => Discriminates(mag, link.Node, b, c)).Select(link => (link.Node, b, c)));
            }
        }
    }

    private PartialMag(PartialMag other) => (_mag, _constraints, _separated, _discriminated, Graph, Disturbed) =
        (other._mag, other._constraints, other._separated, other._discriminated, other.Graph.Clone(), other.Disturbed.Clone());

    public MixedGraph Graph { get; }

    /// <summary>The ends of the edges that have a mark unlike the MAG's.</summary>
    public NodeSet Disturbed { get; }

    /// <summary>A copy with this edge's marks, other than circles, and all that follows from them. Null if they cannot hold.</summary>
    public PartialMag? With(Edge edge)
    {
        var next = new PartialMag(this);
        return next.Decide(edge) ? next : null;
    }

    public bool Decide(Edge edge) => Put(edge.A, edge.B, edge.AtA) && Put(edge.B, edge.A, edge.AtB) && Propagate();

    private bool Put(int node, int other, EdgeMark mark)
    {
        EdgeMark present = Graph.MarkAt(node, other);
        if (mark == Circle || present != Circle)
        {
            return mark == Circle || present == mark;
        }

        Graph.SetMark(node, other, mark);
        _decided.Enqueue((node, other));
        if (mark != _mag.MarkAt(node, other))
        {
            Disturbed.Add(node);
            Disturbed.Add(other);
        }

        // An edge that is forbidden in every form is about to go, and must not bend its neighbours.
        return mark == Arrow || ((_constraints.AllowsArc(node, other) || !_constraints.AllowsLink(node, other)) && Put(other, node, Arrow));
    }

    private bool Propagate()
    {
        while (_decided.Count > 0)
        {
            while (_decided.TryDequeue(out (int Node, int Other) at))
            {
                bool holds = Graph.MarkAt(at.Node, at.Other) == Arrow ? AvoidNewColliders(at.Node, at.Other) : KeepAncestral(at.Node, at.Other);
                if (!holds || !CloseTriangles(at.Node, at.Other))
                {
                    return false;
                }
            }

            // Equivalent graphs agree on the variable that a path discriminates in both.
            if (!_discriminated.TrueForAll(at => !Discriminates(Graph, at.Q, at.B, at.C) || (Put(at.B, at.C, _mag.MarkAt(at.B, at.C)) && Put(at.C, at.B, Arrow))))
            {
                return false;
            }
        }

        return true;
    }

    private bool Unshielded(int a, int c) => a != c && !_mag.Adjacent(a, c) && _separated(a, c);

    // R1, for the new arrowhead a *-> b.
    private bool AvoidNewColliders(int b, int a) => Array.TrueForAll(_mag.Links(b), link =>
        (link.Near == Arrow && _mag.MarkAt(b, a) == Arrow) || !Unshielded(a, link.Node) || Put(b, link.Node, Tail));

    // With the new edge a --> b, an edge from above it to below it points down.
    private bool KeepAncestral(int a, int b)
    {
        NodeSet below = Graph.Descendants(b);
        foreach (int above in Graph.Ancestors(a))
        {
            foreach (Link link in Graph.Links(above))
            {
                if (below.Contains(link.Node) && !Put(above, link.Node, Tail))
                {
                    return false;
                }
            }
        }

        return !_constraints.MakesForbiddenChain(Graph, Edge.Directed(a, b));
    }

    private bool CloseTriangles(int a, int b) => Array.TrueForAll(_mag.Links(a), link =>
        !_mag.Adjacent(b, link.Node) || (AvoidCycle(a, b, link.Node) && AvoidCycle(b, a, link.Node) && AvoidCycle(link.Node, a, b) && AvoidCycle(link.Node, b, a)));

    // R2: u --> v *-> w, or u *-> v --> w, gives u *-> w.
    private bool AvoidCycle(int u, int v, int w) =>
        Graph.MarkAt(v, u) != Arrow || Graph.MarkAt(w, v) != Arrow || !(Graph.IsParent(u, v) || Graph.IsParent(v, w)) || Put(w, u, Arrow);

    // Whether both graphs have a path x *-> ... <-> q <-* b of colliders, all parents of c, from an x that is separated from c.
    private bool Discriminates(MixedGraph graph, int q, int b, int c)
    {
        if (!PointsAt(q, b) || !IsParentOfC(q))
        {
            return false;
        }

        HashSet<int> seen = [q, b, c];
        var pending = new Stack<int>([q]);
        while (pending.TryPop(out int node))
        {
            foreach (int other in graph.Neighbours(node, link => !seen.Contains(link.Node) && PointsAt(node, link.Node)))
            {
                if (Unshielded(other, c))
                {
                    return true;
                }

                if (PointsAt(other, node) && IsParentOfC(other) && seen.Add(other))
                {
                    pending.Push(other);
                }
            }
        }

        return false;

        bool PointsAt(int node, int from) => graph.MarkAt(node, from) == Arrow && _mag.MarkAt(node, from) == Arrow;

        bool IsParentOfC(int node) => graph.IsParent(node, c) && _mag.IsParent(node, c);
    }
}
