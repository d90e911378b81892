using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Rows of one weight that the kernels take in one go. The first row's number is a multiple of 512.</summary>
internal readonly record struct RowBlock(int First, int Length, int Weight)
{
    /// <summary>A block's indexes and masks fit the first-level cache.</summary>
    public const int MaxLength = 1 << 13;

    /// <summary>The rows of the widest vector of bits.</summary>
    public const int Alignment = 512;

    public int Words => Align(Length) >> 6;

    public static int Align(int rows) => (rows + Alignment - 1) & -Alignment;
}

/// <summary>A table laid out for counting: blocks of equally weighted rows, with codes and, on demand, a bit set a level.</summary>
internal sealed class CountingTable
{
    private const int FewestRowsToMerge = 50_000;

    private static long _lastId;

    private readonly ColumnCodes[] _codes;
    private readonly int[] _levels;
    private readonly bool[] _incomplete;
    private readonly ulong[]?[] _levelBits;
    private readonly ulong[]?[] _missingBits;

    /// <param name="weights">What each row counts for, or null for 1. A code equal to the number of levels is missing.</param>
    /// <param name="rows">The stored rows that the weights belong to, or null for all.</param>
    public CountingTable(ColumnCodes[] codes, int[] levels, bool[] incomplete, int[]? weights, int[]? rows = null, RunContext? context = null)
    {
        var blocks = new List<RowBlock>();
        if (weights is null)
        {
            AddBlocks(blocks, 0, codes.Length == 0 ? 0 : codes[0].Length, 1);
            _codes = codes;
        }
        else
        {
            int[] grouped = GroupByBinaryDigit(weights, rows, blocks);
            _codes = new ColumnCodes[codes.Length];
            (context ?? RunContext.OneThread).For(codes.Length, variable => _codes[variable] = codes[variable].Select(grouped));
        }

        (_levels, _incomplete, Blocks) = (levels, incomplete, [.. blocks]);
        (_levelBits, _missingBits) = (new ulong[codes.Length][], new ulong[codes.Length][]);
        HasMissing = Array.IndexOf(incomplete, true) >= 0;
        foreach (RowBlock block in Blocks)
        {
            RowCount += block.Length * block.Weight;
            StoredRows += block.Length;
            Words += block.Words;
        }
    }

    /// <summary>Tells tables apart without keeping them alive.</summary>
    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public RowBlock[] Blocks { get; }

    public int VariableCount => _levels.Length;

    public int RowCount { get; }

    public int StoredRows { get; }

    /// <summary>The length of each bit set.</summary>
    public int Words { get; }

    public bool HasMissing { get; }

    public static CountingTable Of(CategoricalData data, RunContext context)
    {
        DistinctRows? distinct = data.StoredRowCount >= FewestRowsToMerge ? DistinctRows.IfFew(data, context) : null;
        return new(
            Array.ConvertAll(data.SortedColumns, column => column.Codes),
            Array.ConvertAll(data.SortedColumns, column => column.Levels.Count),
            Array.ConvertAll(data.SortedColumns, column => column.MissingCount > 0),
            distinct?.Weights ?? data.Weights,
            distinct?.Rows,
            context);
    }

    public int Levels(int variable) => _levels[variable];

    public bool IsIncomplete(int variable) => _incomplete[variable];

    public ColumnCodes Codes(int variable) => _codes[variable];

    /// <summary>The rows of each level, one bit set after another.</summary>
    public ulong[] LevelBits(int variable) => _levelBits[variable] ??= BitsOf(_codes[variable], 0, _levels[variable]);

    /// <summary>Fills the mask with the block's rows that have a value in every required variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CompleteRows(RowBlock block, ReadOnlySpan<int> required, Span<ulong> mask)
    {
        mask = mask[..block.Words];
        int full = block.Length >> 6;
        mask[..full].Fill(ulong.MaxValue);
        if (full < mask.Length)
        {
            mask[full..].Clear();
            mask[full] = (1UL << block.Length) - 1;
        }

        foreach (int variable in required)
        {
            ReadOnlySpan<ulong> missing = (_missingBits[variable] ??= BitsOf(_codes[variable], _levels[variable], 1)).AsSpan(block.First >> 6);
            for (int i = 0; i < mask.Length; i++)
            {
                mask[i] &= ~missing[i];
            }
        }
    }

    private static void AddBlocks(List<RowBlock> blocks, int first, int length, int weight)
    {
        for (long done = 0; done < length; done += RowBlock.MaxLength)
        {
            blocks.Add(new(first + (int)done, (int)Math.Min(RowBlock.MaxLength, length - done), weight));
        }
    }

    // A row of weight 5 goes into the groups of weight 1 and 4, so popcounts still work. Padding repeats row 0 and is never counted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] GroupByBinaryDigit(int[] weights, int[]? storedRows, List<RowBlock> blocks)
    {
        var rows = new List<int>(weights.Length);
        int digits = 0;
        Array.ForEach(weights, weight => digits |= weight);
        for (; digits != 0; digits &= digits - 1)
        {
            int first = rows.Count, digit = digits & -digits;
            for (int row = 0; row < weights.Length; row++)
            {
                if ((weights[row] & digit) != 0)
                {
                    rows.Add(storedRows?[row] ?? row);
                }
            }

            AddBlocks(blocks, first, rows.Count - first, digit);
            rows.AddRange(new int[RowBlock.Align(rows.Count) - rows.Count]);
        }

        return [.. rows];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] BitsOf(ColumnCodes codes, int firstLevel, int levels)
    {
        var bits = new ulong[(long)levels * Words];
        int row = 0;
        if (codes.Narrow is { } narrow && Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
        {
            ReadOnlySpan<Vector128<byte>> vectors = MemoryMarshal.Cast<byte, Vector128<byte>>(narrow);
            for (int level = 0; level < levels; level++)
            {
                Span<ushort> target = MemoryMarshal.Cast<ulong, ushort>(bits.AsSpan(level * Words, Words));
                var wanted = Vector128.Create((byte)(firstLevel + level));
                for (int i = 0; i < vectors.Length; i++)
                {
                    target[i] = (ushort)Vector128.Equals(vectors[i], wanted).ExtractMostSignificantBits();
                }
            }

            row = vectors.Length * Vector128<byte>.Count;
        }

        for (; row < codes.Length; row++)
        {
            int level = codes[row] - firstLevel;
            if ((uint)level < (uint)levels)
            {
                bits[(level * Words) + (row >> 6)] |= 1UL << row;
            }
        }

        return bits;
    }
}
