using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>Counts a small table by splitting the rows on one variable after another, with AND and popcount.</summary>
internal sealed unsafe class BitSetKernel(Instructions instructions)
{
    public const int MaxCells = 1 << 12;
    public const int MaxVariables = 12;

    private const int MaskWords = RowBlock.MaxWords;
    private const int CacheLineBytes = 64;

    private readonly int[] _dense = new int[MaxCells];

    // A mask of rows for each depth of the split, one after another, with room to start at a cache line.
    private readonly ulong[] _masks = new ulong[((MaxVariables + 1) * MaskWords) + (CacheLineBytes / sizeof(ulong))];

    // By depth: the variable's bit sets and its number of levels.
    private readonly ulong[][] _bits = new ulong[MaxVariables][];
    private readonly int[] _levels = new int[MaxVariables];
    private int _lastDepth;
    private int _wordsPerLevel;

    // The block that is being counted.
    private int _firstWord;
    private int _words;
    private int _weight;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result)
    {
        Debug.Assert(variables.Length <= MaxVariables, "There is a mask for each depth.");
        Debug.Assert(table.AreComplete(variables, required), "The last level takes the rows that are left, so none may be missing.");
        int cells = 1;
        for (int i = 0; i < variables.Length; i++)
        {
            _bits[i] = table.LevelBits(variables[i]);
            _levels[i] = table.Levels(variables[i]);
            cells *= _levels[i];
        }

        Debug.Assert(cells <= MaxCells, "The table fits the counters.");
        _lastDepth = variables.Length - 1;
        _wordsPerLevel = table.Words;
        fixed (ulong* masks = _masks)
        {
            ulong* mask = AtCacheLine(masks);
            foreach (RowBlock block in table.Blocks)
            {
                _firstWord = block.FirstWord;
                _words = block.Words;
                _weight = block.Weight;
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

        // The kernel lives as long as its thread, and must not keep a table alive.
        Array.Clear(_bits, 0, variables.Length);
        result.Drain(_dense.AsSpan(0, cells), lanes: 1);
    }

    // Loads that straddle two cache lines take twice as long.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong* AtCacheLine(ulong* address) => (ulong*)(((nuint)address + CacheLineBytes - 1) & ~(nuint)(CacheLineBytes - 1));

    /// <summary>Splits the rows of one cell of the earlier variables by the levels of the next.</summary>
    /// <param name="rows">The number of rows in the mask.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int depth, int cell, ulong* mask, int rows)
    {
        int levels = _levels[depth];
        Debug.Assert(_words <= MaskWords, "A mask holds a block.");
        Debug.Assert(((long)(levels - 1) * _wordsPerLevel) + _firstWord + _words <= _bits[depth].Length, "Each level has the block's words.");
        int firstCell = cell * levels;
        ulong* nextMask = mask + MaskWords;
        fixed (ulong* first = &_bits[depth][_firstWord])
        {
            ulong* bits = first;
            for (int level = 0; level < levels && rows > 0; level++)
            {
                int count;
                if (depth == _lastDepth)
                {
                    bool takesTheRest = level == levels - 1;
                    count = takesTheRest ? rows : BitCounts.And(instructions, mask, bits, null, _words);
                    _dense[firstCell + level] += count * _weight;
                }
                else
                {
                    count = BitCounts.And(instructions, mask, bits, nextMask, _words);
                    if (count > 0)
                    {
                        Split(depth + 1, firstCell + level, nextMask, count);
                    }
                }

                rows -= count;
                bits += _wordsPerLevel;
            }
        }
    }
}
