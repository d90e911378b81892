using System.Numerics;

namespace CausalDiscovery.Information;

/// <summary>I(X1; ...; Xn | U) by inclusion and exclusion (the paper's equations 5 and 7), in nats times rows.</summary>
internal static class MultivariateInformation
{
    /// <summary>
    /// The regularised value puts node scores in the place of conditional entropies, and takes the mean over which variable is scored.
    /// That is the node score for one variable, I' for two, and the paper's equation 22 for any number under BIC.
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
        if (sorted.Length <= 2)
        {
            // An entropy or a mutual information is negative only by rounding.
            information = Math.Max(0, information);
        }

        double meanCost = terms.Sum(term => term.Cost) / sorted.Length;
        return (information, information + meanCost);

        // An entropy is N log N - T(S). The N log N cancel among the subsets, so T stands for minus the entropy.
        (double Entropy, double Cost) Term(int members)
        {
            int[] set = [.. given, .. Subsets.Of(sorted, members)];
            int sign = BitOperations.PopCount((uint)members) % 2 == 0 ? 1 : -1;
            int[] leftOut = Subsets.Of(sorted, ~members);
            double entropy = rows.Counts(set).SumNLogN;
            double cost = leftOut.Sum(scored => rows.ModelCost(scored, set, complexity));
            return (sign * entropy, sign * cost);
        }
    }
}
