using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Graphs;

/// <summary>The marks that all MAGs equivalent to a given one share: Zhang's (2008) rules R0-R4 and R8-R10.</summary>
internal sealed class PagRules
{
    private readonly MixedGraph _mag;
    private readonly MixedGraph _pag;
    private readonly Func<int, int, bool>? _separated;
    private readonly CancellationToken _cancellation;
    private bool _changed;

    private PagRules(MixedGraph mag, Func<int, int, bool>? separated, CancellationToken cancellation)
    {
        (_mag, _separated) = (mag, separated);
        _pag = new(mag.Count, mag.Edges().ConvertAll(edge => edge with { AtA = Circle, AtB = Circle }));
        _cancellation = cancellation;
    }

    public static MixedGraph PagOf(MixedGraph mag, CancellationToken cancellation = default) => PagOf(mag, null, cancellation);

    /// <param name="separated">Whether a pair without an edge is known to be independent given some set. No rule rests on any other pair.</param>
    public static MixedGraph PagOf(MixedGraph mag, Func<int, int, bool>? separated, CancellationToken cancellation)
    {
        var rules = new PagRules(mag, separated, cancellation);
        rules.MarkUnshieldedColliders();
        rules.Close();
        return rules._pag;
    }

    private static bool MayPointOut(Link link) => link.Near != Arrow && link.Far != Tail;

    private bool Unshielded(int a, int c) => a != c && !_pag.Adjacent(a, c) && (_separated is null || _separated(a, c));

    private void Mark(int node, int other, EdgeMark mark)
    {
        if (_pag.MarkAt(node, other) == Circle)
        {
            _pag.SetMark(node, other, mark);
            _changed = true;
        }
    }

    private void MarkUnshieldedColliders()
    {
        for (int b = 0; b < _mag.Count; b++)
        {
            int[] into = _mag.Neighbours(b, link => link.Near == Arrow);
            foreach (int a in into)
            {
                if (Array.Exists(into, c => Unshielded(a, c)))
                {
                    Mark(b, a, Arrow);
                }
            }
        }
    }

    private void Close()
    {
        // Marks spread from ancestors to descendants, so in this order a few sweeps do.
        int[] order = _mag.TopologicalOrder()!;
        do
        {
            Sweep(order, ApplyArrowheadRules);
            if (!_changed)
            {
                Sweep(order, ApplyTailRules);
            }
        }
        while (_changed);
    }

    private void Sweep(int[] order, Action<int, int> applyRules)
    {
        _changed = false;
        foreach (int node in order)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (Link link in _pag.Links(node))
            {
                if (_pag.MarkAt(node, link.Node) == Circle)
                {
                    applyRules(node, link.Node);
                }
            }
        }
    }

    // Each rule settles the circle at b on the edge b o-* c.
    private void ApplyArrowheadRules(int b, int c)
    {
        int[] into = _pag.Neighbours(b, link => link.Near == Arrow);
        if (Array.Exists(into, a => Unshielded(a, c)))
        {
            // R1: a *-> b o-* c is no collider.
            Mark(b, c, Tail);
            Mark(c, b, Arrow);
        }
        else if (Array.Exists(into, a => _pag.MarkAt(a, c) == Arrow && (_pag.IsParent(c, a) || _pag.IsParent(a, b))) || CollidesOverCircles(into, c))
        {
            // R2 and R3: a tail would close a cycle.
            Mark(b, c, Arrow);
        }
        else if (Array.Exists(_pag.Links(b), link => link.Far == Arrow && _pag.IsParent(link.Node, c) && IsDiscriminated(link.Node, b, c)))
        {
            // R4: all equivalent graphs agree with this one.
            Mark(b, c, _mag.MarkAt(b, c));
            Mark(c, b, Arrow);
        }
    }

    private bool CollidesOverCircles(int[] into, int c)
    {
        int[] both = Array.FindAll(into, a => _pag.MarkAt(c, a) == Circle);
        return Array.Exists(both, a => Array.Exists(both, other => Unshielded(a, other)));
    }

    // Looks back from q for a path of colliders, all parents of c, that starts at a variable not adjacent to c.
    private bool IsDiscriminated(int q, int b, int c)
    {
        HashSet<int> seen = [q, b, c];
        var pending = new Stack<int>([q]);
        while (pending.TryPop(out int node))
        {
            foreach (Link link in _pag.Links(node))
            {
                if (link.Near != Arrow || seen.Contains(link.Node))
                {
                    continue;
                }

                if (Unshielded(link.Node, c))
                {
                    return true;
                }

                if (link.Far == Arrow && _pag.IsParent(link.Node, c))
                {
                    seen.Add(link.Node);
                    pending.Push(link.Node);
                }
            }
        }

        return false;
    }

    // The rules are sound, so only an edge that is directed in the MAG can gain a tail.
    private void ApplyTailRules(int a, int c)
    {
        if (_pag.MarkAt(c, a) == Arrow && _mag.IsParent(a, c) && IsTailImplied(a, c))
        {
            Mark(a, c, Tail);
        }
    }

    private bool IsTailImplied(int a, int c)
    {
        int[] parents = _pag.Parents(c);
        if (Array.Exists(parents, b => _pag.IsParent(a, b)))
        {
            return true; // R8
        }

        var leadsToParents = new List<(int First, int[] Parents)>();
        foreach (int first in _pag.Neighbours(a, link => link.Node != c && MayPointOut(link)))
        {
            NodeSet ends = UncoveredPathEnds(a, first);
            if (Unshielded(first, c) && ends.Contains(c))
            {
                return true; // R9
            }

            int[] reached = Array.FindAll(parents, ends.Contains);
            if (leadsToParents.Exists(other => Unshielded(other.First, first) && Array.Exists(reached, p => Array.Exists(other.Parents, q => p != q))))
            {
                return true; // R10
            }

            leadsToParents.Add((first, reached));
        }

        return false;
    }

    // Where the uncovered, potentially directed paths that start a, first can end.
    private NodeSet UncoveredPathEnds(int a, int first)
    {
        var ends = new NodeSet(_pag.Count);
        HashSet<long> seen = [];
        var pending = new Stack<(int Before, int Node)>([(a, first)]);
        while (pending.TryPop(out (int Before, int Node) step))
        {
            ends.Add(step.Node);
            foreach (Link link in _pag.Links(step.Node))
            {
                if (link.Node != a && MayPointOut(link) && Unshielded(step.Before, link.Node) && seen.Add(((long)step.Node * _pag.Count) + link.Node))
                {
                    pending.Push((step.Node, link.Node));
                }
            }
        }

        return ends;
    }
}
