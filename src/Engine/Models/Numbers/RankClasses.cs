using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using static CausalDiscovery.Data.NumberSorter;

namespace CausalDiscovery.Models;

/// <summary>
/// A column's numbers sorted into a few thousand classes of neighbouring ranks, which grow finer towards both ends.
/// Equal numbers share a class. Only the order of the numbers counts, so their unit cannot matter.
/// </summary>
/// <param name="Codes">Each stored row's class, or <see cref="None"/>.</param>
/// <param name="Rows">The rows of each class, from the lowest numbers.</param>
internal sealed record RankClasses(ushort[] Codes, List<int> Rows)
{
    public const ushort None = ushort.MaxValue;

    // A class holds at most this share of the rows between it and the nearer end, unless they are equal.
    private const int Fineness = 128;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RankClasses Of(ColumnNumbers numbers, int[]? weights, NumberSorter sorter)
    {
        ReadOnlySpan<ulong> sorted = sorter.Sort(numbers);
        long total = 0;
        foreach (ulong entry in sorted)
        {
            total += weights?[RowOf(entry)] ?? 1;
        }

        var codes = new ushort[numbers.Length];
        Array.Fill(codes, None);
        List<int> classes = [];
        long below = 0;
        long vacant = 0;
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            int equalRows = 0;
            do
            {
                equalRows += weights?[RowOf(sorted[end])] ?? 1;
                end++;
            }
            while (end < sorted.Length && RankOf(sorted[end]) == RankOf(sorted[first]));

            if (equalRows > vacant)
            {
                classes.Add(0);
                vacant = Math.Min(below, total - below) / Fineness;
            }

            classes[^1] += equalRows;
            vacant -= equalRows;
            below += equalRows;
            foreach (ulong entry in sorted[first..end])
            {
                codes[RowOf(entry)] = (ushort)(classes.Count - 1);
            }
        }

        return new(codes, classes);
    }
}
