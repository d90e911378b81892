using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CausalDiscovery.Data;

/// <summary>Sorts a long column of numbers in linear time. With comparisons, the sort took longer than all else in an import.</summary>
internal static class RadixSort
{
    public const int FewestValues = 20_000;

    private const int DigitBits = 11;
    private const int DigitMask = (1 << DigitBits) - 1;
    private const ulong Sign = 1UL << 63;

    /// <summary>NaN goes to one end or the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<double> values)
    {
        ulong[] spare = ArrayPool<ulong>.Shared.Rent(values.Length);
        Span<ulong> keys = MemoryMarshal.Cast<double, ulong>(values), other = spare.AsSpan(0, values.Length);

        // Flipped so, the bits of doubles rise as their values do.
        foreach (ref ulong key in keys)
        {
            key ^= (ulong)((long)key >> 63) | Sign;
        }

        // An even number of passes leaves the keys where they began.
        for (int shift = 0; shift < 64; shift += 2 * DigitBits)
        {
            Distribute(keys, other, shift);
            Distribute(other, keys, shift + DigitBits);
        }

        foreach (ref ulong key in keys)
        {
            key ^= (ulong)((long)~key >> 63) | Sign;
        }

        ArrayPool<ulong>.Shared.Return(spare);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Distribute(Span<ulong> from, Span<ulong> to, int shift)
    {
        var next = new int[DigitMask + 1];
        foreach (ulong key in from)
        {
            next[(int)(key >> shift) & DigitMask]++;
        }

        for (int digit = 0, start = 0; digit < next.Length; digit++)
        {
            (next[digit], start) = (start, start + next[digit]);
        }

        foreach (ulong key in from)
        {
            to[next[(int)(key >> shift) & DigitMask]++] = key;
        }
    }
}
