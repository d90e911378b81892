using System.Numerics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// Remembers numbers by key in a fixed space, at one memory access a look-up, and forgets one when another takes its slot.
/// A slot's check is mixed with its value, so one that two threads wrote at once matches no key.
/// </summary>
internal sealed class ValueCache(long entries)
{
    private const int FewestEntries = 1 << 10;

    // It takes a quarter of the budget at most, and its length may be rounded up to double.
    private const int BudgetPerEntry = 4 * 2 * 2 * sizeof(ulong);

    // A slot is two words: the value's bits, then those bits XOR the key's high half.
    private readonly ulong[] _slots = new ulong[2 * BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestEntries, Math.Min(entries, MostEntries)))];

    private static long MostEntries => Math.Min(1 << 23, CacheBudget.Limit / BudgetPerEntry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(SetKey key, out double value)
    {
        int slot = SlotOf(key);
        ulong bits = Volatile.Read(ref _slots[slot]);
        value = BitConverter.UInt64BitsToDouble(bits);
        return (_slots[slot + 1] ^ bits) == key.High;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Set(SetKey key, double value)
    {
        int slot = SlotOf(key);
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        _slots[slot] = bits;
        _slots[slot + 1] = bits ^ key.High;
        return value;
    }

    // The length is a power of two, so this mask gives an even index within it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(SetKey key) => (int)key.Low & (_slots.Length - 2);
}
