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
            Cells = new long[size];
            Counts = new int[size];
        }
    }

    /// <summary>Takes the counts of the cells that are already listed from a dense table, and zeroes them there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrainListed(int[] dense)
    {
        long[] cells = Cells;
        int[] counts = Counts;
        for (int i = 0; i < Length; i++)
        {
            long cell = cells[i];
            counts[i] = dense[cell];
            dense[cell] = 0;
        }
    }

    /// <summary>Takes the occupied cells of a dense table, in which each has <paramref name="lanes"/> counters, and zeroes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drain(Span<int> dense, int lanes)
    {
        int cells = dense.Length / lanes;
        Reset(cells);
        long[] listed = Cells;
        int[] counts = Counts;
        int length = 0;
        for (int cell = 0; cell < cells; cell++)
        {
            int count = dense[cell];
            for (int lane = 1; lane < lanes; lane++)
            {
                count += dense[(lane * cells) + cell];
            }

            // Every cell is written, and an empty one is overwritten by the next.
            listed[length] = cell;
            counts[length] = count;
            length += Bits.OneIf(count != 0);
        }

        Length = length;
        dense.Clear();
    }
}
