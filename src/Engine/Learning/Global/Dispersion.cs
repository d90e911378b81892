using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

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
    public static double Of(ModelKind complete, MixedGraph dag, RunContext context)
    {
        List<double> ratios = [];
        foreach ((int earlier, int later) in DrawUnlinkedPairs(dag))
        {
            context.ThrowIfCancelled();
            Dependence tie = complete.TestForRepeats(earlier, later, dag.Parents(later));
            if (tie.Chance >= LeastChance)
            {
                ratios.Add(tie.Information / tie.Chance);
            }

            if (ratios.Count == MostPairs)
            {
                break;
            }
        }

        ratios.Sort();
        bool isTelling = ratios.Count >= FewestPairs && ratios[(int)(ratios.Count * (1 - TellingShare))] > 1;
        return isTelling ? ratios[ratios.Count / 2] : 1;
    }

    // In a DAG, the later of two unlinked variables is independent of the earlier given its own parents.
    private static IEnumerable<(int Earlier, int Later)> DrawUnlinkedPairs(MixedGraph dag)
    {
        int[] order = dag.TopologicalOrder()!;
        var random = new SeededRandom(0);
        HashSet<(int, int)> drawn = [];
        for (int draw = 0; draw < MostDraws && order.Length > 1; draw++)
        {
            int one = random.Next(order.Length);
            int other = random.Next(order.Length);
            int earlier = order[Math.Min(one, other)];
            int later = order[Math.Max(one, other)];
            if (earlier != later && !dag.Adjacent(earlier, later) && drawn.Add((earlier, later)))
            {
                yield return (earlier, later);
            }
        }
    }
}
