using System.Numerics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// Remembers numbers by key in a fixed space, at one memory access a look-up, and forgets one when another takes its slot.
/// A slot's check is mixed with its value, so one that two threads wrote at once matches no key.
/// </summary>
internal sealed class ValueCache(long entries)
{
    private const int MostEntries = 1 << 23;

    private readonly ulong[] _slots = new ulong[2 * BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(entries, 1 << 10, MostEntries))];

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
        (_slots[slot], _slots[slot + 1]) = (bits, bits ^ key.High);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(SetKey key) => (int)key.Low & (_slots.Length - 2);
}
