using System.Runtime.CompilerServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// What the full table of a set of variables costs. In one order of the members, each pays <see cref="ChanceCost"/> for the cells of
/// those before it. The mean over all orders depends on the set alone, and follows from its subsets:
/// cost(S) is the mean, over each member X taken last, of cost(S - X) plus what X pays for the cells of S - X.
/// </summary>
/// <param name="chosenFrom">How many variables a parent is chosen from.</param>
internal sealed class AveragedCost(Scores scores, SetMemo memo, int chosenFrom = 0)
{
    // Averaging takes a table for every subset. The search makes no larger set, but required edges can.
    private const int LargestAveraged = 8;

    // The more variables there are to choose from, the further the luckiest passes chance, above all in a table of small cells.
    // So the least margin grows with the root of the logarithm of their number, as the largest of many draws does, from this many on.
    private const double MarginOfWidth = 0.45;
    private const double NarrowTable = 64;

    private readonly double _leastMargin = MarginOfWidth * Math.Sqrt(Math.Max(0, Math.Log(chosenFrom / NarrowTable)));
    private readonly RowScope _rows = scores.CompleteIn([]);
    private readonly ChanceCost?[] _cellCosts = new ChanceCost[scores.VariableCount];

    public double Of(ReadOnlySpan<int> set) => set.Length > LargestAveraged ? InOneOrder(set) : Averaged(set, scores.KeyOf(set));

    /// <summary>What the variable pays for one cell of its parents' table.</summary>
    public ChanceCost OfCell(int node) => _cellCosts[node] ??= new(_rows.LevelCounts(node), _rows.Rows, _leastMargin);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Averaged(ReadOnlySpan<int> set, SetKey key)
    {
        if (set.IsEmpty)
        {
            return 0;
        }

        if (memo.Recall(key) is { } known)
        {
            return known;
        }

        // The set without its member at "last". Each turn puts back the member that the turn before left out.
        Span<int> rest = stackalloc int[set.Length - 1];
        set[1..].CopyTo(rest);
        double sum = 0;
        for (int last = 0; last < set.Length; last++)
        {
            if (last > 0)
            {
                rest[last - 1] = set[last - 1];
            }

            sum += Averaged(rest, key - scores.KeyOf(set[last])) + _rows.Counts(rest).Sum(OfCell(set[last]));
        }

        return memo.Remember(key, sum / set.Length);
    }

    private double InOneOrder(ReadOnlySpan<int> set)
    {
        double cost = Of(set[..LargestAveraged]);
        for (int next = LargestAveraged; next < set.Length; next++)
        {
            cost += _rows.Counts(set[..next]).Sum(OfCell(set[next]));
        }

        return cost;
    }
}
