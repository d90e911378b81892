using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>
/// Hartemink's information-preserving discretisation. Columns start with many quantile bins. In each round, every
/// column joins the two neighbouring bins that cost it the least mutual information with all the other columns.
/// </summary>
internal sealed class Hartemink
{
    private const int FineBins = 30;
    private const int FewestRowsPerBin = 5;
    private const long MostCells = 100_000_000;

    // A column with more levels would add only noise to the sums.
    private const int MostPartnerLevels = 256;

    private readonly CategoricalColumn[] _columns;
    private readonly int[] _partners;

    // For each column, the level that each of its first levels has become, and the cuts that it has left.
    private readonly int[][] _levelOf;
    private readonly List<double>[] _cuts;

    // For each column to coarsen, its table of first levels against each partner's.
    private readonly int[][][] _tables;

    private Hartemink(CategoricalColumn[] columns)
    {
        _columns = columns;
        _partners = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i].Levels.Count is > 1 and <= MostPartnerLevels).OrderBy(i => columns[i].Name, StringComparer.Ordinal)];
        _levelOf = Array.ConvertAll(columns, column => Enumerable.Range(0, column.Levels.Count + 1).ToArray());
        _cuts = Array.ConvertAll(columns, column => column.Cuts.ToList());
        _tables = new int[columns.Length][][];
    }

    /// <summary>How many bins to start from: a multiple of those wanted, so that equal bins are among the outcomes.</summary>
    public static int FirstBins(int bins, int values) => bins * Math.Max(2, Math.Min(FineBins, values / FewestRowsPerBin) / bins);

    /// <summary>The columns with their bins joined down to the given numbers, where 0 leaves a column as it is. It takes over their codes.</summary>
    public static CategoricalColumn[] Coarsen(CategoricalColumn[] columns, int[] bins, int[]? weights, RunContext context)
    {
        var state = new Hartemink(columns);
        int[] open = [.. Enumerable.Range(0, columns.Length).Where(i => bins[i] > 0 && columns[i].Cuts.Count >= bins[i])];
        if (open.Sum(i => columns[i].Levels.Count + 1L) * state._partners.Sum(i => columns[i].Levels.Count + 1L) > MostCells)
        {
            throw TableFaults.Limit("TooManyColumnsForHartemink", $"Hartemink's method compares every pair of columns, and {open.Length:N0} to bin among {columns.Length:N0} are too many. Choose fewer with {ImportSettings.Column}, or use {ImportSettings.QuantileBins}.");
        }

        context.For(open.Length, k => state.Count(open[k], weights, context), "Binning by Hartemink's method");
        while (open.Length > 0)
        {
            // All choose before any joins, so the order of the columns plays no part.
            var choices = new int[open.Length];
            context.For(open.Length, k => choices[k] = state.CheapestCut(open[k]));
            for (int k = 0; k < open.Length; k++)
            {
                state.RemoveCut(open[k], choices[k]);
            }

            open = Array.FindAll(open, i => state._cuts[i].Count >= bins[i]);
        }

        return [.. Enumerable.Range(0, columns.Length).Select(state.Finish)];
    }

    private static double NLogN(double n) => n > 0 ? n * Math.Log(n) : 0;

    private static double JoiningCost(double a, double b) => NLogN(a + b) - NLogN(a) - NLogN(b);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int column, int[]? weights, RunContext context)
    {
        _tables[column] = new int[_columns.Length][];
        foreach (int partner in _partners)
        {
            context.ThrowIfCancelled();
            ColumnCodes own = _columns[column].Codes, other = _columns[partner].Codes;
            int width = _levelOf[partner].Length;
            int[] table = _tables[column][partner] = new int[_levelOf[column].Length * width];
            for (int row = 0; row < own.Length; row++)
            {
                table[(own[row] * width) + other[row]] += weights?[row] ?? 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CheapestCut(int column)
    {
        var losses = new double[_cuts[column].Count];
        var sizes = new double[losses.Length + 1];
        foreach (int partner in _partners)
        {
            int width = _levelOf[partner][^1];
            double[] table = CurrentTable(column, partner, width);
            var rows = new double[sizes.Length];
            for (int cell = 0; cell < rows.Length * width; cell++)
            {
                rows[cell / width] += table[cell];
            }

            sizes = partner == column ? rows : sizes;
            for (int cut = 0; cut < losses.Length && partner != column; cut++)
            {
                losses[cut] += JoiningCost(rows[cut], rows[cut + 1]);
                for (int level = 0; level < width; level++)
                {
                    losses[cut] -= JoiningCost(table[(cut * width) + level], table[((cut + 1) * width) + level]);
                }
            }
        }

        // Where the other columns do not care, the smallest bins join.
        return Enumerable.Range(0, losses.Length).MinBy(cut => (Math.Round(losses[cut], 6), sizes[cut] + sizes[cut + 1]));
    }

    // The rows that have both values, by the levels as they now are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] CurrentTable(int column, int partner, int width)
    {
        int[] own = _levelOf[column], other = _levelOf[partner], first = _tables[column][partner];
        var table = new double[own[^1] * width];
        for (int x = 0; x < own.Length - 1; x++)
        {
            for (int y = 0; y < other.Length - 1; y++)
            {
                table[(own[x] * width) + other[y]] += first[(x * other.Length) + y];
            }
        }

        return table;
    }

    private void RemoveCut(int column, int cut)
    {
        _cuts[column].RemoveAt(cut);
        _levelOf[column] = Array.ConvertAll(_levelOf[column], level => level > cut ? level - 1 : level);
    }

    private CategoricalColumn Finish(int column)
    {
        CategoricalColumn fine = _columns[column];
        if (_cuts[column].Count == fine.Cuts.Count)
        {
            return fine;
        }

        ColumnCodes codes = fine.Codes;
        for (int row = 0; row < codes.Length; row++)
        {
            codes[row] = _levelOf[column][codes[row]];
        }

        double[] cuts = [.. _cuts[column]];
        string[] others = [.. fine.Levels.Skip(fine.Cuts.Count + 1)];
        return new(fine.Name, [.. Bins.Labels(cuts, others), .. others], codes, fine.MissingCount)
        {
            Cuts = cuts,
            ReadAs = fine.ReadAs,
            Numbers = fine.Numbers,
            HasChosenBins = true,
            HasWordLevels = fine.HasWordLevels,
        };
    }
}
