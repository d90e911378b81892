using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Picks the terms of one effect's rate. It adds the window that gains most, again and again, and drops the causes that later ones explain.
/// The past comes before the present, so each effect is searched alone. Gains are in nats.
/// </summary>
/// <param name="mayLink">Whether a kind may be tried as a cause.</param>
internal sealed class TriggerSearch(EffectEvents effect, Predicate<int> mayLink, RunContext context)
{
    /// <summary>What each further window of a kind must gain.</summary>
    public const double WindowCost = 4.5;

    private const int Rounds = 2;
    private const int MostWindowsPerSource = 6;
    private const double LeastCauseCost = 5;
    private const double CauseCostBeyondChoice = 2;

    // A source that falls short by more than this in one round is not tried in the next.
    private const double MostShortfall = 2.5;

    private readonly WindowScan _scan = new(effect);
    private readonly Dictionary<RateTerm, List<RateTerm>> _decoys = [];

    public EffectEvents Effect => effect;

    /// <summary>What a kind must gain to enter the model, which grows with the choice of kinds. An edge needs more: see <see cref="EventLinks"/>.</summary>
    public double CauseCost { get; } = Math.Max(LeastCauseCost, CauseCostBeyondChoice + Math.Log(effect.Timeline.KindCount));

    public RateModel Model { get; private set; } = RateModel.Alone(effect, context);

    /// <summary>The other kinds that have a term.</summary>
    public int[] Causes => [.. Model.Terms.Select(entry => entry.Term.Kind).Where(kind => kind >= 0 && kind != effect.Kind).Distinct().Order()];

    private IEnumerable<int> Candidates => Enumerable.Range(0, effect.Timeline.KindCount).Where(kind => kind != effect.Kind && mayLink(kind));

    /// <summary>Finds the kinds whose events come before the effect's.</summary>
    public void AddDelays()
    {
        List<EventSource> sources = [.. Candidates.Prepend(effect.Kind).SelectMany(kind => effect.Timeline.Sources[kind])];
        for (int round = 0; round < Rounds; round++)
        {
            RateModel before = Model;
            sources = Grow(sources);
            if (Model == before)
            {
                break;
            }

            AddTails();
            Prune();
        }
    }

    /// <summary>Lets the given causes act within one timestamp too, and drops the others that this explains.</summary>
    public void AddTiesOf(IEnumerable<int> causes)
    {
        RateTerm[] ties = [.. causes.SelectMany(TiesOf).Where(tie => Model.Fit.GainOf(tie.Column) >= WindowCost)];
        if (ties.Length > 0)
        {
            Model = Model.With(ties);
            Prune();
        }
    }

    /// <summary>The terms for events with the same timestamp, of the kinds that have no such term yet and might gain by one.</summary>
    public List<RateTerm> OpenTies() =>
    [
        .. Candidates
            .Where(kind => !Model.TermsOf(kind).Exists(term => term.Window.IsTie))
            .SelectMany(TiesOf)
            .Where(tie => Model.Fit.GainOf(tie.Column) >= CauseCost),
    ];

    public List<RateTerm> DecoysOf(RateTerm term)
    {
        if (!_decoys.TryGetValue(term, out List<RateTerm>? decoys))
        {
            decoys = Decoys.OfCoincidence(effect, term);
            _decoys[term] = decoys;
        }

        return decoys;
    }

    private IEnumerable<RateTerm> TiesOf(int kind) =>
        from source in effect.Timeline.Sources[kind]
        where source.Channel is Channel.Start or Channel.Neighbour
        let window = DelayWindow.Tie(effect.GrainOf(source))
        select new RateTerm(effect.Column(source, window), source, window);

    // Gains mostly fall as terms are added, so a source is scanned again only when its last gain leads the queue.
    private List<EventSource> Grow(List<EventSource> sources)
    {
        List<EventSource> hopeful = [];
        var queue = new PriorityQueue<Offer, double>();
        foreach (EventSource source in sources)
        {
            if (Enqueue(source, tries: 0) >= CauseCost - MostShortfall || source.Kind == effect.Kind)
            {
                hopeful.Add(source);
            }
        }

        while (queue.TryDequeue(out Offer? offer, out _))
        {
            bool isFresh = offer.Model == Model;
            if (!isFresh || (TryAdd(new(effect.Column(offer.Source, offer.Window), offer.Source, offer.Window)) && offer.Tries < MostWindowsPerSource))
            {
                Enqueue(offer.Source, offer.Tries + (isFresh ? 1 : 0));
            }
        }

        return [.. sources.Where(source => hopeful.Contains(source) || Model.TermsOf(source.Kind).Count > 0)];

        double Enqueue(EventSource source, int tries)
        {
            context.ThrowIfCancelled();
            (DelayWindow window, double gain) = _scan.Best(source, Model.Fit);
            if (gain >= CostOf(source.Kind))
            {
                queue.Enqueue(new(source, window, Model, tries), -gain);
            }

            return gain;
        }
    }

    private double CostOf(int kind) => kind == effect.Kind || Model.TermsOf(kind).Count > 0 ? WindowCost : CauseCost;

    // A term that is no better than its decoys leaves them in its place, so that no other kind gets the credit. False if nothing changed.
    private bool TryAdd(RateTerm term)
    {
        if (term.Kind == effect.Kind)
        {
            Model = Model.With(term);
            return true;
        }

        RateModel decoyed = Model.With(DecoysOf(term));
        double cost = CostOf(term.Kind) + term.Cost;
        if (decoyed.Fit.GainOf(term.Column) >= cost || decoyed.With(term).LogLikelihood - decoyed.LogLikelihood >= cost)
        {
            Model = Model.With(term);
            return true;
        }

        _decoys.Remove(term);
        bool decoysHelp = decoyed.LogLikelihood - Model.LogLikelihood >= WindowCost;
        Model = decoysHelp ? decoyed : Model;
        return decoysHelp;
    }

    // Delays thin out past a cause's last window. Left unexplained, those events would pass for the work of that cause's own causes.
    private void AddTails()
    {
        IEnumerable<RateTerm> tails =
            from cause in Causes
            let last = Model.TermsOf(cause).MaxBy(term => term.Window.End)!
            let window = new DelayWindow(last.Window.End, last.Window.End + last.Window.Width)
            select new RateTerm(effect.Column(last.Source!, window));
        Model = Model.With(tails);
    }

    // The causes that account for least go first.
    private void Prune()
    {
        foreach (int cause in Causes.OrderBy(cause => Model.Terms.Where(entry => entry.Term.Kind == cause).Sum(entry => entry.Explained)))
        {
            RateModel without = Model.Without(term => term.Kind == cause);
            Model = Model.LogLikelihood - without.LogLikelihood < CauseCost ? without : Model;
        }
    }

    private sealed record Offer(EventSource Source, DelayWindow Window, RateModel Model, int Tries);
}
