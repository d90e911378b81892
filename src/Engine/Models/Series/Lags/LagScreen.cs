namespace CausalDiscovery.Models;

/// <summary>What is allowed of a series' edges, by variable.</summary>
/// <param name="MayCause">Whether a term may have an edge to an effect.</param>
/// <param name="Required">The pairs that must have an edge at some lag.</param>
/// <param name="Wanted">Terms that are candidates whatever they gain, since a given graph has them.</param>
internal sealed record LagRules(Func<LagTerm, int, bool> MayCause, (int Cause, int Effect)[] Required, (LagTerm Term, int Effect)[] Wanted);

/// <summary>The candidate causes of every variable of a series, with the fits that score any set of them.</summary>
internal sealed class LagScreen
{
    // In nats past the bar. The search for a baseline tries many shapes and takes no account of rare levels, so it needs more.
    private const double ClearTerm = 3;
    private const double ClearBaseline = 11;

    private readonly EffectScreen[] _screens;
    private readonly Dictionary<LagTerm, FittedTerm>[] _candidates;
    private readonly FittedTerm[][] _ownPast;
    private readonly EffectFit?[] _fits;

    /// <param name="drawn">The rows that count, in rising order.</param>
    public LagScreen(SteadySeries series, int[] drawn, LagRules rules, RunContext context)
    {
        int count = series.Variables.Length;
        Series = series;
        _screens = new EffectScreen[count];
        context.For(count, effect => _screens[effect] = new(new(series, effect, drawn), term => rules.MayCause(term, effect), context), "Screening the lags");
        _ownPast = Array.ConvertAll(_screens, screen => screen.OwnPast);
        _candidates = Array.ConvertAll(_screens, screen => screen.Found.ToDictionary(fitted => fitted.Term));
        Required = [.. rules.Required.Select(pair => (BestLag(pair.Cause, pair.Effect, context), pair.Effect))];

        // Within a step, either end of a link may turn out to be the cause.
        IEnumerable<(LagTerm Term, int Effect)> found = _screens.SelectMany(screen => screen.Found, (screen, fitted) => (fitted.Term, screen.Rows.Effect));
        (LagTerm Term, int Effect)[] all = [.. found, .. Required, .. rules.Wanted];
        ILookup<int, LagTerm> terms = all.Concat(all.Where(link => link.Term.Lag == 0).Select(link => (Term: new LagTerm(link.Effect, 0), Effect: link.Term.Variable)))
            .ToLookup(link => link.Effect, link => link.Term);
        _fits = new EffectFit[count];
        context.For(count, effect => Complete(effect, [.. terms[effect].Distinct().Order()], context), "Fitting the candidates");
    }

    public SteadySeries Series { get; }

    /// <summary>Each required pair at the lag that fits best.</summary>
    public (LagTerm Term, int Effect)[] Required { get; }

    /// <summary>There is a clear memory, lagged cause, trend or cycle, or else many variables have a faint memory.</summary>
    public bool ShowsTime => Series.BaselineEvidence >= ClearBaseline || Array.Exists(_screens, screen => screen.EvidenceOfTime >= ClearTerm)
        || _ownPast.Count(terms => Array.Exists(terms, own => own.Term is { Lag: 1, Span: 0 })) >= Math.Max(2, _ownPast.Length / 4.0);

    public IEnumerable<LagTerm> CandidatesOf(int effect) => _candidates[effect].Keys.Order();

    /// <summary>The term as it enters the effect's fit, or null if it is no candidate.</summary>
    public FittedTerm? Find(int effect, LagTerm term) => _candidates[effect].TryGetValue(term, out FittedTerm fitted) ? fitted : null;

    /// <inheritdoc cref="EffectScreen.OwnPast"/>
    public FittedTerm[] OwnPastOf(int effect) => _ownPast[effect];

    /// <summary>Over the own past and the candidates. Null for a variable that is not free to have causes.</summary>
    public EffectFit? FitOf(int effect) => _fits[effect];

    /// <summary>The effect's own past, then those of the terms that are its candidates.</summary>
    public FittedTerm[] Given(int effect, IEnumerable<LagTerm> terms) =>
        [.. _ownPast[effect], .. terms.Select(term => Find(effect, term)).OfType<FittedTerm>()];

    private void Complete(int effect, LagTerm[] terms, RunContext context)
    {
        EffectFit? fit = _screens[effect].IsFree ? new(_screens[effect].Rows, terms.Concat(_ownPast[effect].Select(own => own.Term)), context) : null;
        FittedTerm[] given = Given(effect, terms);
        foreach (LagTerm term in terms.Where(term => Find(effect, term) is null))
        {
            bool canFit = fit is not null && Series.Variables[term.Variable].PlainCount > 0;
            FittedTerm fitted = canFit ? fit!.Best(given, term).Term : new(term, Width: 0);
            _candidates[effect][term] = canFit ? fitted with { Dispersion = TermCheck.Dispersion(fit!, _ownPast[effect], fitted) } : fitted;
        }

        _fits[effect] = fit;
    }

    private LagTerm BestLag(int cause, int effect, RunContext context)
    {
        EffectScreen screen = _screens[effect];
        if (!screen.IsFree || Series.Variables[cause].PlainCount == 0)
        {
            return new(cause, 0);
        }

        const int LagsTried = 3;
        LagTerm[] found = [.. screen.Found.Select(fitted => fitted.Term).Where(term => term.Variable == cause).Order()];
        LagTerm[] lags = found.Length > 0 ? found : [.. Enumerable.Range(0, Math.Min(LagsTried, Series.MaxLag) + 1).Select(lag => new LagTerm(cause, lag))];
        var fit = new EffectFit(screen.Rows, lags.Concat(_ownPast[effect].Select(own => own.Term)), context);
        return lags.MaxBy(term => fit.Best(_ownPast[effect], term).Surplus);
    }
}
