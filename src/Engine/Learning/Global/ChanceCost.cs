using System.Runtime.CompilerServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// The global score's cost for a cell: the fit that a variable gains there by chance alone, plus a margin that grows with log n.
/// Unlike NML it knows how common each level is, so rare levels do not make a variable too dear to explain.
/// </summary>
internal sealed class ChanceCost : CellCost
{
    // The margin, as a share of BIC's penalty.
    private const double Margin = 0.25;

    // From this many expected rows on, the series for the chance fit is good to a few thousandths.
    private const double ManyRows = 8;

    private static readonly double[] LogFactorials = TabulateLogFactorials(256);

    private readonly int[] _levelCounts;
    private readonly int _total;

    /// <param name="levelCounts">The rows of each of the variable's levels, which add up to the total.</param>
    public ChanceCost(int[] levelCounts, int total)
        : base(levelCounts.Length, remembered: Math.Min(total, 1 << 12) + 1)
    {
        (_levelCounts, _total) = (levelCounts, total);
        Array.Sort(_levelCounts);
    }

    /// <summary>
    /// One level's part in the fit that chance gives a cell: the mean of m log(m / expected m),
    /// where m is the level's count among the cell's rows if the column is shuffled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ChanceFit(int rows, int ofLevel, int total)
    {
        // Of the four counts in the table of cell by level, the one that is smallest on average is summed over.
        int a = Math.Min(ofLevel, total - ofLevel), b = Math.Min(rows, total - rows);
        double mean = (double)rows * ofLevel / total, smallest = (double)a * b / total;
        if (smallest > ManyRows)
        {
            double variance = mean * (total - ofLevel) / total * (total - rows) / (total - 1);
            double skew = variance * (total - (2.0 * ofLevel)) / total * (total - (2.0 * rows)) / (total - 2);
            return (variance - (skew / (3 * mean)) + (variance * variance / (2 * mean * mean))) / (2 * mean);
        }

        double probability = Math.Exp(LogFactorial(total - a) - LogFactorial(total) + LogFactorial(total - b) - LogFactorial(total - a - b));
        double logMean = Math.Log(mean), sum = 0;
        for (int few = 0; probability > 1e-7 || few < smallest; few++)
        {
            int inCell = b == rows ? few : a - few, count = a == ofLevel ? inCell : rows - inCell;
            double log = count >= LogFactorials.Length ? Math.Log(count) : count > 0 ? LogFactorials[count] - LogFactorials[count - 1] : 0;
            sum += probability * ((count * (log - logMean)) - count + mean);
            probability *= (double)(a - few) * (b - few) / ((few + 1.0) * (total - a - b + few + 1));
        }

        return sum;
    }

    /// <summary>The sum over a variable's levels, whose counts are in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ChanceFit(int rows, int[] levelCounts, int total)
    {
        double fit = 0, ofLevel = 0;
        for (int level = 0; level < levelCounts.Length && levelCounts.Length > 1 && rows < total; level++)
        {
            fit += level > 0 && levelCounts[level] == levelCounts[level - 1] ? ofLevel : ofLevel = ChanceFit(rows, levelCounts[level], total);
        }

        return fit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Compute(int rows)
    {
        double logs = 0, product = 1 / (1.0 + rows);
        foreach (int count in _levelCounts)
        {
            product *= 1 + ((double)rows * count / _total);
            if (product > 1e200)
            {
                (logs, product) = (logs + Math.Log(product), 1);
            }
        }

        return Levels <= 1 ? 0 : ChanceFit(rows, _levelCounts, _total) + (Margin * (logs + Math.Log(product)) / 2);
    }

    // Past the table, by Stirling's series.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogFactorial(int n) =>
        n < LogFactorials.Length ? LogFactorials[n] : ((n + 0.5) * Math.Log(n)) - n + (Math.Log(2 * Math.PI) / 2) + (1 / (12.0 * n));

    private static double[] TabulateLogFactorials(int count)
    {
        var logs = new double[count];
        for (int n = 2; n < count; n++)
        {
            logs[n] = logs[n - 1] + Math.Log(n);
        }

        return logs;
    }
}
