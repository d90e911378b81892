using System.Numerics;

namespace CausalDiscovery.Information;

/// <summary>I(X1; ...; Xn | U) by inclusion and exclusion, in nats times rows.</summary>
internal static class MultivariateInformation
{
    /// <summary>
    /// The regularised value puts node scores in the place of conditional entropies, and takes the mean over which variable is scored.
    /// That is the node score for one variable, I' for two, and the paper's appendix D for any number under BIC.
    /// </summary>
    public static (double Information, double Regularized) Of(RowScope rows, int[] variables, int[] given, Complexity complexity, RunContext context)
    {
        if (rows.Rows < RowScope.FewestRows)
        {
            return (0, 0);
        }

        // Sorted, so that the order in which they were named cannot reach the last digit.
        int[] sorted = [.. variables.Order()];
        var terms = new (double Entropy, double Cost)[1 << sorted.Length];
        context.For(terms.Length, members => terms[members] = Term(members), "Measuring information");
        double information = terms.Sum(term => term.Entropy);
        information = sorted.Length <= 2 ? Math.Max(0, information) : information;
        return (information, information + (terms.Sum(term => term.Cost) / sorted.Length));

        (double, double) Term(int members)
        {
            int[] set = [.. given, .. Subsets.Of(sorted, members)];
            int sign = BitOperations.PopCount((uint)members) % 2 == 0 ? 1 : -1;
            return (sign * rows.Counts(set).SumNLogN, sign * Subsets.Of(sorted, ~members).Sum(scored => rows.ModelCost(scored, set, complexity)));
        }
    }
}
