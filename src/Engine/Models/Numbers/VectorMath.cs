using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>Loops over columns of equal length.</summary>
internal static class VectorMath
{
    /// <summary>The vector's width is fixed, so that every machine rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(one);
        ReadOnlySpan<Vector256<double>> right = MemoryMarshal.Cast<double, Vector256<double>>(other);

        // With four running sums, no addition waits for the one before.
        Vector256<double> first = default, second = default, third = default, fourth = default;
        int vector = 0;
        for (; vector + 4 <= left.Length; vector += 4)
        {
            ReadOnlySpan<Vector256<double>> a = left.Slice(vector, 4);
            ReadOnlySpan<Vector256<double>> b = right.Slice(vector, 4);
            first += a[0] * b[0];
            second += a[1] * b[1];
            third += a[2] * b[2];
            fourth += a[3] * b[3];
        }

        Vector256<double> sums = first + second + third + fourth;
        int row = vector * Vector256<double>.Count;
        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; row < one.Length; row++)
        {
            sum += one[row] * other[row];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sums, ReadOnlySpan<double> values, double slope)
    {
        int row = 0;
        for (; row + Vector<double>.Count <= sums.Length; row += Vector<double>.Count)
        {
            (new Vector<double>(sums[row..]) + (new Vector<double>(values[row..]) * slope)).CopyTo(sums[row..]);
        }

        for (; row < sums.Length; row++)
        {
            sums[row] += values[row] * slope;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double[] one, double[] other, double[] products)
    {
        int row = 0;
        for (; row + Vector<double>.Count <= products.Length; row += Vector<double>.Count)
        {
            (new Vector<double>(one, row) * new Vector<double>(other, row)).CopyTo(products, row);
        }

        for (; row < products.Length; row++)
        {
            products[row] = one[row] * other[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ShiftAndScale(double[] values, double shift, double scale)
    {
        int row = 0;
        for (; row + Vector<double>.Count <= values.Length; row += Vector<double>.Count)
        {
            ((new Vector<double>(values, row) + new Vector<double>(shift)) * scale).CopyTo(values, row);
        }

        for (; row < values.Length; row++)
        {
            values[row] = (values[row] + shift) * scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WeightedSquares(double[] values, double[] weights)
    {
        Vector256<double> sums = default;
        int row = 0;
        for (; row + Vector256<double>.Count <= values.Length; row += Vector256<double>.Count)
        {
            Vector256<double> some = Vector256.Create(values, row);
            sums += some * some * Vector256.Create(weights, row);
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; row < values.Length; row++)
        {
            sum += values[row] * values[row] * weights[row];
        }

        return sum;
    }
}
