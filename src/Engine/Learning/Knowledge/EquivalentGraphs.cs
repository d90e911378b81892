using CausalDiscovery.Graphs;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Learning;

/// <summary>
/// Searches the graphs that are equivalent to a MAG for those that obey knowledge. Zhang's rules are not complete once
/// knowledge adds marks, and know nothing of forbidden chains, so circles are decided by trial.
/// </summary>
internal sealed class EquivalentGraphs(MixedGraph mag, Predicate<MixedGraph> accepts, RunContext context)
{
    // The problem is hard in general. A search that gives up proves nothing, and leaves a circle.
    private const int MostDeadEnds = 500;

    /// <summary>The PAG of a MAG that obeys the knowledge, with the further marks that all equivalent graphs that obey it share.</summary>
    public static MixedGraph SharedMarks(MixedGraph mag, MixedGraph pag, Constraints constraints, Func<int, int, bool> separated, RunContext context)
    {
        var state = new PartialMag(mag, pag, constraints, separated);
        foreach (Edge edge in pag.Edges())
        {
            state.Decide(KnownMarks(edge, constraints));
        }

        var search = new EquivalentGraphs(mag, IsMaximal, context);
        NodeSet[] varies = NodeSet.Many(mag.Count);
        for (int node = 0; node < mag.Count; node++)
        {
            foreach (Link link in mag.Links(node))
            {
                if (state.Graph.MarkAt(node, link.Node) != Circle || varies[node].Contains(link.Node))
                {
                    continue;
                }

                if (search.Find(state.With(new(node, link.Node, link.Near == Arrow ? Tail : Arrow, Circle)), whole: false, out bool gaveUp) is { } other)
                {
                    NoteDifferences(other, mag, varies);
                }
                else if (!gaveUp)
                {
                    state.Decide(new(node, link.Node, link.Near, Circle));
                }
            }
        }

        return state.Graph;

        bool IsMaximal(MixedGraph partial) => partial.ChangesTo(Mag.Complete(partial, context.Cancellation)).TrueForAll(implied => !separated(implied.A, implied.B));
    }

    /// <summary>An equivalent ancestral graph that obeys as much of the knowledge as turning edges can achieve, and differs little.</summary>
    public static MixedGraph Nearest(MixedGraph ancestral, Constraints constraints, RunContext context)
    {
        if (constraints.IsObeyedBy(ancestral))
        {
            return ancestral;
        }

        MixedGraph mag = Mag.Complete(ancestral, context.Cancellation), pag = PagRules.PagOf(mag, context.Cancellation);
        var state = new PartialMag(mag, pag, constraints, (_, _) => true);
        foreach (Edge edge in ancestral.Edges().FindAll(edge => constraints.AllowsLink(edge.A, edge.B)))
        {
            context.ThrowIfCancelled();
            state = state.With(KnownMarks(edge, constraints)) ?? state;
        }

        var search = new EquivalentGraphs(mag, found => IsEquivalent(found.OnPairsOf(ancestral)), context);
        return search.Find(state, whole: true, out _) is { } nearest ? nearest.Graph.OnPairsOf(ancestral) : ancestral;

        bool IsEquivalent(MixedGraph graph) => graph.IsAncestral() && PagRules.PagOf(Mag.Complete(graph, context.Cancellation), context.Cancellation).SameAs(pag);
    }

    private static Edge KnownMarks(Edge edge, Constraints constraints)
    {
        return new(edge.A, edge.B, Known(edge.A, edge.B), Known(edge.B, edge.A));

        EdgeMark Known(int node, int other) => constraints.KnownMark(node, other) is not None and var mark ? mark : Circle;
    }

    private static void NoteDifferences(PartialMag other, MixedGraph mag, NodeSet[] varies)
    {
        foreach (int node in other.Disturbed)
        {
            Array.ForEach(other.Graph.Neighbours(node, link => link.Near != Circle && link.Near != mag.MarkAt(node, link.Node)), neighbour => varies[node].Add(neighbour));
        }
    }

    private static Edge? FirstCircle(MixedGraph graph, IEnumerable<int> nodes)
    {
        foreach (int node in nodes)
        {
            foreach (Link link in graph.Links(node))
            {
                if (link.Near == Circle || link.Far == Circle)
                {
                    return new(node, link.Node, link.Near, link.Far);
                }
            }
        }

        return null;
    }

    // Depth first. Unless the whole graph is wanted, it is enough to settle the circles around the changes, beyond which the MAG can stay as it is.
    private PartialMag? Find(PartialMag? start, bool whole, out bool gaveUp)
    {
        var untried = new Stack<(PartialMag From, Edge Choice)>();
        int deadEnds = 0;
        for (PartialMag? state = start; ; state = TryNext())
        {
            context.ThrowIfCancelled();
            if (state is not null && FirstCircle(state.Graph, state.Disturbed.ToArray().Concat(Enumerable.Range(0, whole ? mag.Count : 0))) is { } open)
            {
                Edge own = mag.Between(open.A, open.B).Normalized;
                Edge[] choices = [own.IsDirected ? Edge.Bidirected(own.A, own.B) : Edge.Directed(own.A, own.B), Edge.Directed(own.B, own.A), own];
                Array.ForEach(Array.FindAll(choices, choice => choice.Settles(state.Graph.Between(choice.A, choice.B))), choice => untried.Push((state, choice)));
                continue;
            }

            bool found = state is not null && accepts(state.Graph);
            gaveUp = !found && untried.Count > 0 && ++deadEnds > MostDeadEnds;
            if (found || gaveUp || untried.Count == 0)
            {
                return found ? state : null;
            }
        }

        PartialMag? TryNext()
        {
            (PartialMag from, Edge choice) = untried.Pop();
            return from.With(choice);
        }
    }
}
