namespace CausalDiscovery.Models;

/// <summary>
/// Finds the few terms that may be one variable's causes, out of all variables at all lags. It looks at the past alone, and then at the
/// present step too. The second look also takes in the variable's effects and their other causes, which the search for a graph sorts out.
/// </summary>
internal sealed class EffectScreen
{
    private const int MostScans = 3;
    private const int OwnLags = 3;
    private const int FewestRows = 10;

    // A variable whose own past leaves less than this share of it is a clock or a ramp, and has no causes to find.
    private const double LeastShareLeft = 2e-6;

    // Past this many nats, more evidence of time is not worth a pass over the rows.
    private const double PlainEvidence = 20;

    private readonly TermSelection _selection;
    private readonly RunContext _context;
    private readonly Dictionary<LagTerm, FittedTerm> _found = [];

    /// <param name="mayCause">Whether a term is allowed.</param>
    public EffectScreen(EffectRows rows, Predicate<LagTerm> mayCause, RunContext context)
    {
        Rows = rows;
        _context = context;
        _selection = new(context);
        if (rows.Variable.PlainCount == 0 || rows.Rows.Length < FewestRows)
        {
            return;
        }

        var fit = new EffectFit(rows, OwnTerms(), context);
        _selection.Improve(fit);
        Note(fit, isPastAlone: true);
        IsFree = fit.ShareLeft([.. _selection.Chosen]) > LeastShareLeft;
        if (!IsFree)
        {
            return;
        }

        SteadyVariable[] variables = rows.Series.Variables;
        var scan = new LagScan(rows, [.. Enumerable.Range(0, variables.Length).Where(variable => variables[variable].PlainCount > 0)], context);
        Predicate<LagTerm> isAllowed = term => term.Variable == rows.Effect ? term.Lag > 0 : mayCause(term);
        fit = Grow(fit, scan, firstLag: 1, isAllowed);
        Note(fit, isPastAlone: true);
        Note(Grow(fit, scan, firstLag: 0, isAllowed), isPastAlone: false);
    }

    public EffectRows Rows { get; }

    /// <summary>It varies in ways that its baseline and its own past do not settle.</summary>
    public bool IsFree { get; }

    /// <summary>The terms of its own past, which every fit of it has.</summary>
    public FittedTerm[] OwnPast => [.. _found.Values.Where(fitted => fitted.Term.Variable == Rows.Effect).OrderBy(fitted => fitted.Term)];

    /// <summary>The terms of other variables that paid in either look.</summary>
    public IEnumerable<FittedTerm> Found => _found.Values.Where(fitted => fitted.Term.Variable != Rows.Effect);

    /// <summary>How far the clearest term of the past passed the price of a cause, in nats. It is 0 if none did.</summary>
    public double EvidenceOfTime { get; private set; }

    private IEnumerable<LagTerm> OwnTerms() => Enumerable.Range(1, Math.Min(OwnLags, Rows.Series.MaxLag)).Select(lag => new LagTerm(Rows.Effect, lag))
        .Concat(Rows.Series.Spans.Select(span => new LagTerm(Rows.Effect, 1, span)));

    private EffectFit Grow(EffectFit fit, LagScan scan, int firstLag, Predicate<LagTerm> isAllowed)
    {
        for (int round = 0; round < MostScans; round++)
        {
            EffectFit known = fit;
            LagTerm[] promising = [.. scan.Promising(fit.Residuals([.. _selection.Chosen]), firstLag, term => !known.Has(term) && isAllowed(term))];
            if (promising.Length == 0)
            {
                break;
            }

            // The lags beside those that are chosen stay open, since a new term may show one of them to be the better.
            IEnumerable<LagTerm> kept = _selection.Chosen.Select(fitted => fitted.Term).Concat(_found.Keys).Concat(OwnTerms());
            IEnumerable<LagTerm> beside = _selection.Chosen.SelectMany(fitted => new[] { -1, 1 }, (fitted, step) => new LagTerm(fitted.Term.Variable, fitted.Term.Lag + step))
                .Where(term => term.Variable != Rows.Effect && term.Lag >= firstLag && term.Lag <= Rows.Series.MaxLag && isAllowed(term));
            fit = new(Rows, promising.Concat(kept).Concat(beside), _context);
            if (!_selection.Improve(fit))
            {
                break;
            }
        }

        return fit;
    }

    private void Note(EffectFit fit, bool isPastAlone)
    {
        // Forgotten are what the own past seemed to need while other variables were unseen, and a last value that only stood in for a present one.
        LagTerm[] stale = [.. _found.Keys.Where(term => isPastAlone || (term.Lag == 1 && _selection.Chosen.Any(fitted => fitted.Term == term with { Lag = 0 })))];
        Array.ForEach(stale, term => _found.Remove(term));

        foreach (FittedTerm fitted in _selection.Chosen)
        {
            _found[fitted.Term] = fitted;
            if (isPastAlone)
            {
                EvidenceOfTime = EvidenceOfTime > PlainEvidence ? EvidenceOfTime : Math.Max(EvidenceOfTime, Evidence(fit, fitted));
            }
        }
    }

    private double Evidence(EffectFit fit, FittedTerm fitted)
    {
        FittedTerm[] others = [.. _selection.Chosen.Where(other => other != fitted)];
        fitted = fitted with { Dispersion = TermCheck.Dispersion(fit, others, fitted) };
        return (fit.Gain(others, fitted) - Rows.PriceAsCause(fitted)) / fitted.Dispersion;
    }
}
