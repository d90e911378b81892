using System.Runtime.CompilerServices;

namespace CausalDiscovery;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence is the same on every runtime.</summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private ulong _state = Mix(Mix((ulong)seed + Step) + (ulong)stream);

    /// <summary>Scrambles a value so that close inputs give unrelated outputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>Random bits as a number of at least 0 and below 1. A double has room for the top 53 of them.</summary>
    public static double Fraction(ulong bits) => (bits >> 11) * (1.0 / (1UL << 53));

    public ulong NextBits()
    {
        _state += Step;
        return Mix(_state);
    }

    /// <summary>From 0 to bound - 1.</summary>
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>At least 0 and below 1.</summary>
    public double NextDouble() => Fraction(NextBits());

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
