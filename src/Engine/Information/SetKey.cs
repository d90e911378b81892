using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// Names a set by the sum of its members' 128-bit hashes. It needs no sorting or allocation,
/// and among a billion sets the chance that two share a key is below 1e-20.
/// </summary>
internal readonly record struct SetKey(ulong Low, ulong High)
{
    /// <summary>The key of this set as one member, for a set of sets.</summary>
    public SetKey Scrambled => new(SeededRandom.Mix(Low), SeededRandom.Mix(High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SetKey operator +(SetKey a, SetKey b) => new(a.Low + b.Low, a.High + b.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SetKey operator -(SetKey a, SetKey b) => new(a.Low - b.Low, a.High - b.High);

    /// <summary>Keys for the members 0 to count - 1. Each role gets unrelated ones.</summary>
    public static SetKey[] ForMembers(int count, int role)
    {
        var random = new SeededRandom(role);
        var keys = new SetKey[count];
        for (int i = 0; i < count; i++)
        {
            keys[i] = new(random.NextBits(), random.NextBits());
        }

        return keys;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SetKey Sum(SetKey[] keys, ReadOnlySpan<int> members)
    {
        SetKey sum = default;
        foreach (int member in members)
        {
            sum += keys[member];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(SetKey other) => Low == other.Low && High == other.High;

    public override int GetHashCode() => (int)Low;
}
