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

    private readonly int[] _variables = new int[MostVariables];
    private int[] _required = [], _dense = [], _cells = [];
    private long _tableId;
    private int _size;
    private CellList _source = new();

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

        _required = required.SequenceEqual(_required) ? _required : required.ToArray();
        (_tableId, _size, _isDecoded) = (table.Id, variables.Length, false);
        (counted, _source) = (_source, counted);
        return counted;
    }

    /// <summary>The number of cells that counting these variables would go through, or -1 if it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CellsToAdd(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required)
    {
        bool covered = table.Id == _tableId && variables.Length <= _size && required.SequenceEqual(_required);
        for (int i = 0; covered && i < variables.Length; i++)
        {
            covered = PlaceOf(variables[i]) >= 0;
        }

        return covered ? _source.Length : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(CountingTable table, ReadOnlySpan<int> variables, CellList result)
    {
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
            int radix = table.Levels(variable), i = 0;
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

    private static int[] Grown(ref int[] buffer, int size) => buffer.Length >= size ? buffer : buffer = new int[BitOperations.RoundUpToPowerOf2((uint)size)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(ReadOnlySpan<int> cells, int[] dense, CellList result)
    {
        result.Reset(cells.Length);
        (long[] listed, int[] counts, int length) = (result.Cells, _source.Counts, 0);
        for (int i = 0; i < cells.Length; i++)
        {
            listed[length] = cells[i];
            length += Unsafe.BitCast<bool, byte>(dense[cells[i]] == 0);
            dense[cells[i]] += counts[i];
        }

        result.Length = length;
        result.DrainListed(dense);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode(CountingTable table)
    {
        int length = _source.Length;
        (int[] levels, int[] rest, long[] source) = (Grown(ref _levels, _size * length), Grown(ref _cells, length), _source.Cells);
        for (int i = 0; i < length; i++)
        {
            rest[i] = (int)source[i];
        }

        for (int place = _size - 1; place >= 0; place--)
        {
            // Multiplying by the reciprocal divides exactly, for cell numbers of 22 bits and a radix of 16.
            int radix = table.Levels(_variables[place]);
            long reciprocal = ((1L << 40) / radix) + 1;
            for (int i = 0; i < length; i++)
            {
                int quotient = (int)((rest[i] * reciprocal) >> 40);
                (levels[(place * length) + i], rest[i]) = (rest[i] - (quotient * radix), quotient);
            }
        }

        _isDecoded = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int variable)
    {
        int place = _size - 1;
        while (place >= 0 && _variables[place] != variable)
        {
            place--;
        }

        return place;
    }
}
