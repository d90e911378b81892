using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CausalDiscovery.Data;

/// <summary>Numbers the distinct byte strings of a column, without making a string for a cell that it has seen.</summary>
internal sealed unsafe class SpellingTable
{
    /// <summary>How many bytes past a cell's start may be read, whatever its length.</summary>
    public const int Overread = 16;

    private const ulong Scramble = 0x9E3779B97F4A7C15;

    private readonly List<byte[]> _spellings = [];
    private Slot[] _slots = new Slot[64];
    private int _shift = 64 - 6;

    public int Count => _spellings.Count;

    public long TotalBytes { get; private set; }

    // The 16 bytes from position 16 - n keep the first n bytes of a cell.
    private static ReadOnlySpan<byte> Masks =>
        [255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public byte[] this[int code] => _spellings[code];

    /// <summary>The cell's code, or -1 if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(byte* cell, int length)
    {
        Key(cell, length, out ulong head, out ulong tail);
        Slot[] slots = _slots;
        for (int i = Home(head, tail, _shift); ; i = (i + 1) & (slots.Length - 1))
        {
            ref Slot slot = ref slots[i];
            if (slot.Head == head && slot.Tail == tail && slot.Size == length + 1 && (length <= Overread || IsSame(slot.Code, cell, length)))
            {
                return slot.Code;
            }

            if (slot.Size == 0)
            {
                return -1;
            }
        }
    }

    /// <summary>
    /// The hot loop of an import, free of calls so that it stays in registers. It writes the codes of a run of cells,
    /// laid out as for <see cref="RawColumn"/>, and gives how many it did before one that is new or long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int FindShort(byte* text, int* bounds, int* rows, int count, byte* codes)
    {
        int* row = rows, end = rows + count;
        int shift = _shift;
        fixed (Slot* slots = _slots)
        {
            for (; row < end; row++)
            {
                int* cell = bounds + *row;
                int size = cell[1] - cell[0];
                if (size > Overread + 1)
                {
                    break;
                }

                ShortKey(text + cell[0] + 1, size - 1, out ulong head, out ulong tail);
                Slot* slot = slots + Home(head, tail, shift);
                while (((slot->Head ^ head) | (slot->Tail ^ tail) | (uint)(slot->Size ^ size)) != 0)
                {
                    if (slot->Size == 0)
                    {
                        return (int)(row - rows);
                    }

                    slot = slots + ((slot - slots + 1) & (long)(ulong.MaxValue >> shift));
                }

                *codes++ = (byte)slot->Code;
            }
        }

        return (int)(row - rows);
    }

    /// <summary>Gives a new cell the next code.</summary>
    public int Add(byte* cell, int length)
    {
        // Small tables are kept sparse, since every collision in them is a mispredicted branch.
        if ((Count < 64 ? 8 : 2) * Count >= _slots.Length)
        {
            Slot[] old = _slots;
            (_slots, _shift) = (new Slot[2 * old.Length], _shift - 1);
            foreach (Slot slot in old)
            {
                if (slot.Size != 0)
                {
                    Place(slot);
                }
            }
        }

        Key(cell, length, out ulong head, out ulong tail);
        Place(new Slot { Head = head, Tail = tail, Size = length + 1, Code = Count });
        _spellings.Add(new ReadOnlySpan<byte>(cell, length).ToArray());
        TotalBytes += length;
        return Count - 1;
    }

    // A short cell is its own key. A long one has a hash for its head.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Key(byte* cell, int length, out ulong head, out ulong tail)
    {
        if (length <= Overread)
        {
            ShortKey(cell, length, out head, out tail);
        }
        else
        {
            head = Hash(cell, length);
            tail = Unsafe.ReadUnaligned<ulong>(cell + length - 8);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ShortKey(byte* cell, int length, out ulong head, out ulong tail)
    {
        ref byte mask = ref Unsafe.Add(ref MemoryMarshal.GetReference(Masks), Overread - length);
        head = Unsafe.ReadUnaligned<ulong>(cell) & Unsafe.ReadUnaligned<ulong>(ref mask);
        tail = Unsafe.ReadUnaligned<ulong>(cell + 8) & Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref mask, 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Hash(byte* cell, int length)
    {
        ulong hash = 0;
        for (int i = 0; i < length - 8; i += 8)
        {
            hash = (hash ^ Unsafe.ReadUnaligned<ulong>(cell + i)) * Scramble;
            hash ^= hash >> 32;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong head, ulong tail, int shift) => (int)(((head + (tail * 0x1CE4E5B9)) * Scramble) >> shift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool IsSame(int code, byte* cell, int length) => new ReadOnlySpan<byte>(cell, length).SequenceEqual(_spellings[code]);

    private void Place(Slot slot)
    {
        int i = Home(slot.Head, slot.Tail, _shift);
        while (_slots[i].Size != 0)
        {
            i = (i + 1) & (_slots.Length - 1);
        }

        _slots[i] = slot;
    }

    private struct Slot
    {
        public ulong Head;
        public ulong Tail;

        /// <summary>The length plus one, so that zero marks a free slot.</summary>
        public int Size;
        public int Code;
    }
}
