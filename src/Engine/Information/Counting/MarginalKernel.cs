using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// Counts a subset of the set that was counted last, by adding up that set's cells instead of the rows.
/// Scores ask for a table and then for its margins, and on long data a table has far fewer cells than rows.
/// </summary>
internal sealed class MarginalKernel
{
    private const int MostVariables = 12;

    // A cell number has at most 22 bits and a radix 16. With this many binary places, multiplying by a reciprocal divides them exactly.
    private const int ReciprocalBits = 40;

    // The source: the table that was counted last, and what it is a table of.
    private readonly int[] _variables = new int[MostVariables];
    private int _variableCount;
    private int[] _required = [];
    private long _tableId;
    private CellList _source = new();

    // For each of the source's cells, its number in the margin. Decoding uses it as scratch space.
    private int[] _cells = [];

    // A counter for each cell of the margin. All are zero between counts.
    private int[] _dense = [];

    // Each variable's level in each of the source's cells, one variable after another. They are worked out on first use.
    private int[] _levels = [];
    private bool _isDecoded;

    /// <summary>Takes over a counted table of at most <see cref="HistogramKernel.MaxCells"/> cells, and gives a list to use in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellList Remember(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList counted)
    {
        if (!variables.TryCopyTo(_variables))
        {
            return counted;
        }

        if (!required.SequenceEqual(_required))
        {
            _required = required.ToArray();
        }

        _tableId = table.Id;
        _variableCount = variables.Length;
        _isDecoded = false;
        CellList spare = _source;
        _source = counted;
        return spare;
    }

    /// <summary>The number of cells that counting these variables would go through, or -1 if it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CellsToAdd(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required)
    {
        bool covered = table.Id == _tableId && variables.Length <= _variableCount && required.SequenceEqual(_required);
        for (int i = 0; covered && i < variables.Length; i++)
        {
            covered = PlaceOf(variables[i]) >= 0;
        }

        return covered ? _source.Length : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, CellList result)
    {
        Debug.Assert(CellsToAdd(table, variables, _required) >= 0, "The source has all these variables.");
        if (!_isDecoded)
        {
            Decode(table);
        }

        Span<int> cells = _cells.AsSpan(0, _source.Length);
        cells.Clear();
        int size = 1;
        foreach (int variable in variables)
        {
            ReadOnlySpan<int> levels = _levels.AsSpan(PlaceOf(variable) * cells.Length, cells.Length);
            int radix = table.Levels(variable);
            int i = 0;
            for (; i + Vector<int>.Count <= cells.Length; i += Vector<int>.Count)
            {
                ((new Vector<int>(cells[i..]) * radix) + new Vector<int>(levels[i..])).CopyTo(cells[i..]);
            }

            for (; i < cells.Length; i++)
            {
                cells[i] = (cells[i] * radix) + levels[i];
            }

            size *= radix;
        }

        Tally(cells, Grown(ref _dense, size), result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int[] Grown(ref int[] buffer, int size)
    {
        if (buffer.Length < size)
        {
            buffer = new int[BitOperations.RoundUpToPowerOf2((uint)size)];
        }

        return buffer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(ReadOnlySpan<int> cells, int[] dense, CellList result)
    {
        result.Reset(cells.Length);
        long[] listed = result.Cells;
        int[] counts = _source.Counts;
        int length = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            // A cell that is already listed is overwritten by the next.
            listed[length] = cells[i];
            length += Bits.OneIf(dense[cells[i]] == 0);
            dense[cells[i]] += counts[i];
        }

        result.Length = length;
        result.DrainListed(dense);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode(CountingTable table)
    {
        int length = _source.Length;
        int[] levels = Grown(ref _levels, _variableCount * length);
        int[] rest = Grown(ref _cells, length);
        long[] source = _source.Cells;
        for (int i = 0; i < length; i++)
        {
            Debug.Assert(source[i] < HistogramKernel.MaxCells, "The reciprocal divides the cell's number exactly.");
            rest[i] = (int)source[i];
        }

        // The last variable is the lowest digit of a cell's number.
        for (int place = _variableCount - 1; place >= 0; place--)
        {
            int radix = table.Levels(_variables[place]);
            long reciprocal = ((1L << ReciprocalBits) / radix) + 1;
            for (int i = 0; i < length; i++)
            {
                int quotient = (int)((rest[i] * reciprocal) >> ReciprocalBits);
                levels[(place * length) + i] = rest[i] - (quotient * radix);
                rest[i] = quotient;
            }
        }

        _isDecoded = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int variable)
    {
        int place = _variableCount - 1;
        while (place >= 0 && _variables[place] != variable)
        {
            place--;
        }

        return place;
    }
}
