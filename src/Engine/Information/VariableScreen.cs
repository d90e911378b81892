using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CausalDiscovery.Information;

/// <summary>
/// What each variable of a table says of one variable beyond some causes, all from one pass over the rows.
/// It is rounded and meant for shortlists. Its sums are of whole numbers, so their order cannot matter.
/// </summary>
internal sealed class VariableScreen
{
    /// <summary>A longer table would round too much.</summary>
    public const int MostRows = 1 << 22;

    // Up to this many rows a cell's cost is exact. Beyond, one cost serves counts that differ by up to a half.
    private const int ExactCosts = 8;

    private readonly CountingTable _table;
    private readonly RowBits _bits;

    // Units a nat, and n log n in those units.
    private readonly double _scale;
    private readonly int[] _nLogN;

    public VariableScreen(CountingTable table, RunContext context)
    {
        _table = table;
        _bits = new(table, context);

        // No cost of a cell comes near eight nats a row.
        _scale = int.MaxValue / ((table.RowCount + 1.0) * (Math.Log(table.RowCount + 1.0) + 8));
        _nLogN = new int[table.RowCount + 1];
        for (int count = 2; count < _nLogN.Length; count++)
        {
            _nLogN[count] = (int)(count * Math.Log(count) * _scale);
        }
    }

    /// <summary>
    /// For each variable Z, N I(X;Z|causes) less what the new cells cost. A blank counts as a level.
    /// It is infinite for a variable with too many levels to screen, which must then be looked at by other means.
    /// </summary>
    /// <param name="costOfCell">What X pays for a cell of so many rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Gains(int x, int[] causes, Func<int, double> costOfCell)
    {
        if (_table.Levels(x) < 2)
        {
            return new float[_table.VariableCount];
        }

        SortedRows sorted = SortedRows.Of(_table, x, causes);

        // Where the causes leave X one level, nothing more can be said of it.
        RowRun[][] strata = [.. sorted.Runs.GroupBy(run => run.Stratum, (_, runs) => runs.ToArray()).Where(runs => runs[0].Level != runs[^1].Level)];
        int[] ofStratum = StratumTerms(strata.Select(RowsOf).DefaultIfEmpty().Max(), costOfCell);
        long before = strata.Sum(runs => runs.GroupBy(run => run.Level).Sum(cell => (long)_nLogN[RowsOf(cell)]) + ofStratum[RowsOf(runs)]);
        var terms = new int[_bits.Tiles * RowBits.TileFlags];
        for (int tile = 0; tile < _bits.Tiles; tile++)
        {
            AddTerms(tile, sorted.Rows, strata, ofStratum, terms.AsSpan(tile * RowBits.TileFlags, RowBits.TileFlags));
        }

        var gains = new float[_table.VariableCount];
        for (int z = 0; z < gains.Length; z++)
        {
            long after = 0;
            foreach (int term in terms.AsSpan(_bits.FlagsOf(z)))
            {
                after += term;
            }

            gains[z] = _table.Levels(z) > RowBits.MostLevels ? float.PositiveInfinity : (float)((after - before) / _scale);
        }

        return gains;
    }

    private static int RowsOf(IEnumerable<RowRun> runs) => runs.Sum(run => run.Length * run.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<int> sums, ReadOnlySpan<int> more)
    {
        Span<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(sums);
        ReadOnlySpan<Vector<int>> added = MemoryMarshal.Cast<int, Vector<int>>(more);
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] += added[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void AddLookedUp(Span<int> sums, int[] table, ReadOnlySpan<int> counts)
    {
        Debug.Assert(sums.Length == counts.Length && sums.Length % 4 == 0, "A tile is whole vectors.");
        Debug.Assert(counts.IndexOfAnyExceptInRange(0, table.Length - 1) < 0, "The table reaches to the largest count.");
        fixed (int* start = sums, values = table, first = counts)
        {
            int* end = start + sums.Length;
            for (int* sum = start, count = first; sum < end; sum += 4, count += 4)
            {
                sum[0] += values[(uint)count[0]];
                sum[1] += values[(uint)count[1]];
                sum[2] += values[(uint)count[2]];
                sum[3] += values[(uint)count[3]];
            }
        }
    }

    // Minus the sum of n log n and the cost, for a cell of the causes and Z.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] StratumTerms(int mostRows, Func<int, double> costOfCell)
    {
        var terms = new int[mostRows + 1];
        for (int rows = 1; rows <= mostRows;)
        {
            int end = rows < ExactCosts ? rows + 1 : rows + (rows / 2);
            int cost = (int)(costOfCell(Math.Min((rows + end) / 2, _table.RowCount)) * _scale);
            for (; rows < Math.Min(end, terms.Length); rows++)
            {
                terms[rows] = -(_nLogN[rows] + cost);
            }
        }

        return terms;
    }

    // For each flag, the sum of n log n over the cells with X, and the terms of the cells without it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTerms(int tile, int[] rows, RowRun[][] strata, int[] ofStratum, Span<int> terms)
    {
        Span<int> inCell = stackalloc int[terms.Length];
        Span<int> inStratum = stackalloc int[terms.Length];
        foreach (RowRun[] runs in strata)
        {
            inStratum.Clear();
            for (int index = 0; index < runs.Length; index++)
            {
                RowRun run = runs[index];
                _bits.Count(tile, rows.AsSpan(run.First, run.Length), run.Weight, inCell);
                bool endsCell = index == runs.Length - 1 || runs[index + 1].Level != run.Level;
                if (endsCell)
                {
                    AddLookedUp(terms, _nLogN, inCell);
                    Add(inStratum, inCell);
                    inCell.Clear();
                }
            }

            AddLookedUp(terms, ofStratum, inStratum);
        }
    }
}
