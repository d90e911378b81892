using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// How many rows count as one. Where rows repeat one another, as in logs or a bootstrap resample, every table fits better than
/// chance says, and the search would add edges without end. It shows in the pairs that a good DAG holds to be independent.
/// </summary>
internal static class Dispersion
{
    private const int MostDraws = 400;
    private const int MostPairs = 48;
    private const int FewestPairs = 24;

    // In a smaller table, the ratio of fit to chance is mostly noise.
    private const double LeastChance = 3;

    // Independent rows put just under half of the pairs above chance.
    private const double TellingShare = 0.8;

    /// <summary>1 unless the pairs clearly say otherwise.</summary>
    public static double Of(Scores complete, MixedGraph dag, RunContext context)
    {
        (int[] order, RowScope rows, SeededRandom random) = (dag.TopologicalOrder()!, complete.CompleteIn([]), new(0));
        (List<double> ratios, HashSet<int> drawn) = ([], []);
        for (int draw = 0; draw < MostDraws && ratios.Count < MostPairs && order.Length > 1; draw++)
        {
            context.ThrowIfCancelled();
            (int i, int j) = (random.Next(order.Length), random.Next(order.Length));
            (int earlier, int later) = (order[Math.Min(i, j)], order[Math.Max(i, j)]);
            if (i != j && !dag.Adjacent(earlier, later) && drawn.Add((earlier * order.Length) + later)
                && ShuffleCheck.ChanceFit(rows, earlier, later, dag.Parents(later)) is >= LeastChance and double chance)
            {
                ratios.Add(rows.Information(earlier, later, dag.Parents(later)) / chance);
            }
        }

        ratios.Sort();
        bool isTelling = ratios.Count >= FewestPairs && ratios[(int)(ratios.Count * (1 - TellingShare))] > 1;
        return isTelling ? ratios[ratios.Count / 2] : 1;
    }
}
