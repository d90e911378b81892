using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// A hash table of records that only grows, for one writer and any readers. Records lie end to end in large arrays:
/// as millions of objects, they kept the garbage collector busy for a quarter of a run.
/// </summary>
internal sealed class RecordStore
{
    // A record's place is its chunk's number, followed by this many bits for its offset in the chunk.
    private const int ChunkBits = 18;
    private const int ChunkLength = 1 << ChunkBits;
    private const int SlotBytes = 24;

    private volatile Slot[] _slots = new Slot[1 << 10];
    private volatile int[][] _chunks = [new int[1 << 12]];
    private int _count;
    private int _usedOfLastChunk;

    public long Bytes { get; private set; }

    /// <summary>The table is between a quarter and half full, so a record takes up to four slots.</summary>
    public static long BytesFor(ReadOnlySpan<int> record) => ((long)sizeof(int) * record.Length) + (4 * SlotBytes);

    /// <summary>A record that is not there has no array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArraySegment<int> Find(SetKey key)
    {
        Slot[] slots = _slots;
        int mask = slots.Length - 1;
        for (int i = (int)key.Low & mask; ; i = (i + 1) & mask)
        {
            int length = Volatile.Read(ref slots[i].Length);
            if (length == 0)
            {
                return default;
            }

            if (slots[i].Key.Equals(key))
            {
                int place = slots[i].Place;
                return new(_chunks[place >> ChunkBits], place & (ChunkLength - 1), length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<int> Add(SetKey key, ReadOnlySpan<int> record)
    {
        Debug.Assert(!record.IsEmpty, "A length of zero marks a free slot.");
        if (_usedOfLastChunk + record.Length > _chunks[^1].Length)
        {
            // Chunks double up to their full length. A longer record gets a chunk of its own.
            int doubled = Math.Min(ChunkLength, _chunks[^1].Length * 2);
            _chunks = [.. _chunks, new int[Math.Max(record.Length, doubled)]];
            _usedOfLastChunk = 0;
        }

        _count++;
        if (_count * 2 > _slots.Length)
        {
            Grow();
        }

        var stored = new ArraySegment<int>(_chunks[^1], _usedOfLastChunk, record.Length);
        record.CopyTo(stored);
        int place = ((_chunks.Length - 1) << ChunkBits) | _usedOfLastChunk;
        Insert(_slots, new() { Key = key, Place = place, Length = record.Length });
        _usedOfLastChunk += record.Length;
        Bytes += BytesFor(record);
        return stored;
    }

    // The length goes in last, since it tells readers that the slot is taken.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Slot[] slots, in Slot slot)
    {
        int mask = slots.Length - 1;
        int i = (int)slot.Key.Low & mask;
        while (slots[i].Length > 0)
        {
            i = (i + 1) & mask;
        }

        slots[i].Key = slot.Key;
        slots[i].Place = slot.Place;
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
        public int Place;

        // Zero in a free slot.
        public int Length;
    }
}
