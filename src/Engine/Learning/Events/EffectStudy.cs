using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Searches one effect's rate, and weighs the evidence for each kind that has a part in it.</summary>
internal sealed class EffectStudy
{
    /// <summary>From this evidence on, a kind is taken to come first.</summary>
    public const double LeastOrder = 3;

    // A window that was picked for its excess has some by chance.
    private const double CostPerWindow = 3;
    private const double ChanceOrderPerWindow = 1;

    // The effect's own past also stands for slow changes of its rate. Only a steep rise is a burst.
    private const double LeastLiftOfBurst = 5;

    private readonly TriggerSearch _search;

    private EffectStudy(TriggerSearch search) => _search = search;

    private RateModel Model => _search.Model;

    private EffectEvents Effect => _search.Effect;

    public static EffectFindings Of(EventTimeline timeline, int effect, Predicate<int> mayLink, RunContext context)
    {
        var events = EffectEvents.Sample(timeline, effect);
        return events.Count == 0 ? new([], [], [], [], 0) : new EffectStudy(new(events, mayLink, context)).Run();
    }

    private EffectFindings Run()
    {
        _search.AddDelays();

        // An effect's own effects share its timestamps too, so only those that come first may explain it by a tie.
        Dictionary<int, double> orders = _search.Causes.ToDictionary(cause => cause, OrderOf);
        _search.AddTiesOf(orders.Keys.Where(cause => orders[cause] >= LeastOrder));
        TriggerEvidence[] earlier = [.. _search.Causes.Select(cause => Weigh(cause) with { Order = orders[cause] })];
        double baseRate = BaseRate();
        FittedRise[] terms = [.. Fitted(Model).Where(term => term.Source.Kind != Effect.Kind || term.Height >= LeastLiftOfBurst * baseRate)];
        List<FittedRise> ties = [];
        return new(earlier, WeighTies(ties), terms, [.. ties], baseRate);
    }

    private IEnumerable<FittedRise> Fitted(RateModel model) =>
        from entry in model.Terms
        where entry.Term.Source is not null
        select new FittedRise(entry.Term.Source!, entry.Term.Window, entry.Explained / entry.Term.Column.Exposure / Effect.SampledShare);

    // Busy units count by their events, as they do in the log.
    private double BaseRate()
    {
        var rates = new double[Effect.Count];
        foreach ((RateTerm term, double explained) in Model.Terms.Where(entry => entry.Term.Source is null))
        {
            for (int row = 0; row < rates.Length; row++)
            {
                rates[row] += explained * term.Column.Values[row] / term.Column.Exposure;
            }
        }

        Array.Sort(rates);
        double oneInAll = 1 / Model.Terms[0].Term.Column.Exposure;
        return Math.Max(rates[rates.Length / 2] / Effect.SampledShare, oneInAll);
    }

    private static double GainOf(IEnumerable<RateTerm> terms, RateModel without) => without.With(terms).LogLikelihood - without.LogLikelihood;

    private double OrderOf(int cause)
    {
        List<RateTerm> terms = Model.TermsOf(cause);
        RateModel eitherOrder = Model.Changed(term => term.Kind == cause, terms.Select(term => Decoys.OfEitherOrder(Effect, term)));
        return GainOf(terms, eitherOrder) - (ChanceOrderPerWindow * (terms.Count - 1));
    }

    private TriggerEvidence Weigh(int cause)
    {
        List<RateTerm> terms = Model.TermsOf(cause);
        double cost = (CostPerWindow * (terms.Count - 1)) + terms.Sum(term => term.Cost);
        RateModel decoyed = Model.Changed(term => term.Kind == cause, terms.SelectMany(_search.DecoysOf));
        RateModel spells = decoyed.With(terms.Select(term => Decoys.OfNoisySpell(Effect, term)));
        return new(cause, Effect.Kind, GainOf(terms, decoyed) - cost)
        {
            Particular = GainOf(terms, spells) - cost,
            Share = ShareOf(cause, Model),
            Delay = MedianDelay(cause),
            TiedShare = Model.Terms.Where(entry => entry.Term.Kind == cause && entry.Term.Window.IsTie).Sum(entry => entry.Explained) / Effect.Count,
        };
    }

    private double ShareOf(int cause, RateModel model) =>
        Math.Min(1, model.Terms.Where(entry => entry.Term.Kind == cause).Sum(entry => entry.Explained) / Effect.Count);

    // Each pair counts by the chance that the earlier event set off the later.
    private long MedianDelay(int cause)
    {
        List<(long Delay, double Chance)> delays = [];
        List<EventPair> pairs = [];
        foreach ((RateTerm term, double explained) in Model.Terms.Where(entry => entry.Term.Kind == cause && !entry.Term.Window.IsTie))
        {
            EventSource source = term.Source!;
            Effect.ListPairs(source, term.Window, pairs);
            double height = explained / term.Column.Exposure;
            delays.AddRange(pairs.Select(pair =>
                (pair.Delay + source.Keys[pair.Earlier] - source.StartOf(pair.Earlier), height / Model.Fit.Rates[pair.Row])));
        }

        delays.Sort();
        double left = delays.Sum(delay => delay.Chance) / 2;
        foreach ((long delay, double chance) in delays)
        {
            left -= chance;
            if (left <= 0)
            {
                return delay;
            }
        }

        return 0;
    }

    private TriggerEvidence[] WeighTies(List<FittedRise> fitted)
    {
        List<(TriggerEvidence Evidence, RateTerm[] Terms)> alone = [];
        foreach (IGrouping<int, RateTerm> ties in _search.OpenTies().GroupBy(tie => tie.Kind))
        {
            RateModel decoyed = Model.With(ties.SelectMany(tie => Decoys.OfCoincidence(Effect, tie).Append(Decoys.OfNoisySpell(Effect, tie))));
            RateModel tied = decoyed.With(ties);
            var evidence = new TriggerEvidence(ties.Key, Effect.Kind, tied.LogLikelihood - decoyed.LogLikelihood) { Share = ShareOf(ties.Key, tied) };
            fitted.AddRange(Fitted(tied).Where(term => term.Source.Kind == ties.Key && term.Window.IsTie));
            alone.Add((evidence, [.. ties]));
        }

        List<TriggerEvidence> weighed = [];
        RateModel together = Model;
        alone.RemoveAll(tie => tie.Evidence.Link < _search.CauseCost);
        foreach ((TriggerEvidence evidence, RateTerm[] terms) in alone.OrderByDescending(tie => tie.Evidence.Link))
        {
            RateModel added = together.With(terms);
            weighed.Add(evidence with { Particular = Math.Min(evidence.Link, added.LogLikelihood - together.LogLikelihood) });
            together = added;
        }

        return [.. weighed];
    }
}
