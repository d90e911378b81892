using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// The subset of a variable's candidates with the lowest node score (the paper's equation 14). The search is
/// exhaustive for few candidates, else greedy.
/// </summary>
internal sealed class BestParentSet(Scores scores, int node, Complexity complexity, RunContext context)
{
    private const int MostExhaustive = 10;
    private const int GreedyStepsPerCandidate = 3;
    private const double Tie = 1e-9;

    private int[] _best = [];

    /// <summary>The candidates are in rising order, and so is the result.</summary>
    public int[] Among(int[] candidates)
    {
        _best = [];
        bool sameRows = !Array.Exists(candidates, scores.Table.IsIncomplete);

        // The greedy result also gives the exhaustive search a good score to prune by.
        Greedy(candidates);
        if (sameRows && candidates.Length is > 1 and <= MostExhaustive)
        {
            RowScope rows = scores.CompleteIn([node]);
            double entropyGivenAll = rows.Counts(candidates).SumNLogN - rows.Counts(candidates, node).SumNLogN;
            Exhaust(rows, [], candidates, entropyGivenAll);
        }

        return _best;
    }

    /// <summary>How much the score rises from one set to another, on the rows complete in both.</summary>
    public double Rise(int[] from, int[] to)
    {
        RowScope rows = scores.CompleteIn(from, [.. to, node]);
        return rows.Node(node, to, complexity) - rows.Node(node, from, complexity);
    }

    // With missing values each step is judged on its own rows, so steps can go round in circles, and their number is capped.
    private void Greedy(int[] candidates)
    {
        for (int step = 0; step < GreedyStepsPerCandidate * candidates.Length; step++)
        {
            int[]? next = null;
            double lowest = 0;
            foreach (int candidate in candidates)
            {
                context.ThrowIfCancelled();
                int[] set = Sorted.Toggle(_best, candidate);

                // On a tie the smaller set wins.
                double rise = Rise(_best, set) + (set.Length > _best.Length ? Tie : -Tie);
                if (rise < lowest)
                {
                    next = set;
                    lowest = rise;
                }
            }

            if (next is null)
            {
                return;
            }

            _best = next;
        }
    }

    // Between equal scores the smaller set wins, and then the one with the earlier variables.
    private bool WinsTie(int[] set) => set.Length != _best.Length ? set.Length < _best.Length : set.AsSpan().SequenceCompareTo(_best) < 0;

    // Tries the set with each subset of the rest. None can fit better than all the candidates do, nor cost less than this set does.
    private void Exhaust(RowScope rows, int[] set, ReadOnlySpan<int> rest, double bestFit)
    {
        context.ThrowIfCancelled();
        double bestScore = rows.Node(node, _best, complexity);
        if (bestFit + rows.ModelCost(node, set, complexity) > bestScore + Tie)
        {
            return;
        }

        double rise = rows.Node(node, set, complexity) - bestScore;
        if (rise < -Tie || (rise <= Tie && WinsTie(set)))
        {
            _best = set;
        }

        for (int i = 0; i < rest.Length; i++)
        {
            Exhaust(rows, [.. set, rest[i]], rest[(i + 1)..], bestFit);
        }
    }
}
