using System.Runtime.InteropServices;

namespace CausalDiscovery.Data;

/// <summary>
/// A growing array outside the managed heap. Its memory returns to the system the moment it is disposed, so a table
/// is never held twice while its columns are recoded.
/// </summary>
internal sealed unsafe class NativeList : IDisposable
{
    private const long FirstCapacity = 1024;

    private byte* _bytes;
    private long _capacity;

    public NativeList(int itemSize) => ItemSize = itemSize;

    ~NativeList() => NativeMemory.Free(_bytes);

    public int ItemSize { get; }

    public int Count { get; private set; }

    /// <summary>The bytes in use.</summary>
    public long Size => (long)Count * ItemSize;

    public Span<byte> Bytes => new(_bytes, Count);

    public Span<ushort> Words => new(_bytes, Count);

    public Span<int> Ints => new(_bytes, Count);

    public Span<double> Doubles => new(_bytes, Count);

    public Span<long> Longs => new(_bytes, Count);

    /// <summary>An item of a list of bytes or words.</summary>
    public int CodeAt(int index) => ItemSize == sizeof(byte) ? Bytes[index] : Words[index];

    /// <summary>Adds items whose values are yet to be set.</summary>
    public void Extend(int items)
    {
        long needed = (long)Count + items;
        if (needed > _capacity)
        {
            Reserve(Math.Max(needed, Math.Max(FirstCapacity, 2 * _capacity)));
        }

        Count += items;
    }

    public void Reserve(long items)
    {
        if (items > _capacity)
        {
            _bytes = (byte*)NativeMemory.Realloc(_bytes, (nuint)(items * ItemSize));
            _capacity = items;
        }
    }

    public void Dispose()
    {
        NativeMemory.Free(_bytes);
        _bytes = null;
        (_capacity, Count) = (0, 0);
        GC.SuppressFinalize(this);
    }
}
