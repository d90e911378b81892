using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Queries;

/// <summary>
/// The graph of a series, in which the causes are set for one step. The past has no first step, so all that points at the causes is
/// adjusted for. The effect is identified if every edge by which they may reach it is a firm arrow.
/// </summary>
internal sealed class LaggedGraph : EffectGraph
{
    // The effect is shown for this many steps after it first arrives, and sought this far ahead.
    private const int StepsAfterArrival = 5;
    private const int FarthestStep = 1000;

    private static readonly int[] RecentLags = [1, 2];

    private readonly int _count;

    // Each edge from its earlier end, and from both if no time passes.
    private readonly ILookup<int, Arc> _from;
    private readonly ILookup<int, Arc> _into;

    public LaggedGraph(CausalGraph graph, int[] contextual, RunContext context)
    {
        CausalGraph pag = StableEdges.Restore(Discovery.ToPag(graph, context));
        Constraints constraints = Constraints.Of(pag.Knowledge, pag.Variables);
        _count = pag.Variables.Count;
        List<Arc> arcs = [];
        foreach (CausalEdge edge in pag.Edges.Concat(pag.EdgeSet.OwnPast))
        {
            Edge trusted = TrustedMarks.Trusted(pag.Numbered(edge), edge);
            int lag = LaggedTable.TermOf(edge, pag).Lag;
            foreach (Edge end in lag > 0 ? [trusted] : new[] { trusted, trusted.Flipped })
            {
                if (end.A != end.B && end.AtB == Arrow && contextual.Contains(end.B))
                {
                    throw HasCause(edge, pag.Variables[end.B]);
                }

                Edge known = IsOutside(end.A) ? Edge.Directed(end.A, end.B) : IsOutside(end.B) ? Edge.Directed(end.B, end.A).Flipped : end;
                arcs.Add(new(end.A, end.B, lag, known.AtA, lag > 0 ? Arrow : known.AtB));
            }
        }

        // Links to a variable's own past are not shown, so nobody writes them, and most kinds of file lose them.
        if (!graph.History().Exists(stage => stage.Stage.IsLearningStep()))
        {
            arcs.AddRange(Enumerable.Range(0, _count).Select(node => new Arc(node, node, 1, Tail, Arrow)));
        }

        _from = arcs.ToLookup(arc => arc.From);
        _into = arcs.Where(arc => arc.AtTo == Arrow).ToLookup(arc => arc.To);

        bool IsOutside(int node) => contextual.Contains(node) || constraints.IsContextual(node);
    }

    public override int[] UsualSteps(int[] causes, int effect)
    {
        int first = Array.FindIndex(Reached(FirstArcs(causes), causes, FarthestStep), nodes => nodes.Contains(effect));
        int lastDirect = FirstArcs(causes).Where(arc => arc.To == effect).Select(arc => arc.Lag + 1).DefaultIfEmpty().Max();
        return first < 0 ? [0] : [.. Enumerable.Range(first, Math.Max(StepsAfterArrival, lastDirect - first) + 1)];
    }

    public override Identification Identify(int[] causes, int effect, int step, int[]? adjustFor, RunContext context)
    {
        int[] reaching = Array.FindAll(causes, cause => Reached(FirstArcs([cause]), causes, step)[step].Contains(effect));
        if (reaching.Length == 0)
        {
            return Identification.By(Adjustment.NoEffect);
        }

        LagTerm[] before = [.. Before(reaching, effect).Where(term => term.Lag > 0 || (term.Variable != effect || step > 0) && !reaching.Contains(term.Variable))];
        if (adjustFor is not null)
        {
            IEnumerable<LagTerm> further = adjustFor.Except(before.Select(term => term.Variable)).Select(variable => new LagTerm(variable, 0));
            return Identification.By(Adjusting(before.Concat(further)));
        }

        Arc[] open = [.. reaching.SelectMany(cause => _from[cause]).Where(IsOpen)];
        NodeSet sameStep = Reached(FirstArcs(reaching), causes, 0)[0];
        if (open.Length == 0 && !Array.Exists(before, term => term.Lag == 0 && sameStep.Contains(term.Variable)))
        {
            return Identification.By(Adjusting(before));
        }

        // Within the step, an open neighbour may come first, and then it is to be adjusted for.
        IEnumerable<int> neighbours = open.Where(arc => arc.Lag == 0).Select(arc => arc.To).Except(step == 0 ? [effect, .. causes] : causes);
        LagTerm[] mayComeFirst = [.. neighbours.Select(node => new LagTerm(node, 0))];
        IEnumerable<Adjustment> withOne = mayComeFirst.Select(term => Adjusting(before.Append(term)));
        Adjustment[] adjustments = [Adjustment.NoEffect, Adjusting(before), Adjusting(before.Concat(mayComeFirst)), .. withOne];
        IEnumerable<int> confounders = before.Select(term => term.Variable).Concat(open.Where(arc => arc is { Lag: 0, AtTo: Circle }).Select(arc => arc.To));
        int[] others = [.. confounders.Except([effect, .. causes]).Order()];
        bool isDrivenByEffect = reaching.Any(cause => _into[cause].Any(arc => arc.From == effect));
        int[] settling = others.Length == 0 && !isDrivenByEffect ? reaching : [];
        return new([.. adjustments.Distinct()], IsIdentified: false) { LikelyConfounders = others, SettlingContext = settling };

        Adjustment Adjusting(IEnumerable<LagTerm> terms) =>
            new(reaching, [.. terms.Select(term => SeriesTable.Numbered(term.Variable, term.Lag, _count)).Distinct().Order()]);

        // A hidden cause within the step is blocked by adjusting for its other effect, unless that is the effect itself.
        bool IsOpen(Arc arc) => (arc.AtFrom == Circle || (arc.AtFrom == Arrow && arc.AtTo == Arrow && (arc.Lag > 0 || arc.To == effect)))
            && Array.Exists(Reached([arc], causes, step), nodes => nodes.Contains(effect));
    }

    public override bool IsSureCause(int cause, int other) => _from[cause].Any(arc => arc is { Lag: 0, AtFrom: Tail } && arc.To == other);

    private IEnumerable<Arc> FirstArcs(int[] causes) => causes.SelectMany(cause => _from[cause]).Where(arc => arc.MayBeCausal);

    // What points at the causes, what points at the other effects of their hidden causes, and the recent past of causes and effect.
    private IEnumerable<LagTerm> Before(int[] causes, int effect) =>
    [
        .. causes.Append(effect).SelectMany(variable => RecentLags.Select(lag => new LagTerm(variable, lag))),
        .. causes.SelectMany(cause => _into[cause]).SelectMany(arc =>
            (arc.AtFrom == Arrow ? _into[arc.From] : []).Select(further => new LagTerm(further.From, arc.Lag + further.Lag)).Append(new(arc.From, arc.Lag))),
    ];

    // For each step, the variables that these arcs may lead to. No path leads through a cause in the step in which it is set.
    private NodeSet[] Reached(IEnumerable<Arc> starts, int[] causes, int lastStep)
    {
        NodeSet[] reached = [.. Enumerable.Range(0, lastStep + 1).Select(_ => new NodeSet(_count))];
        var pending = new Stack<(int Node, int Step)>(starts.Select(arc => (arc.To, arc.Lag)));
        while (pending.TryPop(out (int Node, int Step) at))
        {
            if (at.Step <= lastStep && (at.Step > 0 || !causes.Contains(at.Node)) && reached[at.Step].Add(at.Node))
            {
                foreach (Arc arc in _from[at.Node].Where(arc => arc.MayBeCausal))
                {
                    pending.Push((arc.To, at.Step + arc.Lag));
                }
            }
        }

        return reached;
    }

    private sealed record Arc(int From, int To, int Lag, EdgeMark AtFrom, EdgeMark AtTo)
    {
        public bool MayBeCausal => AtFrom != Arrow && AtTo != Tail;
    }
}
