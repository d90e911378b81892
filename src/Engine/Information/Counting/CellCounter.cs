using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>Picks the kernel for a table. Each thread has its own counter, whose buffers it reuses, so counting allocates nothing.</summary>
internal sealed class CellCounter
{
    // Past this many cells, one pass over the rows is faster than a pass over the bit sets for each cell.
    private static readonly int MostBitSetCells = BitCounts.Best switch
    {
        Instructions.Avx512 => 200,
        Instructions.Avx2 => 128,
        _ => 64,
    };

    // Bit sets take an eighth of a byte a level for each cell, so on long tables only few levels get them.
    private const long MostBitSetWords = 1 << 20;

    // Adding up one cell of a larger table takes as long as tallying this many rows.
    private const double RowsPerAddedCell = 4;

    [ThreadStatic]
    private static CellCounter? _current;

    private readonly BitSetKernel _bitSets = new(BitCounts.Best);
    private readonly HistogramKernel _histogram = new();
    private readonly SparseKernel _sparse = new();
    private readonly MarginalKernel _marginal = new();
    private CellList _result = new();

    public static CellCounter ForThisThread => _current ??= new();

    /// <summary>
    /// Counts the rows that have all the required variables, among which must be each counted one that has missing values.
    /// The result holds until this thread counts again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellList Count(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required)
    {
        double cells = 1;
        int mostLevels = 0;
        foreach (int variable in variables)
        {
            cells *= table.Levels(variable);
            mostLevels = Math.Max(mostLevels, table.Levels(variable));
        }

        // Each pass over a bit set has a fixed cost too, which on short tables is most of it.
        double bitSetCells = MostBitSetCells * (double)table.StoredRows / (table.StoredRows + (2000.0 * table.Blocks.Length));
        bool bitSets = cells <= bitSetCells && variables.Length <= BitSetKernel.MaxVariables && (mostLevels <= 8 || (long)mostLevels * table.Words <= MostBitSetWords);
        CellList result = _result;
        if (cells == 0 || table.StoredRows == 0)
        {
            result.Reset(0);
        }
        else if (_marginal.CellsToAdd(table, variables, required) is >= 0 and int added && added * RowsPerAddedCell < table.StoredRows * (bitSets ? cells / bitSetCells : 1))
        {
            _marginal.Count(table, variables, result);
        }
        else if (bitSets)
        {
            _bitSets.Count(table, variables, required, result);
            _result = _marginal.Remember(table, variables, required, result);
        }
        else if (HistogramKernel.LowDigitStart(table, variables) >= 0)
        {
            _histogram.Count(table, variables, required, result);
            _result = _marginal.Remember(table, variables, required, result);
        }
        else
        {
            _sparse.Count(table, variables, required, result);
        }

        return result;
    }

    /// <summary>The counts alone, of a set given in two parts. The variable with most levels goes last, which is cheapest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> CountInAnyOrder(CountingTable table, ReadOnlySpan<int> set, ReadOnlySpan<int> more, ReadOnlySpan<int> required)
    {
        int size = set.Length + more.Length;
        Span<int> variables = size <= 16 ? stackalloc int[16] : new int[size];
        for (int i = 0; i < size; i++)
        {
            int variable = i < set.Length ? set[i] : more[i - set.Length], place = i;
            for (; place > 0 && table.Levels(variables[place - 1]) > table.Levels(variable); place--)
            {
                variables[place] = variables[place - 1];
            }

            variables[place] = variable;
        }

        CellList cells = Count(table, variables[..size], required);
        return cells.Counts.AsSpan(0, cells.Length);
    }
}
