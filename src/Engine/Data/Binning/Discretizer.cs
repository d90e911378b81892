namespace CausalDiscovery.Data;

/// <summary>Cuts numbers into bins.</summary>
internal static class Discretizer
{
    /// <summary>A table of binned columns from finite numbers in memory, among which NaN means missing.</summary>
    public static CategoricalData Discretize(IReadOnlyList<string> names, IReadOnlyList<double[]> columns, int bins, Discretization method, RunContext? context = null)
    {
        var binned = new CategoricalColumn[names.Count];
        for (int i = 0; i < binned.Length; i++)
        {
            double[] values = columns[i];
            var numbers = new NumberDistribution(values, null);
            double[] cuts = numbers.Distinct == 0 ? [] : FirstCuts(numbers, bins, method);
            var codes = ColumnCodes.Allocate(values.Length, cuts.Length + 1);
            for (int row = 0; row < values.Length; row++)
            {
                codes[row] = double.IsNaN(values[row]) ? cuts.Length + 1 : Bins.Of(values[row], cuts);
            }

            binned[i] = CategoricalColumn.FromCodes(names[i], Bins.Labels(cuts, []), codes) with { Cuts = cuts, ReadAs = Bins.Describe(method) };
        }

        return new(method == Discretization.Hartemink ? Hartemink.Coarsen(binned, Array.ConvertAll(binned, _ => bins), null, context ?? RunContext.Default) : binned);
    }

    /// <summary>The cuts of a column taken alone. For Hartemink's method, they are the fine ones that it starts from.</summary>
    public static double[] FirstCuts(NumberDistribution numbers, int bins, Discretization method) => method switch
    {
        Discretization.EqualWidth => EqualWidthCuts(numbers, bins),
        Discretization.Hartemink => QuantileCuts.Find(numbers, Hartemink.FirstBins(bins, numbers.Total)),
        _ => QuantileCuts.Find(numbers, bins),
    };

    private static double[] EqualWidthCuts(NumberDistribution numbers, int bins) =>
    [
        .. Enumerable.Range(1, bins - 1)
            .Select(i => Bins.Round((numbers.Min / bins * (bins - i)) + (numbers.Max / bins * i), 14))
            .Where(cut => cut >= numbers.Min && cut < numbers.Max)
            .Distinct()
            .Order(),
    ];
}
