using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>Counts a small table by splitting the rows on one variable after another, with AND and popcount.</summary>
internal sealed unsafe class BitSetKernel(Instructions instructions)
{
    public const int MaxCells = 1 << 12;
    public const int MaxVariables = 12;

    private const int MaskWords = RowBlock.MaxLength >> 6;

    private readonly int[] _dense = new int[MaxCells];
    private readonly ulong[] _masks = new ulong[((MaxVariables + 1) * MaskWords) + 8];
    private readonly ulong[][] _bits = new ulong[MaxVariables][];
    private readonly int[] _levels = new int[MaxVariables];
    private int _last, _stride, _firstWord, _words, _weight;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result)
    {
        int cells = 1;
        for (int i = 0; i < variables.Length; i++)
        {
            (_bits[i], _levels[i]) = (table.LevelBits(variables[i]), table.Levels(variables[i]));
            cells *= _levels[i];
        }

        (_last, _stride) = (variables.Length - 1, table.Words);
        fixed (ulong* masks = _masks)
        {
            // Loads that straddle two cache lines take twice as long.
            var mask = (ulong*)(((nuint)masks + 63) & ~(nuint)63);
            foreach (RowBlock block in table.Blocks)
            {
                (_firstWord, _words, _weight) = (block.First >> 6, block.Words, block.Weight);
                table.CompleteRows(block, required, new(mask, MaskWords));
                int rows = required.IsEmpty ? block.Length : BitCounts.And(instructions, mask, mask, null, _words);
                if (variables.IsEmpty)
                {
                    _dense[0] += rows * _weight;
                }
                else
                {
                    Split(0, 0, mask, rows);
                }
            }
        }

        Array.Clear(_bits, 0, variables.Length);
        result.Drain(_dense.AsSpan(0, cells), 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int depth, int cell, ulong* mask, int rows)
    {
        int levels = _levels[depth];
        cell *= levels;
        fixed (ulong* first = &_bits[depth][_firstWord])
        {
            ulong* bits = first;
            for (int level = 0; level < levels && rows > 0; level++, bits += _stride)
            {
                int count;
                if (depth == _last)
                {
                    count = level == levels - 1 ? rows : BitCounts.And(instructions, mask, bits, null, _words);
                    _dense[cell + level] += count * _weight;
                }
                else if ((count = BitCounts.And(instructions, mask, bits, mask + MaskWords, _words)) > 0)
                {
                    Split(depth + 1, cell + level, mask + MaskWords, count);
                }

                rows -= count;
            }
        }
    }
}
