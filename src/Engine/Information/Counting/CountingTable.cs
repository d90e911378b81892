using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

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

        _levels = levels;
        _incomplete = incomplete;
        _levelBits = new ulong[codes.Length][];
        _missingBits = new ulong[codes.Length][];
        Blocks = [.. blocks];
        HasMissing = Array.IndexOf(incomplete, true) >= 0;
        foreach (RowBlock block in Blocks)
        {
            Debug.Assert(block.First == Words * Bits.PerWord, "The blocks lie end to end, each at the start of a vector.");
            RowCount += block.Length * block.Weight;
            StoredRows += block.Length;
            Words += block.Words;
        }
    }

    /// <summary>Tells tables apart without keeping them alive.</summary>
    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public RowBlock[] Blocks { get; }

    public int VariableCount => _levels.Length;

    /// <summary>The rows that the table stands for: the sum of the weights.</summary>
    public int RowCount { get; }

    /// <summary>The rows that a kernel goes through.</summary>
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

    /// <summary>Whether the rows that have the required variables have all these too, as every kernel assumes.</summary>
    public bool AreComplete(ReadOnlySpan<int> variables, ReadOnlySpan<int> required)
    {
        foreach (int variable in variables)
        {
            if (_incomplete[variable] && !required.Contains(variable))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Fills the mask with the block's rows that have a value in every required variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CompleteRows(RowBlock block, ReadOnlySpan<int> required, Span<ulong> mask)
    {
        mask = mask[..block.Words];
        int fullWords = Bits.WordOf(block.Length);
        mask[..fullWords].Fill(ulong.MaxValue);
        if (fullWords < mask.Length)
        {
            mask[fullWords..].Clear();
            mask[fullWords] = Bits.Below(block.Length);
        }

        foreach (int variable in required)
        {
            ReadOnlySpan<ulong> missing = MissingBits(variable).AsSpan(block.FirstWord);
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
        int digitsInUse = 0;
        foreach (int weight in weights)
        {
            digitsInUse |= weight;
        }

        for (ulong rest = (uint)digitsInUse; rest != 0; rest = Bits.WithoutLowest(rest))
        {
            int digit = 1 << BitOperations.TrailingZeroCount(rest);
            int first = rows.Count;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong[] MissingBits(int variable) => _missingBits[variable] ??= BitsOf(_codes[variable], firstLevel: _levels[variable], levels: 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] BitsOf(ColumnCodes codes, int firstLevel, int levels)
    {
        var bits = new ulong[(long)levels * Words];
        int row = 0;
        if (codes.Narrow is { } narrow && Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
        {
            // Comparing 16 codes at once gives 16 bits, a quarter of a word.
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
            if (level >= 0 && level < levels)
            {
                bits[(level * Words) + Bits.WordOf(row)] |= Bits.BitOf(row);
            }
        }

        return bits;
    }
}
