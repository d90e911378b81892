using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Counts a mid-sized table by computing each row's cell number with vector instructions, then tallying.</summary>
internal sealed unsafe class HistogramKernel
{
    public const int MaxCells = 1 << 22;

    private const int MaxDigit = ushort.MaxValue;

    // Rows of one cell in a row wait for each other's store, so long tables tally into several copies.
    private const int Lanes = 4;

    private readonly ushort[] _low = new ushort[RowBlock.MaxLength];
    private readonly ushort[] _high = new ushort[RowBlock.MaxLength];
    private readonly ulong[] _mask = new ulong[RowBlock.MaxLength >> 6];
    private int[] _dense = [];

    /// <summary>A cell number is two digits of 16 bits. This is the first variable of the low one, or -1 if the table does not fit.</summary>
    public static int LowDigitStart(CountingTable table, ReadOnlySpan<int> variables)
    {
        long low = 1, high = 1;
        int start = variables.Length;
        while (start > 0 && low * table.Levels(variables[start - 1]) <= MaxDigit)
        {
            low *= table.Levels(variables[--start]);
        }

        for (int i = 0; i < start && high <= MaxDigit; i++)
        {
            high *= table.Levels(variables[i]);
        }

        return high <= MaxDigit && low * high <= MaxCells ? start : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result)
    {
        int lowStart = LowDigitStart(table, variables);
        int lowCells = Product(table, variables[lowStart..]), cells = lowCells * Product(table, variables[..lowStart]);
        bool scanCells = lowStart == 0 && cells <= table.StoredRows;
        int lanes = scanCells && cells * Lanes * 4 <= Math.Min(table.StoredRows, 1 << 17) ? Lanes : 1;
        if (_dense.Length < cells * lanes)
        {
            _dense = new int[BitOperations.RoundUpToPowerOf2((uint)(cells * lanes))];
        }

        result.Reset(Math.Min(cells, table.StoredRows));
        fixed (ushort* low = _low, high = _high)
        fixed (int* dense = _dense)
        {
            foreach (RowBlock block in table.Blocks)
            {
                if (!required.IsEmpty)
                {
                    table.CompleteRows(block, required, _mask);
                }

                int rows = Digit(table, variables[lowStart..], block, !required.IsEmpty, low);
                if (scanCells)
                {
                    Tally(low, rows, block.Weight, dense, lanes == 1 ? 0 : cells);
                }
                else
                {
                    Digit(table, variables[..lowStart], block, !required.IsEmpty, high);
                    TallyAndList(low, high, lowCells, rows, block.Weight, dense, result);
                }
            }
        }

        if (scanCells)
        {
            result.Drain(_dense.AsSpan(0, cells * lanes), lanes);
        }
        else
        {
            result.DrainListed(_dense);
        }
    }

    private static int Product(CountingTable table, ReadOnlySpan<int> variables)
    {
        int product = 1;
        foreach (int variable in variables)
        {
            product *= table.Levels(variable);
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tally(ushort* cells, nint rows, int weight, int* dense, nint laneSize)
    {
        int* second = dense + laneSize, third = second + laneSize, fourth = third + laneSize;
        nint row = 0;
        for (; row + Lanes <= rows; row += Lanes)
        {
            dense[cells[row]] += weight;
            second[cells[row + 1]] += weight;
            third[cells[row + 2]] += weight;
            fourth[cells[row + 3]] += weight;
        }

        for (; row < rows; row++)
        {
            dense[cells[row]] += weight;
        }
    }

    // With more cells than rows, listing each cell at its first row is cheaper than scanning them all afterwards.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TallyAndList(ushort* low, ushort* high, nint lowCells, nint rows, int weight, int* dense, CellList result)
    {
        fixed (long* listed = result.Cells)
        {
            nint length = result.Length;
            for (nint row = 0; row < rows; row++)
            {
                nint cell = (high[row] * lowCells) + low[row];
                int before = dense[cell];
                dense[cell] = before + weight;
                listed[length] = cell;
                length += Unsafe.BitCast<bool, byte>(before == 0);
            }

            result.Length = (int)length;
        }
    }

    // Writes the variables' mixed-radix number for each row of the block, or of its mask, and gives the number of rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Digit(CountingTable table, ReadOnlySpan<int> variables, RowBlock block, bool masked, ushort* digits)
    {
        new Span<ushort>(digits, block.Length).Clear();
        foreach (int variable in variables)
        {
            Append(table.Codes(variable), (ushort)table.Levels(variable), block, digits);
        }

        if (!masked)
        {
            return block.Length;
        }

        int kept = 0;
        for (int word = 0; word < block.Words; word++)
        {
            for (ulong rest = _mask[word]; rest != 0; rest &= rest - 1)
            {
                digits[kept++] = digits[(word << 6) + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Append(ColumnCodes codes, ushort levels, RowBlock block, ushort* digits)
    {
        int row = 0;
        if (codes.Narrow is { } narrow && Vector.IsHardwareAccelerated)
        {
            var radix = new Vector<ushort>(levels);
            fixed (byte* first = &narrow[block.First])
            {
                for (; row + Vector<byte>.Count <= block.Length; row += Vector<byte>.Count)
                {
                    Vector.Widen(Vector.Load(first + row), out Vector<ushort> lower, out Vector<ushort> upper);
                    ushort* at = digits + row, next = at + Vector<ushort>.Count;
                    ((Vector.Load(at) * radix) + lower).Store(at);
                    ((Vector.Load(next) * radix) + upper).Store(next);
                }
            }
        }

        for (; row < block.Length; row++)
        {
            digits[row] = (ushort)((digits[row] * levels) + codes[block.First + row]);
        }
    }
}
