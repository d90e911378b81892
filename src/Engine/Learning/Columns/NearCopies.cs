using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Finds the columns that say the same as another, but for their labels, their unit or a few rows.</summary>
internal sealed class NearCopies(CategoricalData data, RunContext context)
{
    // Of two categories, each may leave this share of the other's uncertainty. For two even levels, that is three rows in a thousand.
    private const double MostUnexplained = 0.03;

    // Two numbers must rank the rows alike. Rounding can still move many rows to the next bin, so the bins only shortlist a pair.
    private const double LeastRankCorrelation = 0.999;
    private const double MostUnexplainedInBins = 0.5;

    // Below these, a match may be luck: in nats beyond chance, and in the share of either column's rows that have both.
    private const double LeastEvidence = 60;
    private const double LeastOverlap = 0.8;

    // A screen takes blanks for a level, so it asks for less than the least that a copy shares.
    private const double LeastSharedInScreen = 0.3;

    private readonly Scores _scores = Scores.For(data, context);

    /// <summary>Each group has two members or more. The first has the fewest blanks, and each other one is a copy of it.</summary>
    /// <param name="order">The variables to look at, in the order that breaks ties.</param>
    public List<int[]> Find(int[] order)
    {
        int[] varying = [.. order.Where(node => Column(node).Levels.Count > 1).OrderBy(node => Column(node).MissingCount)];
        double[] entropies = Array.ConvertAll(varying, EntropyPerRow);
        var copies = new int[varying.Length][];
        context.For(varying.Length, first => copies[first] = LaterCopies(first), "Looking for duplicate columns");

        List<int[]> groups = [];
        HashSet<int> taken = [];
        for (int first = 0; first < varying.Length; first++)
        {
            int[] others = taken.Contains(varying[first]) ? [] : Array.FindAll(copies[first], taken.Add);
            if (others.Length > 0)
            {
                groups.Add([varying[first], .. others]);
            }
        }

        return groups;

        int[] LaterCopies(int first)
        {
            List<int> found = [];
            float[]? shared = _scores.IsWorthScreening ? _scores.Screen.Gains(varying[first], [], _ => 0) : null;
            double leastShared = LeastSharedInScreen * entropies[first] * (data.RowCount - Column(varying[first]).MissingCount);
            for (int other = first + 1; other < varying.Length; other++)
            {
                // Copies vary about as much as each other, which rules out most pairs without a look at their rows.
                double ratio = Math.Min(entropies[first], entropies[other]) / Math.Max(entropies[first], entropies[other]);
                bool mayBeCopy = ratio > 1 - MostUnexplainedInBins && (shared is null || shared[varying[other]] >= leastShared);
                if (mayBeCopy && AreCopies(varying[first], varying[other], ratio))
                {
                    found.Add(varying[other]);
                }
            }

            return [.. found];
        }
    }

    private CategoricalColumn Column(int node) => data.SortedColumns[node];

    private double EntropyPerRow(int node)
    {
        CellCounts counts = _scores.CompleteIn([node]).Counts([node]);
        return counts.Entropy / counts.Rows;
    }

    private bool AreCopies(int a, int b, double ratioOfEntropies)
    {
        bool areNumbers = Column(a).Numbers is not null && Column(b).Numbers is not null;
        double allowed = areNumbers ? MostUnexplainedInBins : MostUnexplained;
        bool haveBlanks = Column(a).MissingCount + Column(b).MissingCount > 0;
        if (!haveBlanks && ratioOfEntropies < 1 - allowed)
        {
            return false;
        }

        RowScope rows = _scores.CompleteIn([a, b]);
        double entropy = Math.Max(rows.Counts([a]).Entropy, rows.Counts([b]).Entropy);
        int rowsOfFuller = data.RowCount - Math.Min(Column(a).MissingCount, Column(b).MissingCount);
        return rows.Information(a, b, []) >= (1 - allowed) * entropy
            && rows.Rows >= LeastOverlap * rowsOfFuller
            && rows.Regularized(a, b, [], Complexity.Nml) >= LeastEvidence
            && (!areNumbers || Math.Abs(RankCorrelation(Column(a).Numbers!, Column(b).Numbers!)) >= LeastRankCorrelation);
    }

    // Spearman's, on the rows that have both numbers.
    private double RankCorrelation(ColumnNumbers a, ColumnNumbers b)
    {
        int[] rows = [.. Enumerable.Range(0, a.Length).Where(row => !double.IsNaN(a[row]) && !double.IsNaN(b[row]))];
        int[] weights = Array.ConvertAll(rows, row => data.Weights?[row] ?? 1);
        double[] ofA = CentredRanks(Array.ConvertAll(rows, row => a[row]), weights);
        double[] ofB = CentredRanks(Array.ConvertAll(rows, row => b[row]), weights);
        return Product(ofA, ofB) / Math.Sqrt(Product(ofA, ofA) * Product(ofB, ofB));

        double Product(double[] x, double[] y) => Enumerable.Range(0, rows.Length).Sum(row => weights[row] * x[row] * y[row]);
    }

    // Equal values share the middle of their ranks. The values are sorted in place.
    private static double[] CentredRanks(double[] values, int[] weights)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values, rows);
        var ranks = new double[values.Length];
        double below = -weights.Sum() / 2.0;
        for (int first = 0, end = 0; first < rows.Length; first = end)
        {
            double equal = 0;
            for (; end < rows.Length && values[end] == values[first]; end++)
            {
                equal += weights[rows[end]];
            }

            foreach (int row in rows.AsSpan(first..end))
            {
                ranks[row] = below + (equal / 2);
            }

            below += equal;
        }

        return ranks;
    }
}
