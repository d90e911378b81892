using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// The paper's scores, in nats times rows, on the rows that are complete in some variables.
/// Every variable passed in must be one of those.
/// </summary>
internal readonly struct RowScope(Scores scores, int[] required, SetKey scopeKey)
{
    /// <summary>On fewer rows than this, every score is 0.</summary>
    public const int FewestRows = 3;

    public int Rows => required.Length == 0 ? scores.Table.RowCount : Counts([]).Rows;

    /// <summary>The number of levels seen in these rows.</summary>
    public int Levels(int variable) => required.Length == 0 ? scores.Table.Levels(variable) : Counts([variable]).Occupied;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellCounts Counts(ReadOnlySpan<int> set, params ReadOnlySpan<int> more) =>
        scores.Counts(scopeKey + scores.KeyOf(set) + scores.KeyOf(more), set, more, required);

    /// <summary>The same without adding to the cache, for a table that will not be wanted again.</summary>
    public CellCounts CountsOnce(ReadOnlySpan<int> set, params ReadOnlySpan<int> more) =>
        scores.Counts(scopeKey + scores.KeyOf(set) + scores.KeyOf(more), set, more, required, keep: false);

    /// <summary>Names a statistic of a pair given a set, on these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SetKey KeyOf(int x, int y, ReadOnlySpan<int> given) => scopeKey + scores.KeyOf(given) + (scores.KeyOf(x) + scores.KeyOf(y)).Scrambled;

    /// <summary>I(X;Y|U).</summary>
    public double Information(int x, int y, ReadOnlySpan<int> given) =>
        Rows < FewestRows ? 0 : Information(Counts(given, x, y), Counts(given, x), Counts(given, y), Counts(given));

    /// <summary>I'(X;Y|U): the information less what the two models pay for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Regularized(int x, int y, ReadOnlySpan<int> given, Complexity complexity)
    {
        if (Rows < FewestRows)
        {
            return 0;
        }

        // The largest table goes first, so that the others can be added up from it.
        CellCounts uxy = Counts(given, x, y), ux = Counts(given, x), uy = Counts(given, y), u = Counts(given);
        int levelsX = Levels(x), levelsY = Levels(y);
        double cost = complexity == Complexity.Bic
            ? BicCost(given, (levelsX - 1.0) * (levelsY - 1.0))
            : ((uy.SumNmlCost(levelsX) - u.SumNmlCost(levelsX)) + (ux.SumNmlCost(levelsY) - u.SumNmlCost(levelsY))) / 2;
        return Information(uxy, ux, uy, u) - cost;
    }

    /// <summary>K(X,Y|U): what X's model pays to take Y in.</summary>
    public double Cost(int x, int y, ReadOnlySpan<int> given, Complexity complexity) =>
        Rows < FewestRows ? 0
        : complexity == Complexity.Bic ? BicCost(given, (Levels(x) - 1.0) * (Levels(y) - 1.0))
        : Counts(given, y).SumNmlCost(Levels(x)) - Counts(given).SumNmlCost(Levels(x));

    /// <summary>Node(X|P), the paper's node score. Lower is better.</summary>
    public double Node(int x, ReadOnlySpan<int> parents, Complexity complexity) =>
        Rows < FewestRows ? 0 : -Counts(parents, x).SumNLogN + Counts(parents).SumNLogN + ModelCost(x, parents, complexity);

    /// <summary>The part of <see cref="Node"/> that charges for X's model. The score is never below it.</summary>
    public double ModelCost(int x, ReadOnlySpan<int> parents, Complexity complexity) =>
        Rows < FewestRows ? 0 : complexity == Complexity.Bic ? BicCost(parents, Levels(x) - 1.0) : Counts(parents).SumNmlCost(Levels(x));

    /// <summary>The rows of each level that is seen, in no order.</summary>
    public int[] LevelCounts(int variable) => CellCounter.ForThisThread.CountInAnyOrder(scores.Table, [variable], [], required).ToArray();

    /// <summary>Every cell's count, the first variable's level highest in the index. The table must be small.</summary>
    public int[] DenseTable(ReadOnlySpan<int> variables)
    {
        int cells = 1;
        foreach (int variable in variables)
        {
            cells *= scores.Table.Levels(variable);
        }

        var table = new int[cells];
        CellList found = CellCounter.ForThisThread.Count(scores.Table, variables, required);
        for (int i = 0; i < found.Length; i++)
        {
            table[found.Cells[i]] = found.Counts[i];
        }

        return table;
    }

    /// <summary>The occupied cells of a pair's table, in rising order of x's level and then y's.</summary>
    public CrossCell[] CrossTable(int x, int y) => CrossTables(x, y, []) is [var only] ? only : [];

    /// <summary>The same for each occupied cell of the given variables' table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<CrossCell[]> CrossTables(int x, int y, ReadOnlySpan<int> given)
    {
        CellList found = CellCounter.ForThisThread.Count(scores.Table, [.. given, x, y], required);
        (long[] cells, int[] counts) = (found.Cells[..found.Length], found.Counts[..found.Length]);
        Array.Sort(cells, counts);
        long levelsY = scores.Table.Levels(y), pairCells = levelsY * scores.Table.Levels(x);
        var tables = new List<CrossCell[]>();
        for (int first = 0, end = 0; first < cells.Length; first = end)
        {
            long offset = cells[first] / pairCells * pairCells;
            while (end < cells.Length && cells[end] - offset < pairCells)
            {
                end++;
            }

            var table = new CrossCell[end - first];
            for (int i = first; i < end; i++)
            {
                table[i - first] = new((int)((cells[i] - offset) / levelsY), (int)((cells[i] - offset) % levelsY), counts[i]);
            }

            tables.Add(table);
        }

        return tables;
    }

    // Grouped so that swapping X and Y, or a variable that adds nothing, gives exactly the same number.
    private static double Information(CellCounts uxy, CellCounts ux, CellCounts uy, CellCounts u) =>
        (uxy.SumNLogN + u.SumNLogN) - (ux.SumNLogN + uy.SumNLogN);

    private double BicCost(ReadOnlySpan<int> given, double parameters)
    {
        foreach (int variable in given)
        {
            parameters *= Levels(variable);
        }

        return parameters * Math.Log(Rows) / 2;
    }
}

/// <summary>How many rows have one level of each of two variables.</summary>
internal readonly record struct CrossCell(int X, int Y, int Count);
