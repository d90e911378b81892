using System.Runtime.CompilerServices;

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
        for (int i = Home(head, tail); ; i = (i + 1) & (slots.Length - 1))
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

    /// <summary>Gives a new cell the next code.</summary>
    public int Add(byte* cell, int length)
    {
        if (2 * Count >= _slots.Length)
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
            ref byte mask = ref Unsafe.Add(ref System.Runtime.InteropServices.MemoryMarshal.GetReference(Masks), Overread - length);
            head = Unsafe.ReadUnaligned<ulong>(cell) & Unsafe.ReadUnaligned<ulong>(ref mask);
            tail = Unsafe.ReadUnaligned<ulong>(cell + 8) & Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref mask, 8));
        }
        else
        {
            head = Hash(cell, length);
            tail = Unsafe.ReadUnaligned<ulong>(cell + length - 8);
        }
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
    private int Home(ulong head, ulong tail) => (int)(((head + (tail * 0xBF58476D1CE4E5B9)) * Scramble) >> _shift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsSame(int code, byte* cell, int length) => new ReadOnlySpan<byte>(cell, length).SequenceEqual(_spellings[code]);

    private void Place(Slot slot)
    {
        int i = Home(slot.Head, slot.Tail);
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
