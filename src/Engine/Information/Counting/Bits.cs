using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>Names for the bit tricks of the kernels. A bit set holds 64 rows in each word, the first in the lowest bit.</summary>
internal static class Bits
{
    public const int PerWord = 64;

    /// <summary>The word that holds a row's bit, which is also the number of full words before that row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordOf(int row) => row >> 6;

    /// <summary>A row's bit within its word. A shift takes its count modulo 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BitOf(int row) => 1UL << row;

    /// <summary>The bits of the rows before this one, within its word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Below(int row) => BitOf(row) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WithoutLowest(ulong bits) => bits & (bits - 1);

    /// <summary>1 or 0 without a branch, for a condition that the processor cannot predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);
}
