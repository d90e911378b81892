using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>Arithmetic on eight numbers at once, one for each hidden class. It is good to about six digits, and rounds alike on every machine.</summary>
internal static class ClassVector
{
    public const int Count = 8;

    private const float Ln2 = 0.693147181f;
    private const int FractionBits = 23;
    private const int BitsOfRootOfHalf = 0x3F3504F3;

    // Lower powers would make numbers so small that the processor slows down on them.
    private const float LowestPower = -30;

    /// <summary>1 in the first lanes, and 0 in the others.</summary>
    public static Vector256<float> First(int count) =>
        Vector256.LessThan(Vector256.Create(0f, 1, 2, 3, 4, 5, 6, 7), Vector256.Create((float)count)) & Vector256<float>.One;

    /// <summary>The first lane that holds the highest value.</summary>
    public static int Highest(Vector256<float> values)
    {
        int highest = 0;
        for (int lane = 1; lane < Count; lane++)
        {
            highest = values[lane] > values[highest] ? lane : highest;
        }

        return highest;
    }

    /// <summary>The sum of all lanes, in each of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Sum(Vector256<float> values)
    {
        values += Vector256.Shuffle(values, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3));
        values += Vector256.Shuffle(values, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5));
        return values + Vector256.Shuffle(values, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6));
    }

    /// <summary>Chances that add up to 1, from their logarithms less any constant.</summary>
    /// <param name="used">As from <see cref="First"/>. The other lanes' logarithms must not be the highest.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Chances(Vector256<float> logs, Vector256<float> used)
    {
        Vector256<float> highest = Vector256.Max(logs, Vector256.Shuffle(logs, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        highest = Vector256.Max(highest, Vector256.Shuffle(highest, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        highest = Vector256.Max(highest, Vector256.Shuffle(highest, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
        Vector256<float> odds = Exp(logs - highest) * used;
        return odds / Sum(odds);
    }

    /// <summary>Of positive numbers. Each is split into a power of two and a rest near 1, whose series is short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Log(Vector256<float> values)
    {
        Vector256<int> power = (values.AsInt32() - Vector256.Create(BitsOfRootOfHalf)) >> FractionBits;
        Vector256<float> rest = (values.AsInt32() - (power << FractionBits)).AsSingle();
        Vector256<float> s = (rest - Vector256<float>.One) / (rest + Vector256<float>.One);
        Vector256<float> square = s * s;
        Vector256<float> series = Vector256.Create(2f / 5) + (square * (2f / 7));
        series = Vector256.Create(2f / 3) + (square * series);
        series = Vector256.Create(2f) + (square * series);
        return (Vector256.ConvertToSingle(power) * Ln2) + (s * series);
    }

    /// <summary>The logarithm of the gamma function, less a constant, by Stirling's series. For numbers from 1 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> LogGamma(Vector256<float> values)
    {
        Vector256<float> inverse = Vector256<float>.One / values;
        Vector256<float> correction = inverse * (Vector256.Create(1f / 12) - (inverse * inverse * (1f / 440)));
        return ((values - Vector256.Create(0.5f)) * Log(values)) - values + correction;
    }

    // Of numbers up to 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Exp(Vector256<float> values)
    {
        values = Vector256.Max(values, Vector256.Create(LowestPower));
        Vector256<float> power = Vector256.Floor((values * (1 / Ln2)) + Vector256.Create(0.5f));
        Vector256<float> rest = values - (power * Ln2);
        Vector256<float> series = Vector256.Create(1f / 6) + (rest * (1f / 24));
        series = Vector256.Create(1f / 2) + (rest * series);
        series = Vector256<float>.One + (rest * series);
        series = Vector256<float>.One + (rest * series);
        return (series.AsInt32() + (Vector256.ConvertToInt32(power) << FractionBits)).AsSingle();
    }
}
