namespace CausalDiscovery.Models;

/// <summary>Picks the terms of a pool that pay for themselves, by adding, dropping and swapping one at a time.</summary>
internal sealed class TermSelection(RunContext context)
{
    private const int MostTerms = 24;
    private const double Tie = 1e-6;

    private readonly List<FittedTerm> _chosen = [];
    private readonly Dictionary<LagTerm, double> _dispersions = [];

    public IReadOnlyList<FittedTerm> Chosen => _chosen;

    public double DispersionOf(LagTerm term) => _dispersions.GetValueOrDefault(term, 1);

    /// <summary>Goes on from the terms chosen so far, which the pool must hold. Gives whether they changed.</summary>
    public bool Improve(EffectFit fit)
    {
        HashSet<LagTerm> before = [.. _chosen.Select(fitted => fitted.Term)];

        // A term's dispersion takes a pass over the rows, so it is measured only once the term is chosen, and may then put it out again.
        do
        {
            for (int move = 0; move < 4 * MostTerms && (TryAdd(fit) || TryReplace(fit)); move++)
            {
                context.ThrowIfCancelled();
            }
        }
        while (MeasureNew(fit));

        return !before.SetEquals(_chosen.Select(fitted => fitted.Term));
    }

    private bool MeasureNew(EffectFit fit)
    {
        bool anyRose = false;
        for (int index = 0; index < _chosen.Count; index++)
        {
            FittedTerm fitted = _chosen[index];
            if (fitted.Term.Variable != fit.Rows.Effect && !_dispersions.ContainsKey(fitted.Term))
            {
                double dispersion = TermCheck.Dispersion(fit, Without(index), fitted);
                _dispersions[fitted.Term] = dispersion;
                _chosen[index] = fitted with { Dispersion = dispersion };
                anyRose |= dispersion > 1;
            }
        }

        return anyRose;
    }

    private bool TryAdd(EffectFit fit)
    {
        (FittedTerm term, double surplus) = _chosen.Count < MostTerms ? BestBeside(fit, [.. _chosen]) : default;
        if (surplus > Tie)
        {
            _chosen.Add(term);
        }

        return surplus > Tie;
    }

    private bool TryReplace(EffectFit fit)
    {
        // The term that pays least goes first, since its going may make others pay.
        foreach ((int index, double own) in _chosen.Select((term, index) => (index, Surplus: Surplus(term, index))).OrderBy(term => term.Surplus).ToArray())
        {
            (FittedTerm rival, double surplus) = BestBeside(fit, Without(index));
            if (Math.Max(0, surplus) > own + Tie)
            {
                _chosen.RemoveAt(index);
                _chosen.AddRange(surplus > 0 ? [rival] : []);
                return true;
            }
        }

        return false;

        double Surplus(FittedTerm term, int index) => fit.Gain(Without(index), term) - fit.Rows.PriceOf(term);
    }

    private FittedTerm[] Without(int index) => [.. _chosen.Where((_, other) => other != index)];

    private (FittedTerm Term, double Surplus) BestBeside(EffectFit fit, FittedTerm[] given)
    {
        (FittedTerm Term, double Surplus) best = (default, double.NegativeInfinity);
        foreach (LagTerm term in fit.Pool)
        {
            (FittedTerm Term, double Surplus) own = Array.Exists(given, other => other.Term == term) ? best : fit.Best(given, term, DispersionOf(term));
            best = own.Surplus > best.Surplus ? own : best;
        }

        return best;
    }
}
