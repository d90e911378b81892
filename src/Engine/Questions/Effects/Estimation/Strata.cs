namespace CausalDiscovery.Queries;

/// <summary>Where all predictors are categories: the combinations of given levels that occur, and within each, those of the causes.</summary>
internal sealed class Strata
{
    public Strata(StudyRows rows)
    {
        StratumOf = Numbered(rows.Values[rows.Columns.Causes.Length..], rows.Count);
        CellOf = Numbered(rows.Values, rows.Count);
        RowsOfStratum = Totals(StratumOf, rows.Weights);
        FittedRowsOfCell = Totals(CellOf, rows.FitWeights);
    }

    public int[] StratumOf { get; }

    public int[] CellOf { get; }

    public double[] RowsOfStratum { get; }

    public double[] FittedRowsOfCell { get; }

    public static Strata? Of(StudyRows rows) => Array.Exists(rows.Predictors, column => column.IsNumber) ? null : new(rows);

    public static double[] Totals(int[] groupOf, double[] weights)
    {
        var totals = new double[groupOf.Length == 0 ? 0 : groupOf.Max() + 1];
        for (int row = 0; row < groupOf.Length; row++)
        {
            totals[groupOf[row]] += weights[row];
        }

        return totals;
    }

    private static int[] Numbered(double[][] columns, int rows)
    {
        Dictionary<ulong, int> numberOf = [];
        var numbers = new int[rows];
        for (int row = 0; row < rows; row++)
        {
            ulong key = 0;
            foreach (double[] column in columns)
            {
                key = SeededRandom.Mix(key + 1) + (ulong)column[row];
            }

            numberOf.TryAdd(key, numberOf.Count);
            numbers[row] = numberOf[key];
        }

        return numbers;
    }
}
