using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CausalDiscovery.Models;

/// <summary>The occupied cells of some columns' table, numbered as they first occur.</summary>
/// <param name="OfRow">Each row's cell.</param>
internal sealed record Cells(int[] OfRow, int Count)
{
    private const int LargestListed = 1 << 20;

    /// <summary>The cells of these columns and some more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cells Crossed(Cells other)
    {
        int[] own = OfRow;
        int[] others = other.OfRow;
        int width = other.Count;
        if ((long)Count * width > LargestListed)
        {
            return CrossedByHashing(other);
        }

        // Numbers start at 1 here, so that 0 stands for a cell that has not occurred.
        int[] numbers = ArrayPool<int>.Shared.Rent(Count * width);
        Array.Clear(numbers, 0, Count * width);
        int[] crossed = GC.AllocateUninitializedArray<int>(own.Length);
        int count = 0;
        for (int row = 0; row < own.Length; row++)
        {
            ref int number = ref numbers[(own[row] * width) + others[row]];
            if (number == 0)
            {
                number = ++count;
            }

            crossed[row] = number - 1;
        }

        ArrayPool<int>.Shared.Return(numbers);
        return new(crossed, count);
    }

    /// <summary>One row of each cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Examples()
    {
        var examples = new int[Count];
        for (int row = 0; row < OfRow.Length; row++)
        {
            examples[OfRow[row]] = row;
        }

        return examples;
    }

    private Cells CrossedByHashing(Cells other)
    {
        Dictionary<(int, int), int> numbers = [];
        var crossed = new int[OfRow.Length];
        for (int row = 0; row < crossed.Length; row++)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, (OfRow[row], other.OfRow[row]), out bool isKnown);
            number = isKnown ? number : numbers.Count - 1;
            crossed[row] = number;
        }

        return new(crossed, numbers.Count);
    }
}
