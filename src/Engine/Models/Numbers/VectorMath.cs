using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>Loops over columns of equal length.</summary>
internal static class VectorMath
{
    /// <summary>The vector's width is fixed, so that every machine rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] one, double[] other)
    {
        Vector256<double> sums = default;
        int row = 0;
        for (; row + Vector256<double>.Count <= one.Length; row += Vector256<double>.Count)
        {
            sums += Vector256.Create(one, row) * Vector256.Create(other, row);
        }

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
        for (int row = 0; row < products.Length; row++)
        {
            products[row] = one[row] * other[row];
        }
    }
}
