using System.Runtime.CompilerServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// The global score's cost for a cell: the fit that a variable gains there by chance alone, plus a margin that grows with log n.
/// Unlike NML it knows how common each level is, so rare levels do not make a variable too dear to explain.
/// </summary>
internal sealed class ChanceCost : CellCost
{
    // The margin, as a share of BIC's penalty.
    private const double Margin = 0.25;

    private const int MostRowsRemembered = 1 << 12;
    private const double NearOverflow = 1e200;

    private readonly int[] _levelCounts;
    private readonly int _total;
    private readonly double _leastMargin;

    /// <param name="levelCounts">The rows of each of the variable's levels, which add up to the total.</param>
    /// <param name="leastMargin">The margin is at least this share of the fit by chance.</param>
    public ChanceCost(int[] levelCounts, int total, double leastMargin = 0)
        : base(levelCounts.Length, remembered: Math.Min(total, MostRowsRemembered) + 1)
    {
        _levelCounts = levelCounts;
        _total = total;
        _leastMargin = leastMargin;
        Array.Sort(_levelCounts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Compute(int rows)
    {
        double chance = ChanceFit.OfCell(rows, _levelCounts, _total);
        return Levels <= 1 ? 0 : chance + Math.Max(Margin * BicPenalty(rows), _leastMargin * chance);
    }

    // BIC charges half of log n for each level but one. Here a level is charged by its own expected rows: half of log(1 + expected).
    // The logarithms are taken of products, which is cheaper than one for each level.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BicPenalty(int rows)
    {
        double logs = 0;
        double product = 1 / (1.0 + rows);
        foreach (int count in _levelCounts)
        {
            product *= 1 + ((double)rows * count / _total);
            if (product > NearOverflow)
            {
                logs += Math.Log(product);
                product = 1;
            }
        }

        return (logs + Math.Log(product)) / 2;
    }
}
