using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Tells a cause from a kind that only comes first after an unlogged trigger. That takes a witness: an earlier kind that sets off the
/// cause, is followed by the effect, and says no more of the effect once the cause is known. If an unlogged trigger lay behind both,
/// the witness would either not be followed by the effect, or be followed by it also where the supposed cause failed to show.
/// </summary>
internal sealed class EventWitnesses
{
    private const int MostTried = 3;

    // With more left to say than this, the witness has some other way to the effect.
    private const double MostLeft = 3;

    // Two kinds that always come together cannot show which of them matters.
    private const double FewestApart = 10;

    private readonly EffectEvents _effect;
    private readonly WindowScan _scan;
    private readonly RateModel _model;

    public EventWitnesses(EventTimeline timeline, int effect, EffectFindings findings, RunContext context)
    {
        _effect = EffectEvents.Sample(timeline, effect);
        _scan = new(_effect);
        _model = RateModel.Alone(_effect, context)
            .With(findings.Terms.Select(term => new RateTerm(_effect.Column(term.Source, term.Window), term.Source, term.Window)));
    }

    /// <summary>The strongest witness's evidence, in nats, that the kind is a cause. It is 0 without one.</summary>
    /// <param name="intoCause">The firm edges into the cause.</param>
    public double For(int cause, IEnumerable<TriggerEvidence> intoCause)
    {
        TriggerEvidence[] witnesses =
        [
            .. intoCause
                .Where(edge => edge.Cause != _effect.Kind && _model.TermsOf(edge.Cause).Count == 0 && EventsApart(edge) >= FewestApart)
                .OrderByDescending(edge => edge.Link)
                .Take(MostTried),
        ];
        if (witnesses.Length == 0)
        {
            return 0;
        }

        RateModel without = _model.Without(term => term.Kind == cause);
        return witnesses.Max(witness => Testimony(witness.Cause, without));
    }

    private double EventsApart(TriggerEvidence edge)
    {
        int ofCause = _effect.Timeline.KeysOf(edge.Effect).Length;
        double together = edge.Share * ofCause;
        return ofCause - together + Math.Max(0, _effect.Timeline.KeysOf(edge.Cause).Length - together);
    }

    private double Testimony(int witness, RateModel withoutCause)
    {
        (EventSource source, (DelayWindow window, double gain)) = _effect.Timeline.Sources[witness]
            .Select(source => (Source: source, Best: _scan.Best(source, withoutCause.Fit)))
            .MaxBy(entry => entry.Best.Gain);
        if (gain < MostLeft)
        {
            return 0;
        }

        var term = new RateTerm(_effect.Column(source, window), source, window);
        List<RateTerm> decoys = Decoys.OfCoincidence(_effect, term);
        return GainBeyond(_model) > MostLeft ? 0 : GainBeyond(withoutCause);

        double GainBeyond(RateModel model)
        {
            RateModel decoyed = model.With(decoys);
            return decoyed.With(term).LogLikelihood - decoyed.LogLikelihood;
        }
    }
}
