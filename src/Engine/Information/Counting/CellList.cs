using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>A kernel's output: the occupied cells, in no order, with their counts. It is reused from count to count.</summary>
internal sealed class CellList
{
    /// <summary>Each cell's levels as a mixed-radix number, the first variable highest, provided that it fits 62 bits.</summary>
    public long[] Cells { get; private set; } = new long[256];

    public int[] Counts { get; private set; } = new int[256];

    public int Length { get; set; }

    /// <summary>Empties the list and makes room for this many cells and one more, which loops without a branch write to.</summary>
    public void Reset(int capacity)
    {
        Length = 0;
        if (Counts.Length <= capacity)
        {
            int size = Math.Max(capacity + 1, Counts.Length * 2);
            (Cells, Counts) = (new long[size], new int[size]);
        }
    }

    /// <summary>Takes the counts of the cells that are already listed from a dense table, and zeroes them there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrainListed(int[] dense)
    {
        (long[] cells, int[] counts) = (Cells, Counts);
        for (int i = 0; i < Length; i++)
        {
            (counts[i], dense[cells[i]]) = (dense[cells[i]], 0);
        }
    }

    /// <summary>Takes the occupied cells of a dense table, in which each has <paramref name="lanes"/> counters, and zeroes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drain(Span<int> dense, int lanes)
    {
        int cells = dense.Length / lanes, length = 0;
        Reset(cells);
        (long[] ids, int[] counts) = (Cells, Counts);
        for (int cell = 0; cell < cells; cell++)
        {
            int count = dense[cell];
            for (int lane = 1; lane < lanes; lane++)
            {
                count += dense[(lane * cells) + cell];
            }

            (ids[length], counts[length]) = (cell, count);
            length += Unsafe.BitCast<bool, byte>(count != 0);
        }

        Length = length;
        dense.Clear();
    }
}
