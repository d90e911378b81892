using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CausalDiscovery.Data;

/// <param name="Row">The first stored row with these values.</param>
internal readonly record struct DistinctRow(UInt128 Key, int Row, int Weight);

/// <summary>
/// A table's distinct rows and how often each occurs. A row is known by a 128-bit hash of its values,
/// which does not depend on the order of rows, columns or levels. A number counts by its rank, so its unit does not matter either.
/// </summary>
internal sealed class DistinctRows
{
    // A chunk's hashes stay in the cache while every column is added to them.
    private const int ChunkRows = 1 << 11;
    private const int BatchRows = 1 << 17;

    private readonly List<Vector128<ulong>> _keys = [];
    private readonly List<int> _rows = [], _weights = [];

    // Each slot holds a position in the lists plus one, or zero.
    private int[] _slots = new int[1 << 10];

    public int Count => _rows.Count;

    /// <summary>For each distinct row, the first stored row like it.</summary>
    public int[] Rows => [.. _rows];

    public int[] Weights => [.. _weights];

    public static DistinctRows Of(CategoricalData data, RunContext context) => Find(data, NumberKeys(data, context), context, (_, _) => false)!;

    /// <summary>The rows that differ in a level or a bin. Null, and early, unless merging would at least halve the table.</summary>
    public static DistinctRows? IfFew(CategoricalData data, RunContext context) =>
        Find(data, null, context, (read, distinct) => distinct > data.StoredRowCount / 2 || (read > data.StoredRowCount / 8 && distinct > 0.95 * read));

    public UInt128 Key(int index) => new(_keys[index][0], _keys[index][1]);

    /// <summary>The rows in an order that their values alone decide.</summary>
    public DistinctRow[] InOrderOfKey()
    {
        UInt128[] keys = [.. Enumerable.Range(0, Count).Select(Key)];
        DistinctRow[] rows = [.. keys.Select((key, index) => new DistinctRow(key, _rows[index], _weights[index]))];
        Array.Sort(keys, rows);
        return rows;
    }

    // Each stored row's hash of the columns that are learned from as numbers, or null if there are none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector128<ulong>[]? NumberKeys(CategoricalData data, RunContext context)
    {
        if (!Array.Exists(data.SortedColumns, column => column.IsLearnedAsNumber))
        {
            return null;
        }

        var keys = new Vector128<ulong>[data.StoredRowCount];
        var sorter = new NumberSorter(data.StoredRowCount);
        for (int position = 0; position < data.SortedColumns.Length; position++)
        {
            context.ThrowIfCancelled();
            CategoricalColumn column = data.SortedColumns[position];
            var random = new SeededRandom(position, stream: 1);
            ulong low = random.NextBits();
            ulong high = random.NextBits();
            foreach (ulong entry in column.IsLearnedAsNumber ? sorter.Sort(column.Numbers!) : [])
            {
                ulong rank = (ulong)NumberSorter.RankOf(entry);
                keys[NumberSorter.RowOf(entry)] += Vector128.Create(SeededRandom.Mix(low + rank), SeededRandom.Mix(high + rank));
            }
        }

        return keys;
    }

    private static DistinctRows? Find(CategoricalData data, Vector128<ulong>[]? numberKeys, RunContext context, Func<int, int, bool> giveUp)
    {
        var found = new DistinctRows();
        Vector128<ulong>[][] levelKeys = [.. data.SortedColumns.Select(LevelKeys)];
        var keys = new Vector128<ulong>[Math.Min(BatchRows, data.StoredRowCount)];
        for (int first = 0, length; (length = Math.Min(BatchRows, data.StoredRowCount - first)) > 0; first += length)
        {
            context.Progress("Merging equal rows", (double)first / data.StoredRowCount);
            context.For((length + ChunkRows - 1) / ChunkRows, chunk =>
                Hash(data, levelKeys, first + (chunk * ChunkRows), keys.AsSpan(chunk * ChunkRows, Math.Min(ChunkRows, length - (chunk * ChunkRows)))));
            for (int row = 0; numberKeys is not null && row < length; row++)
            {
                keys[row] += numberKeys[first + row];
            }

            found.Add(keys.AsSpan(0, length), first, data.Weights);
            if (giveUp(first + length, found.Count))
            {
                return null;
            }
        }

        return found;
    }

    // Random bits for each level, by its rank among the levels' names. A missing value has none.
    // The names of bins change with the unit, so those go by their own order.
    private static Vector128<ulong>[] LevelKeys(CategoricalColumn column, int position)
    {
        var random = new SeededRandom(position);
        var keys = new Vector128<ulong>[column.Levels.Count + 1];
        foreach (int level in column.IsLearnedAsNumber ? Enumerable.Range(0, column.Levels.Count) : column.LevelsByName())
        {
            keys[level] = Vector128.Create(random.NextBits(), random.NextBits());
        }

        return keys;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Hash(CategoricalData data, Vector128<ulong>[][] levelKeys, int first, Span<Vector128<ulong>> keys)
    {
        keys.Clear();
        for (int column = 0; column < levelKeys.Length; column++)
        {
            (ColumnCodes codes, Vector128<ulong>[] ofLevel) = (data.SortedColumns[column].Codes, levelKeys[column]);
            if (codes.Narrow is { } narrow)
            {
                ReadOnlySpan<byte> cells = narrow.AsSpan(first, keys.Length);
                for (int row = 0; row < cells.Length; row++)
                {
                    keys[row] += ofLevel[cells[row]];
                }

                continue;
            }

            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] += ofLevel[codes[first + row]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<Vector128<ulong>> keys, int first, int[]? weights)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            Prefetch(keys, i);
            ref int slot = ref SlotOf(keys[i]);
            int weight = weights?[first + i] ?? 1;
            if (slot != 0)
            {
                CollectionsMarshal.AsSpan(_weights)[slot - 1] += weight;
                continue;
            }

            _keys.Add(keys[i]);
            _rows.Add(first + i);
            _weights.Add(weight);
            slot = Count;
            if (Count * 2L > _slots.Length)
            {
                _slots = new int[_slots.Length * 2];
                for (int index = 0; index < Count; index++)
                {
                    SlotOf(_keys[index]) = index + 1;
                }
            }
        }
    }

    // A look-up misses the cache twice, at the slot and at its key, so both are asked for some rows ahead.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe void Prefetch(ReadOnlySpan<Vector128<ulong>> keys, int row)
    {
        const int Ahead = 12;
        if (Sse.IsSupported && row + (2 * Ahead) < keys.Length)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref _slots[Home(keys[row + (2 * Ahead)])]));
            int index = Math.Max(0, _slots[Home(keys[row + Ahead])] - 1);
            Sse.Prefetch0((Vector128<ulong>*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(CollectionsMarshal.AsSpan(_keys))) + index);
            Sse.Prefetch0((int*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(CollectionsMarshal.AsSpan(_weights))) + index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(Vector128<ulong> key) => (int)(key.ToScalar() >> 32) & (_slots.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int SlotOf(Vector128<ulong> key)
    {
        int mask = _slots.Length - 1, slot = Home(key);
        while (_slots[slot] != 0 && _keys[_slots[slot] - 1] != key)
        {
            slot = (slot + 1) & mask;
        }

        return ref _slots[slot];
    }
}
