namespace CausalDiscovery.Data;

/// <summary>Notices totals that stand among the rows of a table instead of under them.</summary>
internal static class InnerTotals
{
    private const int FewestRows = 4;
    private const int MostColumnsSummed = 20;

    // Smaller sums are equal by chance.
    private const int SmallestTotal = 20;

    /// <summary>Each such label with its column, for a message.</summary>
    public static List<string> Find(CategoricalData data)
    {
        var found = new List<string>();
        foreach (CategoricalColumn column in data.Columns)
        {
            for (int level = 0; column.Numbers is null && column.LevelNumbers is null && level < column.Levels.Count; level++)
            {
                string label = column.Levels[level];
                if (SummaryLabels.IsTotal(label) && (NamesSubtotal(column, label) || EqualsTheRest(data, column, level)))
                {
                    found.Add($"{TableFaults.Show(label)} in '{column.Name}'");
                }
            }
        }

        return found;
    }

    private static bool NamesSubtotal(CategoricalColumn column, string label) =>
        SummaryLabels.IsSubtotal(label) || (SummaryLabels.SubjectOf(label) is { } subject && column.Levels.Contains(subject));

    // The rows of the level hold as much as all the others: in their counts, or in a column of numbers.
    private static bool EqualsTheRest(CategoricalData data, CategoricalColumn labels, int level)
    {
        int labelled = Enumerable.Range(0, data.StoredRowCount).Count(row => labels.Codes[row] == level);
        if (data.StoredRowCount < FewestRows || 3 * labelled > data.StoredRowCount)
        {
            return false;
        }

        return (data.Weights is { } weights && Balances(row => weights[row]))
            || data.Columns.Where(column => column.Numbers is not null || column.LevelNumbers is not null).Take(MostColumnsSummed)
                .Any(column => Balances(row => column.Numbers?[row] ?? column.LevelNumbers!.ElementAtOrDefault(column.Codes[row])));

        bool Balances(Func<int, double> numberOf)
        {
            double inside = 0;
            double outside = 0;
            for (int row = 0; row < data.StoredRowCount; row++)
            {
                double number = numberOf(row);
                if (!double.IsNaN(number))
                {
                    (labels.Codes[row] == level ? ref inside : ref outside) += number;
                }
            }

            return inside >= SmallestTotal && Math.Abs(inside - outside) <= 1e-6 * inside;
        }
    }
}
