using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Finds the edges that only mend the fit of the same cause at another lag.</summary>
internal static class Echoes
{
    // Bends never follow a curve exactly, and a neighbouring lag picks up to this share of their gain from what they miss.
    private const double ShareLeaked = 0.04;

    /// <summary>Each with the reason.</summary>
    public static IEnumerable<(CausalEdge Edge, string Reason)> Among(CausalEdge[] edges, LaggedTable table)
    {
        LagScreen screen = table.Screen;
        foreach (IGrouping<string, CausalEdge> family in edges.Where(edge => edge.Type == "-->").GroupBy(edge => edge.To))
        {
            int effect = Names.Find(table.Series.Variables, family.Key);
            FittedTerm[] ownPast = screen.OwnPastOf(effect);
            FittedTerm[] causes = screen.Given(effect, family.Select(TermOf))[ownPast.Length..];
            foreach (CausalEdge edge in family.Where(edge => !screen.Required.Contains((TermOf(edge), effect))))
            {
                if (screen.FitOf(effect) is { } fit && screen.Find(effect, TermOf(edge)) is { Width: > 0 } term
                    && WhyEcho(fit, ownPast, Array.FindAll(causes, other => other != term), term) is { } reason)
                {
                    yield return (edge, reason);
                }
            }
        }

        LagTerm TermOf(CausalEdge edge) => new(Names.Find(table.Series.Variables, edge.From), edge.Lag);
    }

    private static string? WhyEcho(EffectFit fit, FittedTerm[] ownPast, FittedTerm[] others, FittedTerm term)
    {
        FittedTerm[] siblings = Array.FindAll(others, other => other.Term.Variable == term.Term.Variable);
        bool isBent = Array.Exists(siblings, sibling => sibling.Width > fit.Rows.WidthsOf(sibling.Term)[0]);
        if (isBent && fit.Gain([.. ownPast, .. others], term) < ShareLeaked * fit.Gain([.. ownPast, .. others.Except(siblings)], siblings))
        {
            return "it only picks up what the curve of the same cause at another lag misses";
        }

        // If Latency is Load plus a slow noise, its last value tells of that noise once the last Load is taken out of it.
        // So Load seems to act a step later too, though without the own past that adds nothing.
        bool followsSibling = ownPast.Length > 0 && Array.Exists(siblings, sibling => sibling.Term.Lag < term.Term.Lag);
        return followsSibling && fit.Gain(others, term) <= fit.Rows.PriceOf(term with { Dispersion = TermCheck.Dispersion(fit, others, term) })
            ? "it only takes the same cause at a shorter lag out of the effect's own past"
            : null;
    }
}
