using System.Buffers;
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

    /// <param name="sorter">It is made only if it is needed, since it takes much room.</param>
    public static RankClasses Of(ColumnNumbers numbers, int[]? weights, Lazy<NumberSorter> sorter) =>
        ByCounting(numbers.Digits, weights) ?? BySorting(numbers, weights, sorter.Value);

    // Rounded numbers often span fewer steps than there are rows. Null for any others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RankClasses? ByCounting(ReadOnlySpan<int> digits, int[]? weights)
    {
        long lowest = int.MaxValue;
        long highest = int.MinValue;
        foreach (int value in digits)
        {
            lowest = value != ColumnNumbers.NoDigits && value < lowest ? value : lowest;
            highest = Math.Max(highest, value);
        }

        if (highest < lowest || highest - lowest >= digits.Length)
        {
            return null;
        }

        // Each step first holds its rows, and then its class.
        int[] room = ArrayPool<int>.Shared.Rent((int)(highest - lowest + 1));
        Span<int> steps = room.AsSpan(0, (int)(highest - lowest + 1));
        steps.Clear();
        long total = 0;
        for (int row = 0; row < digits.Length; row++)
        {
            if (digits[row] != ColumnNumbers.NoDigits)
            {
                steps[(int)(digits[row] - lowest)] += weights?[row] ?? 1;
                total += weights?[row] ?? 1;
            }
        }

        var classes = new Filling(total);
        foreach (ref int step in steps)
        {
            step = step == 0 ? 0 : classes.Add(step);
        }

        var codes = new ushort[digits.Length];
        for (int row = 0; row < digits.Length; row++)
        {
            codes[row] = digits[row] == ColumnNumbers.NoDigits ? None : (ushort)steps[(int)(digits[row] - lowest)];
        }

        ArrayPool<int>.Shared.Return(room);
        return new(codes, classes.Rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RankClasses BySorting(ColumnNumbers numbers, int[]? weights, NumberSorter sorter)
    {
        ReadOnlySpan<ulong> sorted = sorter.Sort(numbers);
        long total = 0;
        foreach (ulong entry in sorted)
        {
            total += weights?[RowOf(entry)] ?? 1;
        }

        var codes = new ushort[numbers.Length];
        Array.Fill(codes, None);
        var classes = new Filling(total);
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            int equalRows = 0;
            do
            {
                equalRows += weights?[RowOf(sorted[end])] ?? 1;
                end++;
            }
            while (end < sorted.Length && RankOf(sorted[end]) == RankOf(sorted[first]));

            ushort code = classes.Add(equalRows);
            foreach (ulong entry in sorted[first..end])
            {
                codes[RowOf(entry)] = code;
            }
        }

        return new(codes, classes.Rows);
    }

    /// <summary>Fills the classes with one distinct number after another, from the lowest.</summary>
    private sealed class Filling(long total)
    {
        private long _below;
        private long _vacant;

        public List<int> Rows { get; } = [];

        /// <summary>Gives the class of the next number, which so many rows have.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ushort Add(int equalRows)
        {
            if (equalRows > _vacant)
            {
                Rows.Add(0);
                _vacant = Math.Min(_below, total - _below) / Fineness;
            }

            Rows[^1] += equalRows;
            _vacant -= equalRows;
            _below += equalRows;
            return (ushort)(Rows.Count - 1);
        }
    }
}
