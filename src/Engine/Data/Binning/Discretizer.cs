namespace CausalDiscovery.Data;

/// <summary>Chooses where a column of numbers is cut into bins.</summary>
internal static class Discretizer
{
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
