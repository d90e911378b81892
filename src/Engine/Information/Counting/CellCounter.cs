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

    // Bit sets take a bit a level for each row. Up to eight levels that is no more than the codes take; past that there is a cap.
    private const int MostLevelsWithoutCap = 8;
    private const long MostBitSetWords = 1 << 20;

    // Starting a pass over a block's bit set takes as long as this many of its rows, which on short tables is most of the time.
    private const double RowsPerPassStarted = 2000;

    private const int MostVariablesOnStack = 16;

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

        double breakEvenCells = MostBitSetCells * (double)table.StoredRows / (table.StoredRows + (RowsPerPassStarted * table.Blocks.Length));
        bool bitSetsFit = mostLevels <= MostLevelsWithoutCap || (long)mostLevels * table.Words <= MostBitSetWords;
        bool useBitSets = cells <= breakEvenCells && variables.Length <= BitSetKernel.MaxVariables && bitSetsFit;

        // The time to count afresh, in rows tallied.
        double countingTime = table.StoredRows * (useBitSets ? cells / breakEvenCells : 1);
        int cellsToAdd = _marginal.CellsToAdd(table, variables, required);
        CellList result = _result;
        if (cells == 0 || table.StoredRows == 0)
        {
            result.Reset(0);
        }
        else if (cellsToAdd >= 0 && cellsToAdd * RowsPerAddedCell < countingTime)
        {
            _marginal.Count(table, variables, result);
        }
        else if (useBitSets)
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
        Span<int> variables = size <= MostVariablesOnStack ? stackalloc int[MostVariablesOnStack] : new int[size];

        // An insertion sort by the number of levels.
        for (int i = 0; i < size; i++)
        {
            int variable = i < set.Length ? set[i] : more[i - set.Length];
            int place = i;
            while (place > 0 && table.Levels(variables[place - 1]) > table.Levels(variable))
            {
                variables[place] = variables[place - 1];
                place--;
            }

            variables[place] = variable;
        }

        CellList cells = Count(table, variables[..size], required);
        return cells.Counts.AsSpan(0, cells.Length);
    }
}
