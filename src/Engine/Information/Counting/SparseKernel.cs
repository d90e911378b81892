using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Counts a table of any size by hashing cell numbers. Before they would overflow, the occupied cells are renumbered.</summary>
/// <param name="mostSlots">A power of two. By default the largest that an array can have.</param>
internal sealed class SparseKernel(int mostSlots = 1 << 30)
{
    private const long MaxCellNumber = 1L << 62;
    private const long LeftOut = -1;

    // 2^64 over the golden ratio. The top bits of a product with it spread neighbouring numbers evenly (Fibonacci hashing).
    private const ulong GoldenMultiplier = 0x9E3779B97F4A7C15;

    private readonly ulong[] _mask = new ulong[RowBlock.MaxWords];

    // Each row's cell number among the variables taken so far, or LeftOut.
    private long[] _rowCells = [];

    // Each slot holds a position in the result plus one, or zero.
    private int[] _slots = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result)
    {
        Debug.Assert(table.AreComplete(variables, required), "A missing value's code would be taken for another cell.");
        long paddedRows = (long)table.Words * Bits.PerWord;
        if (_rowCells.Length < paddedRows)
        {
            _rowCells = new long[paddedRows];
        }

        foreach (RowBlock block in table.Blocks)
        {
            table.CompleteRows(block, required, _mask);
            for (int row = 0; row < block.Length; row++)
            {
                bool isComplete = (_mask[Bits.WordOf(row)] & Bits.BitOf(row)) != 0;
                _rowCells[block.First + row] = isComplete ? 0 : LeftOut;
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

    private static CausalDiscoveryException TooManyCells(int limit) => new(
        "TooManyCombinations",
        FaultKind.LimitExceeded,
        $"The rows hold more than {limit:N0} different combinations of some variables' levels, which is the limit. "
        + $"Use a sample of the rows, or leave out the columns with the most levels.");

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
        int size = (int)Math.Min((ulong)mostSlots, BitOperations.RoundUpToPowerOf2(((ulong)table.StoredRows * 2) + 2));
        if (_slots.Length < size)
        {
            _slots = new int[size];
        }

        result.Reset(table.StoredRows);
        long[] rowCells = _rowCells;
        int[] slots = _slots;
        long[] listed = result.Cells;
        int[] counts = result.Counts;
        int unusedHashBits = 64 - BitOperations.Log2((uint)size);

        // Probing slows as the slots fill, and in full ones it never ends. Only slots that could not grow get this full.
        int mostCells = size - (size / 8);
        int length = 0;
        foreach (RowBlock block in table.Blocks)
        {
            for (int row = block.First; row < block.First + block.Length; row++)
            {
                long cell = rowCells[row];
                if (cell == LeftOut)
                {
                    continue;
                }

                int slot = (int)(((ulong)cell * GoldenMultiplier) >> unusedHashBits);
                while (slots[slot] != 0 && listed[slots[slot] - 1] != cell)
                {
                    slot = (slot + 1) & (size - 1);
                }

                if (slots[slot] == 0)
                {
                    if (length == mostCells)
                    {
                        Array.Clear(slots, 0, size);
                        throw TooManyCells(mostCells);
                    }

                    listed[length] = cell;
                    counts[length] = 0;
                    length++;
                    slots[slot] = length;
                }

                int position = slots[slot] - 1;
                rowCells[row] = position;
                counts[position] += block.Weight;
            }
        }

        result.Length = length;
        Array.Clear(slots, 0, size);
    }
}
