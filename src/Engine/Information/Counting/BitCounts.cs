using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CausalDiscovery.Information;

/// <summary>The instruction sets that the kernels have code for.</summary>
internal enum Instructions
{
    Portable,
    Avx2,
    Avx512,
}

/// <summary>AND and popcount over bit sets whose length is a multiple of eight words.</summary>
internal static unsafe class BitCounts
{
    /// <summary>The words of the widest vector.</summary>
    public const int WordsPerVector = 8;

    // The number of ones in each value of four bits, a byte each: 0 to 7, then 8 to 15. A byte shuffle looks up both halves of
    // every byte at once, and a sum of absolute differences from zero adds each word's eight results.
    private const ulong OnesLow = 0x0302020102010100;
    private const ulong OnesHigh = 0x0403030203020201;

    public static Instructions Best { get; } =
        Avx512BW.IsSupported && Vector512.IsHardwareAccelerated ? Instructions.Avx512
        : Avx2.IsSupported ? Instructions.Avx2
        : Instructions.Portable;

    /// <summary>The number of bits in both a and b. Unless it is null, <paramref name="both"/> receives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int And(Instructions instructions, ulong* a, ulong* b, ulong* both, int words)
    {
        Debug.Assert(instructions <= Best, "The processor has these instructions.");
        Debug.Assert(words % WordsPerVector == 0, "The loops take whole vectors, and have no remainder.");
        return instructions switch
        {
            Instructions.Avx512 => And512(a, b, both, words),
            Instructions.Avx2 => And256(a, b, both, words),
            _ => AndPortable(a, b, both, words),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int And512(ulong* a, ulong* b, ulong* both, int words)
    {
        Vector512<byte> ones = Vector512.Create(OnesLow, OnesHigh, OnesLow, OnesHigh, OnesLow, OnesHigh, OnesLow, OnesHigh).AsByte();
        Vector512<byte> nibble = Vector512.Create((byte)0x0F);
        Vector512<ulong> sums = Vector512<ulong>.Zero;
        for (nint i = 0; i < words; i += Vector512<ulong>.Count)
        {
            Vector512<ulong> bits = Vector512.Load(a + i) & Vector512.Load(b + i);
            if (both != null)
            {
                bits.Store(both + i);
            }

            Vector512<byte> inLowHalves = Avx512BW.Shuffle(ones, bits.AsByte() & nibble);
            Vector512<byte> inHighHalves = Avx512BW.Shuffle(ones, (bits >>> 4).AsByte() & nibble);
            sums += Avx512BW.SumAbsoluteDifferences(inLowHalves + inHighHalves, Vector512<byte>.Zero).AsUInt64();
        }

        return Total(sums.GetLower() + sums.GetUpper());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int And256(ulong* a, ulong* b, ulong* both, int words)
    {
        Vector256<byte> ones = Vector256.Create(OnesLow, OnesHigh, OnesLow, OnesHigh).AsByte();
        Vector256<byte> nibble = Vector256.Create((byte)0x0F);
        Vector256<ulong> sums = Vector256<ulong>.Zero;
        for (nint i = 0; i < words; i += Vector256<ulong>.Count)
        {
            Vector256<ulong> bits = Vector256.Load(a + i) & Vector256.Load(b + i);
            if (both != null)
            {
                bits.Store(both + i);
            }

            Vector256<byte> inLowHalves = Avx2.Shuffle(ones, bits.AsByte() & nibble);
            Vector256<byte> inHighHalves = Avx2.Shuffle(ones, (bits >>> 4).AsByte() & nibble);
            sums += Avx2.SumAbsoluteDifferences(inLowHalves + inHighHalves, Vector256<byte>.Zero).AsUInt64();
        }

        return Total(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AndPortable(ulong* a, ulong* b, ulong* both, int words)
    {
        int count = 0;
        for (nint i = 0; i < words; i++)
        {
            ulong bits = a[i] & b[i];
            if (both != null)
            {
                both[i] = bits;
            }

            count += BitOperations.PopCount(bits);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Total(Vector256<ulong> sums)
    {
        Vector128<ulong> half = sums.GetLower() + sums.GetUpper();
        return (int)(half.ToScalar() + half.GetElement(1));
    }
}
