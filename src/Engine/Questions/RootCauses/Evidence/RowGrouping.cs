using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Incidents;

/// <summary>The rows in groups whose causes are alike.</summary>
internal sealed class RowGrouping(int rows)
{
    private const int RowsPerGroup = 15;
    private const int MostBins = 16;
    private const int MostCellsOfArray = 1 << 20;

    public int[] GroupOf { get; } = new int[rows];

    public int Count { get; private set; } = 1;

    /// <summary>By the causes, and by what the unit and the time let one expect of the variable.</summary>
    public static RowGrouping Of(Comparison rows, Metric metric, Link[] causes)
    {
        var grouping = new RowGrouping(rows.Count);
        metric.RhythmGroups.ForEach(grouping.Divide);
        Link[] numbers = Array.FindAll(causes, link => rows.Metrics[link.Cause].IsNumber);
        foreach (Link link in causes.Except(numbers))
        {
            grouping.Divide(Lagged(Codes(rows.Metrics[link.Cause], 0, link.Trust), rows.Earlier(link.Lag)));
        }

        // A state that lasts builds up its causes' effects, so what they do shows in its moves.
        if (rows.HasSteps && Array.Exists(causes, link => link.HasMoved) && IsLasting(rows, metric))
        {
            grouping.Divide(Lagged(Codes(metric, 0, Trust.Doubtful), rows.Previous));
        }

        // Only a cause that moved can mislead through coarse bins. The others get what room is left.
        int moved = numbers.Count(link => link.HasMoved);
        foreach (Link link in numbers.OrderByDescending(link => link.HasMoved))
        {
            double room = (double)rows.Before / RowsPerGroup / grouping.Count;
            int bins = link.HasMoved ? (int)Math.Clamp(Math.Pow(room, 1.0 / moved--), 3, MostBins) : (int)Math.Min(room, 3);
            if (bins > 1)
            {
                grouping.Divide(Lagged(Codes(rows.Metrics[link.Cause], bins, link.HasMoved ? link.Trust : Trust.Doubtful), rows.Earlier(link.Lag)));
            }
        }

        return grouping;
    }

    /// <summary>
    /// Each row's level or bin, from 1 on, or 0 for a blank. Values that the baseline never had get codes of their own, and so excuse anything,
    /// unless the cause is doubtful.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Codes(Metric metric, int bins, Trust trust)
    {
        double[] values = metric.Values;
        double[] cuts = metric.IsNumber ? CutsOf(metric.Usual, bins, trust) : [];
        int commonest = metric.IsNumber ? 0 : Array.IndexOf(metric.UsualCounts, metric.UsualCounts.Max());
        var codes = new int[values.Length];
        for (int row = 0; row < codes.Length; row++)
        {
            if (double.IsNaN(values[row]))
            {
                continue;
            }

            int code = metric.IsNumber ? 0 : trust == Trust.Doubtful && metric.IsNew(values[row]) ? commonest : (int)values[row];
            foreach (double cut in cuts)
            {
                code += values[row] > cut ? 1 : 0;
            }

            codes[row] = code + 1;
        }

        return codes;
    }

    // The bins are narrower in the tails, where a shifted cause piles up.
    private static double[] CutsOf(Sample usual, int bins, Trust trust)
    {
        double widest = Curves.NormalScore(1 - Math.Max(0.5 / (bins * bins), 5.0 / Math.Max(15, usual.Count)));
        IEnumerable<double> scores = Enumerable.Range(0, bins - 1).Select(cut => bins == 2 ? 0 : widest * ((2.0 * cut / (bins - 2)) - 1));
        IEnumerable<double> inner = scores.Select(score => usual.At(1 / (1 + Math.Exp(-1.7 * score))));
        return [.. inner.Concat(trust == Trust.Doubtful ? [] : [Math.BitDecrement(usual.At(0)), usual.At(1)]).Distinct()];
    }

    private static int[] Lagged(int[] codes, int[] earlier)
    {
        var lagged = new int[codes.Length];
        for (int row = 0; row < lagged.Length; row++)
        {
            lagged[row] = codes[earlier[row] == Comparison.None ? row : earlier[row]];
        }

        return lagged;
    }

    private static bool IsLasting(Comparison rows, Metric metric)
    {
        double byChance = metric.UsualCounts.Sum(count => Math.Pow((double)count / rows.Before, 2));
        int stays = Enumerable.Range(0, rows.Before).Count(row => rows.Previous[row] != Comparison.None && metric.Values[row] == metric.Values[rows.Previous[row]]);
        return stays > rows.Before * (byChance + (0.25 * (1 - byChance)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(int[] codes)
    {
        long width = codes.Max() + 1;
        int[]? byCell = width * Count <= MostCellsOfArray ? new int[width * Count] : null;
        var byKey = new Dictionary<long, int>();
        Count = 0;
        for (int row = 0; row < codes.Length; row++)
        {
            long cell = (GroupOf[row] * width) + codes[row];
            ref int numberFromOne = ref byCell is null ? ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(byKey, cell, out _) : ref byCell[cell];
            numberFromOne = numberFromOne == 0 ? ++Count : numberFromOne;
            GroupOf[row] = numberFromOne - 1;
        }
    }
}
