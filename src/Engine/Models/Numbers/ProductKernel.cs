using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CausalDiscovery.Models;

/// <summary>Sums of products of columns, four by four at a time. On whole numbers every path gives the same exact sums.</summary>
internal static class ProductKernel
{
    public const int Tile = 4;

    /// <summary>The length of a column is a multiple of this.</summary>
    public const int RowMultiple = 8;

    /// <summary>Adds the products of four columns with four others to a tile of sums, whose rows start at an offset.</summary>
    /// <param name="stride">The distance between the starts of two columns.</param>
    public static void AddTile(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int stride, int length, ReadOnlySpan<double[]> sums, int offset)
    {
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
        {
            AddWide(left, right, stride, length, sums, offset);
        }
        else
        {
            AddPortably(left, right, stride, length, sums, offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPortably(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int stride, int length, ReadOnlySpan<double[]> sums, int offset)
    {
        AssertFits(left, right, stride, length);
        ref double b = ref MemoryMarshal.GetReference(right);
        nuint step = (nuint)stride;

        // Two rows of the tile at a time, which is what sixteen registers hold.
        for (int pair = 0; pair < Tile; pair += 2)
        {
            ref double a = ref MemoryMarshal.GetReference(left[(pair * stride)..]);
            Vector<double> s00 = default, s01 = default, s02 = default, s03 = default;
            Vector<double> s10 = default, s11 = default, s12 = default, s13 = default;
            for (nuint row = 0; row < (nuint)length; row += (nuint)Vector<double>.Count)
            {
                Vector<double> a0 = Vector.LoadUnsafe(ref a, row);
                Vector<double> a1 = Vector.LoadUnsafe(ref a, row + step);
                Vector<double> column = Vector.LoadUnsafe(ref b, row);
                s00 = MultiplyAdd(a0, column, s00);
                s10 = MultiplyAdd(a1, column, s10);
                column = Vector.LoadUnsafe(ref b, row + step);
                s01 = MultiplyAdd(a0, column, s01);
                s11 = MultiplyAdd(a1, column, s11);
                column = Vector.LoadUnsafe(ref b, row + (2 * step));
                s02 = MultiplyAdd(a0, column, s02);
                s12 = MultiplyAdd(a1, column, s12);
                column = Vector.LoadUnsafe(ref b, row + (3 * step));
                s03 = MultiplyAdd(a0, column, s03);
                s13 = MultiplyAdd(a1, column, s13);
            }

            Add(sums[pair], offset, Vector256.Create(Vector.Sum(s00), Vector.Sum(s01), Vector.Sum(s02), Vector.Sum(s03)));
            Add(sums[pair + 1], offset, Vector256.Create(Vector.Sum(s10), Vector.Sum(s11), Vector.Sum(s12), Vector.Sum(s13)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWide(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int stride, int length, ReadOnlySpan<double[]> sums, int offset)
    {
        AssertFits(left, right, stride, length);
        ref double a = ref MemoryMarshal.GetReference(left);
        ref double b = ref MemoryMarshal.GetReference(right);
        nuint step = (nuint)stride;
        Vector512<double> s00 = default, s01 = default, s02 = default, s03 = default;
        Vector512<double> s10 = default, s11 = default, s12 = default, s13 = default;
        Vector512<double> s20 = default, s21 = default, s22 = default, s23 = default;
        Vector512<double> s30 = default, s31 = default, s32 = default, s33 = default;
        for (nuint row = 0; row < (nuint)length; row += RowMultiple)
        {
            Vector512<double> b0 = Vector512.LoadUnsafe(ref b, row);
            Vector512<double> b1 = Vector512.LoadUnsafe(ref b, row + step);
            Vector512<double> b2 = Vector512.LoadUnsafe(ref b, row + (2 * step));
            Vector512<double> b3 = Vector512.LoadUnsafe(ref b, row + (3 * step));
            Vector512<double> column = Vector512.LoadUnsafe(ref a, row);
            s00 = Avx512F.FusedMultiplyAdd(column, b0, s00);
            s01 = Avx512F.FusedMultiplyAdd(column, b1, s01);
            s02 = Avx512F.FusedMultiplyAdd(column, b2, s02);
            s03 = Avx512F.FusedMultiplyAdd(column, b3, s03);
            column = Vector512.LoadUnsafe(ref a, row + step);
            s10 = Avx512F.FusedMultiplyAdd(column, b0, s10);
            s11 = Avx512F.FusedMultiplyAdd(column, b1, s11);
            s12 = Avx512F.FusedMultiplyAdd(column, b2, s12);
            s13 = Avx512F.FusedMultiplyAdd(column, b3, s13);
            column = Vector512.LoadUnsafe(ref a, row + (2 * step));
            s20 = Avx512F.FusedMultiplyAdd(column, b0, s20);
            s21 = Avx512F.FusedMultiplyAdd(column, b1, s21);
            s22 = Avx512F.FusedMultiplyAdd(column, b2, s22);
            s23 = Avx512F.FusedMultiplyAdd(column, b3, s23);
            column = Vector512.LoadUnsafe(ref a, row + (3 * step));
            s30 = Avx512F.FusedMultiplyAdd(column, b0, s30);
            s31 = Avx512F.FusedMultiplyAdd(column, b1, s31);
            s32 = Avx512F.FusedMultiplyAdd(column, b2, s32);
            s33 = Avx512F.FusedMultiplyAdd(column, b3, s33);
        }

        Add(sums[0], offset, Totals(s00, s01, s02, s03));
        Add(sums[1], offset, Totals(s10, s11, s12, s13));
        Add(sums[2], offset, Totals(s20, s21, s22, s23));
        Add(sums[3], offset, Totals(s30, s31, s32, s33));
    }

    // The products are exact, so fusing changes nothing but the speed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> sum) =>
        Fma.IsSupported && Vector<double>.Count == Vector256<double>.Count
            ? Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), sum.AsVector256()).AsVector()
            : sum + (a * b);

    // The sum of each of four vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Totals(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d)
    {
        Vector256<double> ab = Avx.HorizontalAdd(a.GetLower() + a.GetUpper(), b.GetLower() + b.GetUpper());
        Vector256<double> cd = Avx.HorizontalAdd(c.GetLower() + c.GetUpper(), d.GetLower() + d.GetUpper());
        return Vector256.Create(ab.GetLower() + ab.GetUpper(), cd.GetLower() + cd.GetUpper());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double[] sums, int offset, Vector256<double> more) => (Vector256.Create(sums, offset) + more).CopyTo(sums, offset);

    [Conditional("DEBUG")]
    private static void AssertFits(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int stride, int length)
    {
        Debug.Assert(length % RowMultiple == 0 && RowMultiple % Vector<double>.Count == 0, "Columns are whole vectors.");
        Debug.Assert(Math.Min(left.Length, right.Length) >= ((Tile - 1) * stride) + length, "Each side holds four columns.");
    }
}
