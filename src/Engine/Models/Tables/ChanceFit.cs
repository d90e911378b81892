using System.Runtime.CompilerServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>The information that a table shows on average when one of its columns is shuffled, so that there is none to find.</summary>
internal static class ChanceFit
{
    // From this many expected rows on, the series is good to a few thousandths.
    private const double ManyRows = 8;
    private const double NegligibleChance = 1e-7;

    private static readonly double[] LogFactorials = TabulateLogFactorials(256);

    /// <summary>The mean of I(X;Y|U) if X is shuffled within each of U's cells.</summary>
    public static double OfPair(RowScope rows, int x, int y, int[] given)
    {
        double chance = 0;
        foreach (CrossCell[] table in rows.CrossTables(x, y, given))
        {
            chance += OfTable(table);
        }

        return chance;
    }

    /// <summary>The part of one cell with so many rows, summed over the shuffled variable's levels. Their counts are in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OfCell(int rows, int[] levelCounts, int total)
    {
        bool shufflingChangesNothing = levelCounts.Length <= 1 || rows >= total;
        if (shufflingChangesNothing)
        {
            return 0;
        }

        double fit = 0;
        double ofLevel = 0;
        for (int level = 0; level < levelCounts.Length; level++)
        {
            // Levels that are equally common have the same part.
            if (level == 0 || levelCounts[level] != levelCounts[level - 1])
            {
                ofLevel = OfLevel(rows, levelCounts[level], total);
            }

            fit += ofLevel;
        }

        return fit;
    }

    /// <summary>
    /// One level's part in one cell: the mean of m log(m / expected m), where m is the level's count among the cell's rows.
    /// Under shuffling, m is hypergeometric.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OfLevel(int rows, int ofLevel, int total)
    {
        // In or out of the cell, of the level or not, makes four counts. Any one fixes the rest, so the smallest is summed over.
        int rarerByLevel = Math.Min(ofLevel, total - ofLevel);
        int rarerByCell = Math.Min(rows, total - rows);
        double meanOfSmallest = (double)rarerByLevel * rarerByCell / total;
        double mean = (double)rows * ofLevel / total;
        if (meanOfSmallest > ManyRows)
        {
            return BySeries(mean, rows, ofLevel, total);
        }

        int neither = total - rarerByLevel - rarerByCell;
        double probability = Math.Exp(LogFactorial(total - rarerByLevel) - LogFactorial(total) + LogFactorial(total - rarerByCell) - LogFactorial(neither));
        double logMean = Math.Log(mean);
        double sum = 0;
        for (int smallest = 0; probability > NegligibleChance || smallest < meanOfSmallest; smallest++)
        {
            int rarerInCell = rarerByCell == rows ? smallest : rarerByLevel - smallest;
            int count = rarerByLevel == ofLevel ? rarerInCell : rows - rarerInCell;

            // The added "mean - count" is 0 on average, and keeps each term small, so that cutting the sum short loses little.
            sum += probability * ((count * (Log(count) - logMean)) - count + mean);
            probability *= (double)(rarerByLevel - smallest) * (rarerByCell - smallest) / ((smallest + 1.0) * (neither + smallest + 1));
        }

        return sum;
    }

    // Taylor's series of m log(m / mean) to the fourth moment, which is taken as three times the squared variance.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double BySeries(double mean, int rows, int ofLevel, int total)
    {
        double variance = mean * (total - ofLevel) / total * (total - rows) / (total - 1);
        double thirdMoment = variance * (total - (2.0 * ofLevel)) / total * (total - (2.0 * rows)) / (total - 2);
        return (variance - (thirdMoment / (3 * mean)) + (variance * variance / (2 * mean * mean))) / (2 * mean);
    }

    private static double OfTable(CrossCell[] table)
    {
        int[] ofX = SortedMargin(table, cell => cell.X);
        int[] ofY = SortedMargin(table, cell => cell.Y);
        int total = ofX.Sum();
        double fit = 0;
        double ofCell = 0;
        for (int i = 0; i < ofX.Length; i++)
        {
            if (i == 0 || ofX[i] != ofX[i - 1])
            {
                ofCell = OfCell(ofX[i], ofY, total);
            }

            fit += ofCell;
        }

        return fit;
    }

    private static int[] SortedMargin(CrossCell[] table, Func<CrossCell, int> level)
    {
        var counts = new Dictionary<int, int>();
        foreach (CrossCell cell in table)
        {
            counts[level(cell)] = counts.GetValueOrDefault(level(cell)) + cell.Count;
        }

        int[] margin = [.. counts.Values];
        Array.Sort(margin);
        return margin;
    }

    // It gives 0 for 0, since it is always multiplied by its argument.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Log(int n) =>
        n >= LogFactorials.Length ? Math.Log(n)
        : n > 0 ? LogFactorials[n] - LogFactorials[n - 1]
        : 0;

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
