using System.Globalization;

namespace CausalDiscovery.Data;

/// <summary>Takes the values out of columns, and makes columns of values that were worked out.</summary>
internal static class SeriesColumns
{
    /// <summary>The column that a user named, even one of numbers that was left out.</summary>
    public static CategoricalColumn Named(CategoricalData table, string name)
    {
        string[] known = [.. table.Variables, .. table.LeftOut.Keys];
        int index = Names.Require(known, name, "column");
        if (index < table.Variables.Count)
        {
            return table.SortedColumns[index];
        }

        return table.Serials.TryGetValue(known[index], out ColumnNumbers? numbers) ? OfNumbers(known[index], numbers.ToArray()) : throw TableFaults.Data(
            "ColumnLeftOut",
            $"Column '{known[index]}' was left out when the table was read ({table.LeftOut[known[index]]}). "
            + $"Keep it with {ImportSettings.Categorical}, or with {ImportSettings.Continuous} if it holds numbers.");
    }

    /// <summary>Each stored row's number, or NaN. Null for a column of labels.</summary>
    public static double[]? NumbersOf(CategoricalColumn column)
    {
        if (column.LevelNumbers is not { } byLevel)
        {
            return column.Numbers?.ToArray();
        }

        double[] byCode = [.. byLevel, double.NaN];
        return [.. Enumerable.Range(0, column.Codes.Length).Select(row => byCode[column.Codes[row]])];
    }

    /// <summary>Each stored row's position among the levels, or NaN.</summary>
    public static double[] Positions(CategoricalColumn column) =>
        [.. Enumerable.Range(0, column.Codes.Length).Select(row => column.Codes[row] < column.Levels.Count ? column.Codes[row] : double.NaN)];

    public static bool AreWhole(ColumnNumbers numbers) => Enumerable.Range(0, numbers.Length).All(row => double.IsInteger(numbers[row]) || double.IsNaN(numbers[row]));

    /// <summary>A short scale if there are few numbers, else bins with the numbers beside them. NaN is a blank.</summary>
    /// <param name="source">The column that they come from. Bins that the user chose for it are kept.</param>
    public static CategoricalColumn OfNumbers(string name, double[] numbers, CategoricalColumn? source = null)
    {
        var distribution = new NumberDistribution(numbers, null);
        bool hasChosenBins = source is { HasChosenBins: true } && distribution.Distinct > 0;
        if (distribution.Distinct <= ColumnTyper.MostCodes && !hasChosenBins)
        {
            double[] values = [.. Enumerable.Range(0, distribution.Distinct).Select(rank => distribution[rank])];
            string[] levels = Array.ConvertAll(values, value => value.ToString(CultureInfo.InvariantCulture));
            return Coded(name, levels, numbers, number => Array.BinarySearch(values, number)) with { LevelNumbers = values };
        }

        double[] cuts = !hasChosenBins ? QuantileCuts.Find(distribution, Bins.DefaultCount(distribution.Total))
            : source!.ReadAs.StartsWith(Bins.Describe(null), StringComparison.Ordinal) ? [.. source.Cuts]
            : QuantileCuts.Find(distribution, source.Cuts.Count + 1);
        return Coded(name, Bins.Labels(cuts, []), numbers, number => Bins.Of(number, cuts)) with
        {
            ReadAs = "binned",
            Cuts = cuts,
            Numbers = ColumnNumbers.Of(numbers),
            HasChosenBins = hasChosenBins,
        };
    }

    /// <summary>From each row's position among the levels, or NaN.</summary>
    public static CategoricalColumn OfLevels(string name, IReadOnlyList<string> levels, double[] positions) =>
        Coded(name, levels, positions, position => (int)position);

    private static CategoricalColumn Coded(string name, IReadOnlyList<string> levels, double[] values, Func<double, int> levelOf)
    {
        ColumnCodes codes = ColumnCodes.Allocate(values.Length, levels.Count);
        for (int row = 0; row < values.Length; row++)
        {
            codes[row] = double.IsNaN(values[row]) ? levels.Count : levelOf(values[row]);
        }

        return CategoricalColumn.FromCodes(name, levels, codes);
    }
}
