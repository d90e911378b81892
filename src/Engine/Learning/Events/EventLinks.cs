using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>What the events show of how two kinds are linked.</summary>
internal enum EventLinkKind
{
    /// <summary>They come together, in no clear order.</summary>
    Together,

    /// <summary>The effect follows the cause, or both follow something unlogged.</summary>
    Follows,

    /// <summary>A witness shows that the cause is one.</summary>
    Causes,
}

/// <summary>A link between two numbered kinds.</summary>
/// <param name="Chance">That the two are directly linked.</param>
/// <param name="Direction">If they are, the chance that it is as <paramref name="Kind"/> says.</param>
internal sealed record EventLink(TriggerEvidence Evidence, EventLinkKind Kind, double Chance, double Direction)
{
    public int From => Evidence.Cause;

    public int To => Evidence.Effect;
}

/// <summary>Turns the evidence from every effect into links, each with its confidence.</summary>
internal sealed class EventLinks
{
    // Beyond the cost of being picked from all pairs, a link pays this for being picked from all windows.
    private const double WindowChoiceCost = 4;

    // Kinds that are near each other by minutes or hours, in no order, mostly share a busy spell that no decoy quite matches.
    private const double SpellDiscount = 5;

    // The models are never quite right, so evidence counts for less than its face value, and nothing is certain.
    private const double NatsPerLogOdds = 2;
    private const double Surest = 0.99;

    // A witness gives even odds at this evidence.
    private const double EvenTestimony = 8;

    private const double SurestIfSuspect = 0.7;

    // With less than this part of a link's evidence, the other order is put down to the rough fit of bursts.
    private const double LeastReversed = 0.03;

    // A link is taken for the echo of one the other way that is this many times as clear, unless it accounts for much.
    // Slow feedback has far less evidence than a quick link, but no smaller a share.
    private const double EchoRatio = 3;
    private const double LargestShareOfEcho = 0.25;

    // A few pairs that come in either order say little of a log, so it counts as having this many more that do not.
    private const int OrderlyPairsAssumed = 10;

    private const double Firm = 0.9;

    private readonly EventTimeline _timeline;
    private readonly RunContext _context;

    public EventLinks(EventTimeline timeline, Func<int, int, bool> mayLink, RunContext context)
    {
        _timeline = timeline;
        _context = context;
        Findings = new EffectFindings[timeline.KindCount];
        context.For(Findings.Length, Study, "Finding triggers");
        Candidate[] candidates = WithHabits([.. Candidates()]);
        double cost = LinkCost(candidates);
        Links = WithWitnesses(WithDoubtOfOrder(Choose(candidates, cost), cost));

        void Study(int effect) => Findings[effect] = EffectStudy.Of(timeline, effect, cause => mayLink(cause, effect), context);
    }

    public EffectFindings[] Findings { get; }

    /// <summary>The strongest first. A pair has one, or one each way.</summary>
    public List<EventLink> Links { get; }

    private static double ChanceOf(double nats) => Math.Min(Surest, 1 / (1 + Math.Exp(-nats / NatsPerLogOdds)));

    private static (int, int) PairOf(TriggerEvidence evidence) => (Math.Min(evidence.Cause, evidence.Effect), Math.Max(evidence.Cause, evidence.Effect));

    // A spell has no order, and a true cause's order gives about half of its evidence. A slow link has little else to tell it from one.
    private double BeyondSpells(TriggerEvidence evidence)
    {
        double link = Math.Min(evidence.Link, Math.Max(evidence.Particular, evidence.Order));
        return IsAsSlowAsASpell(evidence) ? Math.Min(link, 2 * evidence.Order) : link;
    }

    private bool IsAsSlowAsASpell(TriggerEvidence evidence) =>
        evidence.Delay > Math.Max(EventTimeline.Minute, 2 * _timeline.Grain(evidence.Cause, evidence.Effect));

    private TriggerEvidence? Earlier(int cause, int effect) => Array.Find(Findings[effect].Earlier, evidence => evidence.Cause == cause);

    private TriggerEvidence? Tied(int cause, int effect) => Array.Find(Findings[effect].Tied, evidence => evidence.Cause == cause);

    private IEnumerable<Candidate> Candidates()
    {
        IEnumerable<(int, int)> pairs = Findings
            .SelectMany(findings => findings.Earlier.Concat(findings.Tied))
            .Select(PairOf);
        foreach ((int a, int b) in pairs.Distinct().Order())
        {
            TriggerEvidence[] earlier = [.. new[] { Earlier(a, b), Earlier(b, a) }.OfType<TriggerEvidence>()];
            foreach (TriggerEvidence ordered in earlier.Where(evidence => evidence.Order >= EffectStudy.LeastOrder))
            {
                yield return new(ordered with { Link = BeyondSpells(ordered) }, EventLinkKind.Follows);
            }

            if (Unordered(a, b, earlier) is { } together)
            {
                yield return new(together, EventLinkKind.Together);
            }
        }
    }

    // A tie must hold from both sides, since either may be explained by a cause that only one of the two has.
    private TriggerEvidence? Unordered(int a, int b, TriggerEvidence[] earlier)
    {
        List<TriggerEvidence> found =
        [
            .. earlier.Select(evidence => evidence with
            {
                Link = Math.Min(evidence.Link, evidence.Particular) / (IsAsSlowAsASpell(evidence) ? SpellDiscount : 1),
            }),
        ];
        if (Tied(a, b) is { } one && Tied(b, a) is { } other)
        {
            found.Add(one with { Link = Math.Min(Math.Min(one.Link, other.Link), Math.Max(one.Particular, other.Particular)) });
        }

        return found.MaxBy(evidence => evidence.Link);
    }

    private static Candidate[] WithHabits(Candidate[] candidates)
    {
        var habits = new LogHabits(candidates.Where(link => link.Kind == EventLinkKind.Follows).Select(link => link.Evidence));
        return Array.ConvertAll(candidates, link => link with { Evidence = link.Evidence with { Link = link.Nats + habits.LogOdds(link.Evidence) } });
    }

    // The k-th link costs the log of the pairs over k: the first ones cost most, so that noise gives none.
    private double LinkCost(Candidate[] candidates)
    {
        double pairs = _timeline.KindCount * (_timeline.KindCount - 1.0);
        double cost = WindowChoiceCost + Math.Log(pairs);
        HashSet<(int, int)> linked = [];
        foreach (Candidate link in candidates.OrderByDescending(link => link.Nats).TakeWhile(link => link.Nats >= cost))
        {
            linked.Add(PairOf(link.Evidence));
            cost = WindowChoiceCost + Math.Log(pairs / (linked.Count + 1));
        }

        return cost;
    }

    private List<EventLink> Choose(Candidate[] candidates, double cost)
    {
        Candidate[] kept = [.. candidates.Where(link => link.Nats >= cost).OrderByDescending(link => link.Nats)];
        ILookup<(int, int), TriggerEvidence> ordered =
            kept.Where(link => link.Kind == EventLinkKind.Follows).ToLookup(link => PairOf(link.Evidence), link => link.Evidence);
        List<EventLink> links = [];
        foreach (Candidate link in kept)
        {
            TriggerEvidence evidence = link.Evidence;
            if (link.Kind == EventLinkKind.Follows)
            {
                TriggerEvidence? back = ordered[PairOf(evidence)].FirstOrDefault(other => other.Cause != evidence.Cause);
                double direction = Math.Min(ChanceOf(evidence.Order), IsOrderSuspect(evidence, back, cost) ? SurestIfSuspect : 1);
                links.Add(new(evidence, link.Kind, ChanceOf(link.Nats - cost), direction));
            }
            else if (!ordered.Contains(PairOf(evidence)))
            {
                links.Add(new(evidence, link.Kind, ChanceOf(link.Nats - cost), 1));
            }
        }

        return links;
    }

    // The order may come from how soon each kind is reported after one fault, or from a fault that comes back.
    private bool IsOrderSuspect(TriggerEvidence link, TriggerEvidence? back, double cost)
    {
        bool isMostlyTied = link.TiedShare > link.Share / 2;
        bool isSometimesReversed = back is null && Earlier(link.Effect, link.Cause)?.Link >= Math.Max(cost, LeastReversed * link.Link);
        bool isEcho = back?.Link > EchoRatio * link.Link && link.Share <= LargestShareOfEcho;
        return isMostlyTied || isSometimesReversed || isEcho;
    }

    // Where many pairs come in either order, order shows how soon each kind is reported. A pair that keeps to one order may then
    // be of the same sort, and its direction is a coin toss.
    private List<EventLink> WithDoubtOfOrder(List<EventLink> links, double cost)
    {
        EventLink[] pairs = [.. links.DistinctBy(link => PairOf(link.Evidence))];
        int inEitherOrder = pairs.Count(link => ComesInEitherOrder(link, cost));
        double surest = 1 - (EdgeSupport.CoinToss * inEitherOrder / (pairs.Length + OrderlyPairsAssumed));
        if (Surest * surest < Firm)
        {
            _context.Warn($"Of {pairs.Length} linked pairs of kinds, {inEitherOrder} come in either order. The times of this log may show "
                + $"how soon each kind is reported rather than what came first, so their order makes no direction firm.");
        }

        return links.ConvertAll(link => link.Kind == EventLinkKind.Follows ? link with { Direction = Math.Min(link.Direction, surest) } : link);
    }

    // Equal timestamps alone do not count, since a coarse clock explains them.
    private bool ComesInEitherOrder(EventLink link, double cost) =>
        link.Kind == EventLinkKind.Together ? link.Evidence.Delay > 0 : Earlier(link.To, link.From)?.Link >= cost;

    private List<EventLink> WithWitnesses(List<EventLink> links)
    {
        ILookup<int, TriggerEvidence> firmInto = links.Where(IsFirmlyOrdered).ToLookup(link => link.To, link => link.Evidence);
        IGrouping<int, int>[] byEffect =
            [.. Enumerable.Range(0, links.Count).Where(i => IsFirmlyOrdered(links[i]) && firmInto.Contains(links[i].From)).GroupBy(i => links[i].To)];
        EventLink[] judged = [.. links];
        _context.For(byEffect.Length, at => Judge(byEffect[at]), "Telling causes from shared triggers");
        return [.. judged];

        static bool IsFirmlyOrdered(EventLink link) => link.Kind == EventLinkKind.Follows && link.Chance * link.Direction >= Firm;

        void Judge(IGrouping<int, int> into)
        {
            var witnesses = new EventWitnesses(_timeline, into.Key, Findings[into.Key], _context);
            foreach (int i in into)
            {
                double direction = Math.Min(links[i].Direction, ChanceOf(witnesses.For(links[i].From, firmInto[links[i].From]) - EvenTestimony));

                // A firm order is not traded for a doubtful cause.
                judged[i] = links[i].Chance * direction >= Firm ? links[i] with { Kind = EventLinkKind.Causes, Direction = direction } : links[i];
            }
        }
    }

    private sealed record Candidate(TriggerEvidence Evidence, EventLinkKind Kind)
    {
        public double Nats => Evidence.Link;
    }
}
