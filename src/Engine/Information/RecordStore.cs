using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// A hash table of records that only grows, for one writer and any readers. Records lie end to end in large arrays:
/// as millions of objects, they kept the garbage collector busy for a quarter of a run.
/// </summary>
internal sealed class RecordStore
{
    private const int ChunkBits = 18;
    private const int SlotBytes = 24;

    private volatile Slot[] _slots = new Slot[1 << 10];
    private volatile int[][] _chunks = [new int[1 << 12]];
    private int _count, _used;

    public long Bytes { get; private set; }

    /// <summary>A table is between a quarter and half full.</summary>
    public static long BytesFor(ReadOnlySpan<int> record) => (4L * record.Length) + (4 * SlotBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArraySegment<int> Find(SetKey key)
    {
        Slot[] slots = _slots;
        int mask = slots.Length - 1;
        for (int i = (int)key.Low & mask; Volatile.Read(ref slots[i].Length) is > 0 and int length; i = (i + 1) & mask)
        {
            if (slots[i].Key.Equals(key))
            {
                return new(_chunks[slots[i].Place >> ChunkBits], slots[i].Place & ((1 << ChunkBits) - 1), length);
            }
        }

        return default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<int> Add(SetKey key, ReadOnlySpan<int> record)
    {
        if (_used + record.Length > _chunks[^1].Length)
        {
            (_chunks, _used) = ([.. _chunks, new int[Math.Max(record.Length, Math.Min(1 << ChunkBits, _chunks[^1].Length * 2))]], 0);
        }

        if (++_count * 2 > _slots.Length)
        {
            Grow();
        }

        var stored = new ArraySegment<int>(_chunks[^1], _used, record.Length);
        record.CopyTo(stored);
        Insert(_slots, new() { Key = key, Place = ((_chunks.Length - 1) << ChunkBits) | _used, Length = record.Length });
        _used += record.Length;
        Bytes += BytesFor(record);
        return stored;
    }

    // The length goes in last, since it tells readers that the slot is taken.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Slot[] slots, in Slot slot)
    {
        int mask = slots.Length - 1, i = (int)slot.Key.Low & mask;
        while (slots[i].Length > 0)
        {
            i = (i + 1) & mask;
        }

        (slots[i].Key, slots[i].Place) = (slot.Key, slot.Place);
        Volatile.Write(ref slots[i].Length, slot.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var larger = new Slot[_slots.Length * 2];
        foreach (Slot slot in _slots)
        {
            if (slot.Length > 0)
            {
                Insert(larger, slot);
            }
        }

        _slots = larger;
    }

    private struct Slot
    {
        public SetKey Key;
        public int Place, Length;
    }
}
