using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>Arithmetic on whole series. The vectors' width is fixed, so that every machine rounds alike.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float slope)
    {
        Span<Vector256<float>> to = MemoryMarshal.Cast<float, Vector256<float>>(sums);
        ReadOnlySpan<Vector256<float>> from = MemoryMarshal.Cast<float, Vector256<float>>(values)[..to.Length];
        for (int i = 0; i < to.Length; i++)
        {
            to[i] += from[i] * slope;
        }

        for (int i = to.Length * Vector256<float>.Count; i < sums.Length; i++)
        {
            sums[i] += values[i] * slope;
        }
    }

    /// <summary>Takes out of the values their part along a vector of length 1.</summary>
    public static void RemoveAlong(Span<double> values, ReadOnlySpan<double> direction) =>
        VectorMath.AddScaled(values, direction, -VectorMath.Dot(values, direction));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> values, double factor)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] *= factor;
        }
    }

    /// <summary>Subtracts the mean, and gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Centre(Span<double> values)
    {
        double mean = 0;
        foreach (double value in values)
        {
            mean += value;
        }

        mean /= Math.Max(1, values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= mean;
        }

        return mean;
    }

    /// <summary>For each lag from 0 on, the sum of the later series times the earlier one so many places before.</summary>
    /// <param name="later">It is 0 in its first <paramref name="start"/> places, which are at least the lags. Its length is that plus whole vectors.</param>
    /// <param name="sums">Its length is a multiple of four.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LaggedProducts(float[] later, float[] earlier, int start, Span<float> sums)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sums.Length, start + 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(earlier.Length, later.Length);
        ref float now = ref MemoryMarshal.GetArrayDataReference(later);
        ref float before = ref MemoryMarshal.GetArrayDataReference(earlier);
        nuint last = (nuint)(later.Length - Vector256<float>.Count);
        for (int lag = 0; lag + 3 < sums.Length; lag += 4)
        {
            Vector256<float> s0 = default, s1 = default, s2 = default, s3 = default;
            for (nuint place = (nuint)start; place <= last; place += (nuint)Vector256<float>.Count)
            {
                Vector256<float> present = Vector256.LoadUnsafe(ref now, place);
                nuint past = place - (nuint)lag;
                s0 += present * Vector256.LoadUnsafe(ref before, past);
                s1 += present * Vector256.LoadUnsafe(ref before, past - 1);
                s2 += present * Vector256.LoadUnsafe(ref before, past - 2);
                s3 += present * Vector256.LoadUnsafe(ref before, past - 3);
            }

            sums[lag] = Total(s0);
            sums[lag + 1] = Total(s1);
            sums[lag + 2] = Total(s2);
            sums[lag + 3] = Total(s3);
        }
    }

    private static float Total(Vector256<float> parts) => parts[0] + parts[1] + parts[2] + parts[3] + parts[4] + parts[5] + parts[6] + parts[7];
}
