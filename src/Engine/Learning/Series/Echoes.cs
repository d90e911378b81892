using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Finds the edges that only mend a fit. No gauge and no curve is exact. What one misses of a cause is picked up by the same cause
/// at a lag nearby or by the cause's own cause, and what the effect's own past misses of a drift by whatever shares that drift.
/// </summary>
internal sealed class Echoes
{
    // Bends never follow a curve exactly, and another lag picks up to this share of their gain from what they miss.
    private const double ShareLeakedByCurve = 0.04;

    // The same for noise or an uneven scale, up to so many steps away.
    private const double ShareLeakedByNoise = 0.25;
    private const double ShareLeakedAtMost = 0.6;
    private const int Reach = 4;

    // A drifting cause must pay this share of its price beyond its own earlier values.
    private const double ShareOfPriceBeyondDrift = 0.5;

    private const string NoiseOfSibling = "it only picks up what noise hides of the same cause at a lag nearby";

    private readonly LagScreen _screen;
    private readonly ILookup<int, LagTerm> _causes;

    public Echoes(IEnumerable<CausalEdge> edges, LaggedTable table)
    {
        IReadOnlyList<string> variables = table.Series.Variables;
        _screen = table.Screen;
        _causes = edges.Where(edge => edge.Type == "-->")
            .ToLookup(edge => Names.Find(variables, edge.To), edge => new LagTerm(Names.Find(variables, edge.From), edge.Lag));
    }

    /// <summary>Why the edge is an echo, or null if it is none.</summary>
    public string? ReasonAgainst(LagTerm from, int to, bool isDirected, RunContext context)
    {
        // Within a step, an echo may point either way.
        bool isNoise = from.Lag == 0 && (IsNoiseOfSibling(from, to) || IsNoiseOfSibling(new(to, 0), from.Variable));
        return isNoise ? NoiseOfSibling : isDirected ? ReasonAgainst(from, to, context) : null;
    }

    /// <summary>The link is too strong to remove, but much noise in a stronger one would give it too.</summary>
    public bool MayBeEcho(FittedTerm term, int effect) =>
        _causes[effect].Contains(term.Term) && ShareOf(term, [.. BlurredSiblings(term, effect), .. BlurredRelays(term, effect)], effect) < ShareLeakedAtMost;

    private string? ReasonAgainst(LagTerm cause, int effect, RunContext context)
    {
        if (_screen.FitOf(effect) is not { } fit || _screen.Find(effect, cause) is not { Width: > 0 } term)
        {
            return null;
        }

        FittedTerm[] siblings = [.. Others(term, effect).Where(other => other.Term.Variable == cause.Variable)];
        bool isBent = Array.Exists(siblings, sibling => sibling.Width > fit.Rows.WidthsOf(sibling.Term)[0]);
        return isBent && ShareOf(term, siblings, effect) < ShareLeakedByCurve ? "it only picks up what the curve of the same cause at another lag misses"
            : UndoesOwnPast(fit, term, siblings) ? "it only takes the same cause at a shorter lag out of the effect's own past"
            : IsNoiseOfSibling(cause, effect) ? NoiseOfSibling
            : ShareOf(term, BlurredRelays(term, effect), effect) < ShareLeakedByNoise ? "it only picks up what noise hides of a variable between the two"
            : OnlyDrifts(fit, term, context) ? "the two only drift together: one's earlier values tell as much of the other as that at this lag"
            : null;
    }

    private bool IsNoiseOfSibling(LagTerm cause, int effect) => _screen.FitOf(effect) is not null && _screen.Find(effect, cause) is { Width: > 0 } term
        && ShareOf(term, BlurredSiblings(term, effect), effect) < ShareLeakedByNoise;

    private FittedTerm[] Others(FittedTerm term, int effect) =>
        _screen.Given(effect, _causes[effect].Where(cause => cause != term.Term))[_screen.OwnPastOf(effect).Length..];

    private double Adds(FittedTerm term, int effect) => _screen.FitOf(effect)!.Gain([.. _screen.OwnPastOf(effect), .. Others(term, effect)], term);

    // What the term adds to its sources, as a share of what they gain without it. Only the weaker of two terms can be the echo.
    private double ShareOf(FittedTerm term, FittedTerm[] sources, int effect)
    {
        if (!Array.Exists(sources, source => Adds(source, effect) > Adds(term, effect)))
        {
            return double.PositiveInfinity;
        }

        return Adds(term, effect) / _screen.FitOf(effect)!.Gain([.. _screen.OwnPastOf(effect), .. Others(term, effect).Except(sources)], sources);
    }

    // Noise on top of a series shows as a memory longer than its last value.
    private bool IsBlurred(int variable) => _screen.Series.Variables[variable] is { IsNumber: true } number
        && (number.IsRescaled || Array.Exists(_screen.OwnPastOf(variable), own => own.Term is not { Lag: 1, Span: 0 }));

    private FittedTerm[] BlurredSiblings(FittedTerm term, int effect) => IsBlurred(term.Term.Variable) || IsBlurred(effect)
        ? [.. Others(term, effect).Where(other => other.Term.Variable == term.Term.Variable && Math.Abs(other.Term.Lag - term.Term.Lag) <= Reach)]
        : [];

    // The effect's other causes through which the term's variable reaches it at about the term's lag.
    private FittedTerm[] BlurredRelays(FittedTerm term, int effect) =>
    [
        .. from relay in Others(term, effect)
           where IsBlurred(relay.Term.Variable) || _screen.Series.Variables[effect].IsRescaled
           where _causes[relay.Term.Variable].Any(
               cause => cause.Variable == term.Term.Variable && Math.Abs(cause.Lag + relay.Term.Lag - term.Term.Lag) <= 1)
           select relay,
    ];

    private bool OnlyDrifts(EffectFit fit, FittedTerm term, RunContext context)
    {
        int effect = fit.Rows.Effect;
        double gain = SharedDrift.GainBeyond(_screen, effect, [.. _screen.OwnPastOf(effect), .. Others(term, effect)], term, context);
        return gain < ShareOfPriceBeyondDrift * fit.Rows.PriceOf(term);
    }

    // If Latency is Load plus a slow noise, its last value tells of that noise once the last Load is taken out of it.
    // So Load seems to act a step later too, though without the own past that adds nothing.
    private bool UndoesOwnPast(EffectFit fit, FittedTerm term, FittedTerm[] siblings)
    {
        int effect = fit.Rows.Effect;
        FittedTerm[] others = Others(term, effect);
        bool followsSibling = _screen.OwnPastOf(effect).Length > 0 && Array.Exists(siblings, sibling => sibling.Term.Lag < term.Term.Lag);
        return followsSibling && fit.Gain(others, term) <= fit.Rows.PriceOf(term with { Dispersion = TermCheck.Dispersion(fit, others, term) });
    }
}
