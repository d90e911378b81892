using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// The paper's scores, in nats times rows, on the rows that are complete in some variables.
/// Every variable passed in must be one of those. T(S) is the sum of n log n over the cells of a set, so N H(S) = N log N - T(S).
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
    public SetKey KeyOf(int x, int y, ReadOnlySpan<int> given)
    {
        // Scrambled, so that a member of the pair cannot trade places with a given variable.
        SetKey pair = (scores.KeyOf(x) + scores.KeyOf(y)).Scrambled;
        return scopeKey + scores.KeyOf(given) + pair;
    }

    /// <summary>I(X;Y|U), the paper's equation 10.</summary>
    public double Information(int x, int y, ReadOnlySpan<int> given) =>
        Rows < FewestRows ? 0 : Information(Counts(given, x, y), Counts(given, x), Counts(given, y), Counts(given));

    /// <summary>I'(X;Y|U): the information less the mean of what the two models pay for it, as in the paper's table 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Regularized(int x, int y, ReadOnlySpan<int> given, Complexity complexity)
    {
        if (Rows < FewestRows)
        {
            return 0;
        }

        // The largest table goes first, so that the others can be added up from it.
        CellCounts uxy = Counts(given, x, y);
        CellCounts ux = Counts(given, x);
        CellCounts uy = Counts(given, y);
        CellCounts u = Counts(given);
        int levelsX = Levels(x);
        int levelsY = Levels(y);
        double information = Information(uxy, ux, uy, u);
        if (complexity == Complexity.Bic)
        {
            return information - BicCost(given, (levelsX - 1.0) * (levelsY - 1.0));
        }

        double paidByX = uy.SumNmlCost(levelsX) - u.SumNmlCost(levelsX);
        double paidByY = ux.SumNmlCost(levelsY) - u.SumNmlCost(levelsY);
        return information - ((paidByX + paidByY) / 2);
    }

    /// <summary>K(X,Y|U): what X's model pays to take Y in. Under NML it is the bracket of the paper's equation 36.</summary>
    public double Cost(int x, int y, ReadOnlySpan<int> given, Complexity complexity)
    {
        if (Rows < FewestRows)
        {
            return 0;
        }

        int levelsX = Levels(x);
        return complexity == Complexity.Bic
            ? BicCost(given, (levelsX - 1.0) * (Levels(y) - 1.0))
            : Counts(given, y).SumNmlCost(levelsX) - Counts(given).SumNmlCost(levelsX);
    }

    /// <summary>Node(X|P), the node score of the paper's equation 14. Lower is better.</summary>
    public double Node(int x, ReadOnlySpan<int> parents, Complexity complexity)
    {
        if (Rows < FewestRows)
        {
            return 0;
        }

        // The larger table goes first here too.
        double withX = Counts(parents, x).SumNLogN;
        double conditionalEntropy = Counts(parents).SumNLogN - withX;
        return conditionalEntropy + ModelCost(x, parents, complexity);
    }

    /// <summary>The part of <see cref="Node"/> that charges for X's model. The score is never below it.</summary>
    public double ModelCost(int x, ReadOnlySpan<int> parents, Complexity complexity)
    {
        if (Rows < FewestRows)
        {
            return 0;
        }

        return complexity == Complexity.Bic ? BicCost(parents, Levels(x) - 1.0) : Counts(parents).SumNmlCost(Levels(x));
    }

    /// <summary>The rows of each level that is seen, in no order.</summary>
    public int[] LevelCounts(int variable) =>
        CellCounter.ForThisThread.CountInAnyOrder(scores.Table, [variable], [], required).ToArray();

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
        long[] cells = found.Cells[..found.Length];
        int[] counts = found.Counts[..found.Length];
        Array.Sort(cells, counts);

        // X and Y are the lowest digits of a cell's number, so each table is one run of the sorted cells.
        long levelsY = scores.Table.Levels(y);
        long pairCells = levelsY * scores.Table.Levels(x);
        var tables = new List<CrossCell[]>();
        int first = 0;
        while (first < cells.Length)
        {
            long offset = cells[first] - (cells[first] % pairCells);
            int end = first;
            while (end < cells.Length && cells[end] - offset < pairCells)
            {
                end++;
            }

            var table = new CrossCell[end - first];
            for (int i = first; i < end; i++)
            {
                (long levelOfX, long levelOfY) = Math.DivRem(cells[i] - offset, levelsY);
                table[i - first] = new((int)levelOfX, (int)levelOfY, counts[i]);
            }

            tables.Add(table);
            first = end;
        }

        return tables;
    }

    // Grouped so that swapping X and Y, or a variable that adds nothing, gives exactly the same number.
    private static double Information(CellCounts uxy, CellCounts ux, CellCounts uy, CellCounts u) =>
        (uxy.SumNLogN + u.SumNLogN) - (ux.SumNLogN + uy.SumNLogN);

    // log(N) / 2 for each parameter in each cell of the given variables' table. For a pair alone it is the paper's equation 22.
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
