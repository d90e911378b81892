namespace CausalDiscovery.Models;

/// <summary>
/// Tells a cause from a variable that only drifts with the effect, as two do under a slow hidden load. A cause tells all by its value
/// at one lag. Any value of a drifting variable does as well as another, and the running averages of its earlier ones tell more.
/// </summary>
internal static class SharedDrift
{
    // In nats.
    private const double BarOfAverages = 2.5;

    /// <summary>What the term gains beyond its variable's averages, in nats. It is infinite if that variable does not drift.</summary>
    public static double GainBeyond(LagScreen screen, int effect, FittedTerm[] others, FittedTerm term, RunContext context)
    {
        int cause = term.Term.Variable;
        if (!screen.Series.Variables[cause].IsNumber || !Array.Exists(screen.OwnPastOf(cause), own => own.Term.Span > 0))
        {
            return double.PositiveInfinity;
        }

        FittedTerm[] given = [.. others.Where(other => other.Term.Variable != cause), .. AveragesBefore(term.Term, screen.Series)];
        return Fit(screen, effect, [.. given, term], context).Gain(given, term);
    }

    /// <summary>The averages still tell of the effect once the term is held fixed, which those of a true cause would not.</summary>
    public static bool AveragesTellMore(LagScreen screen, int effect, FittedTerm[] others, FittedTerm term, RunContext context)
    {
        FittedTerm[] averages = AveragesBefore(term.Term, screen.Series);
        if (averages.Length == 0 || !screen.Series.Variables[term.Term.Variable].IsNumber)
        {
            return false;
        }

        EffectFit fit = Fit(screen, effect, [.. others, term, .. averages], context);
        return fit.Gain([.. others, term], averages) > term.Dispersion * Bars.Raised(BarOfAverages, averages.Length * fit.Rows.Variable.PlainCount);
    }

    private static FittedTerm[] AveragesBefore(LagTerm cause, SteadySeries series) =>
        Array.ConvertAll(series.Spans, span => new FittedTerm(new(cause.Variable, cause.Lag + 1, span), Width: 1));

    private static EffectFit Fit(LagScreen screen, int effect, FittedTerm[] terms, RunContext context) =>
        new(screen.FitOf(effect)!.Rows, terms.Select(fitted => fitted.Term), context);
}
