using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Counts a mid-sized table by computing each row's cell number with vector instructions, then tallying.</summary>
internal sealed unsafe class HistogramKernel
{
    public const int MaxCells = 1 << 22;

    private const int MaxDigit = ushort.MaxValue;

    // Neighbouring rows of the same cell wait for each other's store, so long tables tally into several copies of the counters.
    private const int Lanes = 4;

    // The copies must be added up afterwards, and must stay in the cache.
    private const int FewestRowsPerCounter = 4;
    private const int MostCountersInLanes = 1 << 15;

    private readonly ushort[] _low = new ushort[RowBlock.MaxLength];
    private readonly ushort[] _high = new ushort[RowBlock.MaxLength];
    private readonly ulong[] _mask = new ulong[RowBlock.MaxWords];

    // A counter for each cell and lane. All are zero between counts.
    private int[] _dense = [];

    /// <summary>A cell number is two digits of 16 bits. This is the first variable of the low one, or -1 if the table does not fit.</summary>
    public static int LowDigitStart(CountingTable table, ReadOnlySpan<int> variables)
    {
        long low = 1;
        int start = variables.Length;
        while (start > 0 && low * table.Levels(variables[start - 1]) <= MaxDigit)
        {
            start--;
            low *= table.Levels(variables[start]);
        }

        long high = 1;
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
        Debug.Assert(lowStart >= 0, "The cell numbers fit two digits.");
        Debug.Assert(table.AreComplete(variables, required), "A missing value's code would lead past the counters.");
        ReadOnlySpan<int> highVariables = variables[..lowStart];
        ReadOnlySpan<int> lowVariables = variables[lowStart..];
        int lowCells = Product(table, lowVariables);
        int cells = lowCells * Product(table, highVariables);
        bool masked = !required.IsEmpty;

        // With no more cells than rows, the occupied ones are found afterwards by a scan.
        bool scanCells = highVariables.IsEmpty && cells <= table.StoredRows;
        bool lanesPay = cells * Lanes <= Math.Min(table.StoredRows / FewestRowsPerCounter, MostCountersInLanes);
        int lanes = scanCells && lanesPay ? Lanes : 1;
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
                if (masked)
                {
                    table.CompleteRows(block, required, _mask);
                }

                int rows = Digit(table, lowVariables, block, masked, low);
                if (scanCells)
                {
                    Debug.Assert(AreBelow(low, rows, cells), "Each row's cell has a counter.");
                    Tally(low, rows, block.Weight, dense, laneSize: lanes == 1 ? 0 : cells);
                }
                else
                {
                    Digit(table, highVariables, block, masked, high);
                    Debug.Assert(AreBelow(low, rows, lowCells) && AreBelow(high, rows, cells / lowCells), "Each row's cell has a counter.");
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

    private static bool AreBelow(ushort* digits, int rows, int limit) =>
        !new ReadOnlySpan<ushort>(digits, rows).ContainsAnyExceptInRange((ushort)0, (ushort)(limit - 1));

    // With a lane size of 0, all four lanes are the same counters.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tally(ushort* cells, nint rows, int weight, int* dense, nint laneSize)
    {
        int* second = dense + laneSize;
        int* third = second + laneSize;
        int* fourth = third + laneSize;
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
        Debug.Assert(weight > 0, "A counter is zero only until its cell's first row.");
        fixed (long* listed = result.Cells)
        {
            nint length = result.Length;
            for (nint row = 0; row < rows; row++)
            {
                nint cell = (high[row] * lowCells) + low[row];
                int before = dense[cell];
                dense[cell] = before + weight;

                // Every row's cell is written, and one that is already listed is overwritten by the next.
                Debug.Assert(length < result.Cells.Length, "The list has room for one cell more than it will hold.");
                listed[length] = cell;
                length += Bits.OneIf(before == 0);
            }

            result.Length = (int)length;
        }
    }

    // Writes the variables' mixed-radix number for each row of the block, or of its mask, and gives the number of rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Digit(CountingTable table, ReadOnlySpan<int> variables, RowBlock block, bool masked, ushort* digits)
    {
        Debug.Assert(block.Length <= RowBlock.MaxLength, "The buffers hold a block.");
        new Span<ushort>(digits, block.Length).Clear();
        foreach (int variable in variables)
        {
            Append(table.Codes(variable), (ushort)table.Levels(variable), block, digits);
        }

        if (!masked)
        {
            return block.Length;
        }

        // The rows of the mask move to the front.
        int kept = 0;
        for (int word = 0; word < block.Words; word++)
        {
            for (ulong rest = _mask[word]; rest != 0; rest = Bits.WithoutLowest(rest))
            {
                int row = (word * Bits.PerWord) + BitOperations.TrailingZeroCount(rest);
                Debug.Assert(row < block.Length, "The mask has no bit in the padding.");
                digits[kept++] = digits[row];
            }
        }

        return kept;
    }

    // Makes each row's number that number times the levels, plus the row's code.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Append(ColumnCodes codes, ushort levels, RowBlock block, ushort* digits)
    {
        Debug.Assert(block.First + block.Length <= codes.Length, "The column has the block's rows.");
        int row = 0;
        if (codes.Narrow is { } narrow && Vector.IsHardwareAccelerated)
        {
            var radix = new Vector<ushort>(levels);
            fixed (byte* first = &narrow[block.First])
            {
                for (; row + Vector<byte>.Count <= block.Length; row += Vector<byte>.Count)
                {
                    Vector.Widen(Vector.Load(first + row), out Vector<ushort> lower, out Vector<ushort> upper);
                    ushort* at = digits + row;
                    ushort* next = at + Vector<ushort>.Count;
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
