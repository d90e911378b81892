using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Counts a table of any size by hashing cell numbers. Before they would overflow, the occupied cells are renumbered.</summary>
internal sealed class SparseKernel
{
    private const long MaxCellNumber = 1L << 62;
    private const long LeftOut = -1;

    private readonly ulong[] _mask = new ulong[RowBlock.MaxLength >> 6];
    private long[] _rowCells = [];

    // Each slot holds a position in the result plus one, or zero.
    private int[] _slots = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result)
    {
        if (_rowCells.Length < table.Words * 64L)
        {
            _rowCells = new long[table.Words * 64L];
        }

        foreach (RowBlock block in table.Blocks)
        {
            table.CompleteRows(block, required, _mask);
            for (int row = 0; row < block.Length; row++)
            {
                _rowCells[block.First + row] = (_mask[row >> 6] & (1UL << row)) != 0 ? 0 : LeftOut;
            }
        }

        long cells = 1;
        foreach (int variable in variables)
        {
            int levels = Math.Max(1, table.Levels(variable));
            if (cells > MaxCellNumber / levels)
            {
                Renumber(table, result);
                cells = Math.Max(1, result.Length);
            }

            Append(table, table.Codes(variable), levels);
            cells *= levels;
        }

        Renumber(table, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(CountingTable table, ColumnCodes codes, int levels)
    {
        long[] cells = _rowCells;
        foreach (RowBlock block in table.Blocks)
        {
            for (int row = block.First; row < block.First + block.Length; row++)
            {
                if (cells[row] != LeftOut)
                {
                    cells[row] = (cells[row] * levels) + codes[row];
                }
            }
        }
    }

    // Lists the occupied cells, and replaces each row's cell by its position in that list.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Renumber(CountingTable table, CellList result)
    {
        int size = (int)Math.Min(1 << 30, BitOperations.RoundUpToPowerOf2(((ulong)table.StoredRows * 2) + 2));
        if (_slots.Length < size)
        {
            _slots = new int[size];
        }

        result.Reset(table.StoredRows);
        (long[] rowCells, int[] slots, long[] listed, int[] counts) = (_rowCells, _slots, result.Cells, result.Counts);
        int length = 0, shift = 64 - BitOperations.Log2((uint)size);
        foreach (RowBlock block in table.Blocks)
        {
            for (int row = block.First; row < block.First + block.Length; row++)
            {
                long cell = rowCells[row];
                if (cell == LeftOut)
                {
                    continue;
                }

                int slot = (int)(((ulong)cell * 0x9E3779B97F4A7C15) >> shift);
                while (slots[slot] != 0 && listed[slots[slot] - 1] != cell)
                {
                    slot = (slot + 1) & (size - 1);
                }

                if (slots[slot] == 0)
                {
                    (listed[length], counts[length]) = (cell, 0);
                    slots[slot] = ++length;
                }

                rowCells[row] = slots[slot] - 1;
                counts[slots[slot] - 1] += block.Weight;
            }
        }

        result.Length = length;
        Array.Clear(slots, 0, size);
    }
}
