using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>
/// Sorts the rows of one column after another by their numbers, on one thread. An entry of the result has a stored row in its low
/// half, and in its high half the rank of that row's number among the distinct ones.
/// </summary>
internal sealed class NumberSorter(int rows)
{
    private const int DigitBits = 11;
    private const int FewestForRadixSort = 512;

    private readonly ulong[] _entries = GC.AllocateUninitializedArray<ulong>(rows);
    private readonly ulong[] _spare = GC.AllocateUninitializedArray<ulong>(rows);

    public static int RowOf(ulong entry) => (int)entry;

    public static int RankOf(ulong entry) => (int)(entry >> 32);

    /// <summary>An entry for each row that has a number, from the lowest. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> Sort(ColumnNumbers numbers)
    {
        const uint SignBit = 1u << 31;
        int count = 0;

        // At first an entry's high half is its number in single precision, as bits that sort as the number does.
        for (int row = 0; row < numbers.Length; row++)
        {
            double number = numbers[row];
            if (!double.IsNaN(number))
            {
                // Adding zero turns -0 into 0.
                uint bits = BitConverter.SingleToUInt32Bits((float)number + 0f);
                uint key = bits >= SignBit ? ~bits : bits | SignBit;
                _entries[count++] = Entry(key, row);
            }
        }

        Span<ulong> sorted = SortByKey(_entries.AsSpan(0, count), _spare.AsSpan(0, count));
        uint rank = 0;
        for (int first = 0, end = 0; first < count; first = end)
        {
            while (end < count && RankOf(sorted[end]) == RankOf(sorted[first]))
            {
                end++;
            }

            if (end - first > 1 && !AreEqual(sorted[first..end], numbers))
            {
                rank = RankExactly(sorted[first..end], numbers, rank);
                continue;
            }

            for (int place = first; place < end; place++)
            {
                sorted[place] = Entry(rank, RowOf(sorted[place]));
            }

            rank++;
        }

        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<ulong> SortByKey(Span<ulong> entries, Span<ulong> spare)
    {
        const int DigitMask = (1 << DigitBits) - 1;
        if (entries.Length < FewestForRadixSort)
        {
            entries.Sort();
            return entries;
        }

        var places = new int[DigitMask + 2];
        for (int shift = 32; shift < 64; shift += DigitBits)
        {
            Array.Clear(places);
            foreach (ulong entry in entries)
            {
                places[((int)(entry >> shift) & DigitMask) + 1]++;
            }

            for (int digit = 1; digit < places.Length; digit++)
            {
                places[digit] += places[digit - 1];
            }

            foreach (ulong entry in entries)
            {
                spare[places[(int)(entry >> shift) & DigitMask]++] = entry;
            }

            Span<ulong> emptied = entries;
            entries = spare;
            spare = emptied;
        }

        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreEqual(ReadOnlySpan<ulong> entries, ColumnNumbers numbers)
    {
        double first = numbers[RowOf(entries[0])];
        foreach (ulong entry in entries[1..])
        {
            if (numbers[RowOf(entry)] != first)
            {
                return false;
            }
        }

        return true;
    }

    // Ranks numbers that single precision does not tell apart, and gives the next free rank.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint RankExactly(Span<ulong> entries, ColumnNumbers numbers, uint rank)
    {
        var exact = new double[entries.Length];
        for (int place = 0; place < exact.Length; place++)
        {
            exact[place] = numbers[RowOf(entries[place])];
        }

        exact.AsSpan().Sort(entries);
        for (int place = 0; place < exact.Length; place++)
        {
            rank += place > 0 && exact[place] != exact[place - 1] ? 1u : 0;
            entries[place] = Entry(rank, RowOf(entries[place]));
        }

        return rank + 1;
    }

    private static ulong Entry(uint rank, int row) => ((ulong)rank << 32) | (uint)row;
}
