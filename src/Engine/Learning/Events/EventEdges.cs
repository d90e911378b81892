using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Finds a log's links, and writes them as edges that obey the knowledge.</summary>
internal sealed class EventEdges
{
    // What knowledge requires is not in doubt.
    private const double Known = 1;

    private readonly EventLog _log;
    private readonly IReadOnlyList<string> _names;
    private readonly Constraints _constraints;

    // By cause, the effects that the edges so far may give it. They may form loops.
    private readonly List<int>[] _effects;

    public EventEdges(EventLog log, IReadOnlyList<string> names, CausalKnowledge? knowledge, RunContext context)
    {
        _log = log;
        _names = names;
        _constraints = Constraints.Of(knowledge, names);
        _effects = [.. Enumerable.Range(0, names.Count).Select(cause => _constraints.Required.Links(cause)
            .Where(link => link.Near == EdgeMark.Tail).Select(link => link.Node).ToList())];
        var timeline = new EventTimeline(log, context);
        context.Verbose($"Delays are sought from {Words(timeline.Step)} to {Words(timeline.Reach)}.");
        var links = new EventLinks(timeline, _constraints.AllowsLink, context);
        Findings = links.Findings;
        foreach (Edge required in _constraints.Required.Edges().Select(edge => edge.Normalized))
        {
            All.Add(Required(required, links.Links, context));
        }

        // A forbidden chain is broken at the edge that comes last, so those with a witness go first.
        IEnumerable<EventLink> open = links.Links.Where(link => !_constraints.Required.Adjacent(link.From, link.To));
        foreach (EventLink link in open.OrderBy(link => link.Kind != EventLinkKind.Causes))
        {
            Add(link);
        }

        static string Words(long milliseconds) => DelayText.Of(TimeSpan.FromMilliseconds(milliseconds));
    }

    public EffectFindings[] Findings { get; }

    public List<CausalEdge> All { get; } = [];

    private CausalEdge Required(Edge required, List<EventLink> links, RunContext context)
    {
        EventLink? found = links.Find(link => (link.From, link.To) == (required.A, required.B));
        if (found is null && !links.Exists(link => (link.From, link.To, link.Kind) == (required.B, required.A, EventLinkKind.Together)))
        {
            context.Warn($"The log does not show that '{_names[required.B]}' follows '{_names[required.A]}'. The edge is there only because it is required.");
        }

        TriggerEvidence? evidence = found?.Evidence ?? EvidenceFor(required.A, required.B);
        return Describe(required, evidence, new(Known, Known, required.AtA, required.AtB));
    }

    private TriggerEvidence? EvidenceFor(int cause, int effect) =>
        Findings[effect].Earlier.Concat(Findings[effect].Tied).FirstOrDefault(evidence => evidence.Cause == cause);

    private void Add(EventLink link)
    {
        Edge edge = link.Kind == EventLinkKind.Together ? Unordered(link) : Ordered(link);
        if (edge.IsAbsent)
        {
            return;
        }

        if (link.Kind != EventLinkKind.Together && edge.AtA != EdgeMark.Arrow)
        {
            _effects[edge.A].Add(edge.B);
        }

        // Only an edge with an order has a delay, and only one that points somewhere has an effect.
        TriggerEvidence? evidence = link.Kind != EventLinkKind.Together ? link.Evidence : EvidenceFor(edge.A, edge.B) ?? link.Evidence;
        CausalEdge described = Describe(edge, evidence, new(EdgeSupport.Rounded(link.Chance), EdgeSupport.Rounded(link.Direction), edge.AtA, edge.AtB));
        All.Add(link.Kind == EventLinkKind.Together ? described with { Delay = null, Share = edge.AtA == edge.AtB ? null : described.Share } : described);
    }

    // Where the first may not cause the second, only a shared trigger is left to explain why it comes first.
    private Edge Ordered(EventLink link)
    {
        bool mayBeHidden = _constraints.AllowsHiddenCause(link.From, link.To);
        if (!_constraints.AllowsArc(link.From, link.To) || MakesForbiddenChain(link.From, link.To))
        {
            return mayBeHidden ? new(link.From, link.To, EdgeMark.Arrow, EdgeMark.Arrow) : default;
        }

        return new(link.From, link.To, link.Kind == EventLinkKind.Causes || !mayBeHidden ? EdgeMark.Tail : EdgeMark.Circle, EdgeMark.Arrow);
    }

    private Edge Unordered(EventLink link)
    {
        return new Edge(link.From, link.To, MarkAt(link.From, link.To), MarkAt(link.To, link.From)).Normalized;

        EdgeMark MarkAt(int node, int other) => _constraints.KnownMark(node, other) is not EdgeMark.None and var known ? known : EdgeMark.Circle;
    }

    private bool MakesForbiddenChain(int from, int to)
    {
        if (_constraints.IsEmpty)
        {
            return false;
        }

        HashSet<int> effects = Reach(to, node => _effects[node]);
        ILookup<int, int> causesOf = _effects.SelectMany((own, cause) => own.Select(effect => (cause, effect))).ToLookup(arc => arc.effect, arc => arc.cause);
        return Reach(from, node => causesOf[node]).Any(cause => effects.Any(effect => _constraints.ForbidsCause(cause, effect)));
    }

    private static HashSet<int> Reach(int start, Func<int, IEnumerable<int>> next)
    {
        HashSet<int> reached = [start];
        var open = new Stack<int>(reached);
        while (open.TryPop(out int node))
        {
            foreach (int other in next(node).Where(reached.Add))
            {
                open.Push(other);
            }
        }

        return reached;
    }

    private CausalEdge Describe(Edge edge, TriggerEvidence? evidence, EdgeSupport support)
    {
        bool tailIsKnown = edge.AtA == EdgeMark.Tail && !_constraints.AllowsHiddenCause(edge.A, edge.B);
        CausalEdge labelled = _constraints.Label(new(_names[edge.A], edge.AtA, edge.AtB, _names[edge.B]), edge);
        double? share = evidence is null ? null : Math.Round(evidence.Share, 4);
        return labelled with
        {
            FromMarkIsKnowledge = labelled.FromMarkIsKnowledge || tailIsKnown || edge.AtA == EdgeMark.Arrow,
            Delay = evidence is { Delay: > 0 } ? TimeSpan.FromMilliseconds(evidence.Delay) : null,
            Support = support,
            Share = share,
            Strength = share,
            Information = evidence is null ? null : Math.Round(evidence.Link, 1),
            Rows = _log.Tracks[edge.B].Count,
        };
    }
}
