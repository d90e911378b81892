using CausalDiscovery.Data;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class BinningTests
{
    private static readonly ImportOptions Binned = new() { Continuous = ["x"] };

    [Theory]
    [InlineData(100)]
    [InlineData(20_000)]
    public void Quantile_bins_hold_equal_shares(int rows) =>
        Assert.Equal(Enumerable.Repeat(rows / 4, 4), OfColumn("x", Enumerable.Range(0, rows).Select(i => Math.Sqrt(i)), new() { Bins = 4 }).Counts("x"));

    [Theory]
    [InlineData(0, new[] { 600, 100, 100, 100, 100 })]
    [InlineData(1000, new[] { 100, 100, 100, 100, 600 })]
    [InlineData(200.5, new[] { 100, 100, 600, 100, 100 })]
    public void A_common_value_is_one_bin_in_any_row_order(double common, int[] counts)
    {
        double[] values = [.. Enumerable.Repeat(common, 600), .. Enumerable.Range(1, 400).Select(i => (double)i)];
        TestImport sorted = OfColumn("x", values);
        new SeededRandom(1).Shuffle<double>(values);
        Assert.Equal(counts, sorted.Counts("x"));
        Assert.Equal(sorted["x"].Cuts, OfColumn("x", values)["x"].Cuts);
    }

    [Fact]
    public void Equal_width_drops_the_bins_that_stay_empty()
    {
        CategoricalColumn column = OfColumn("x", [0, 0.1, 0.25, 0.3, 1], Binned with { Bins = 4, Discretization = Discretization.EqualWidth })["x"];
        Assert.Equal([0.25, 0.5, 0.75], column.Cuts);
        Assert.Equal(["<= 0.25", "(0.25, 0.5]", "> 0.75"], column.Levels);
    }

    [Fact]
    public void Given_cuts_close_their_lower_bins()
    {
        var options = new ImportOptions { Column = ["x"], Cuts = new Dictionary<string, IReadOnlyList<double>> { ["X"] = [64, 17, double.PositiveInfinity] } };
        Assert.Equal(["<= 17", "(17, 64]", "(17, 64]", "> 64", ""], OfColumn("x", ["17", "18", "64", "65", "NA"], options).Rows);
        Fails("InvalidCuts", "'x'", () => OfColumn("x", [1], new() { Cuts = new Dictionary<string, IReadOnlyList<double>> { ["x"] = [] } }));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(3000)]
    public void Words_and_markers_among_numbers_are_kept_apart_from_the_bins(int numbers)
    {
        string[] cells = ["timeout", "NA", .. Enumerable.Range(0, numbers).Select(i => $"\"{i},5\""), "-1", "-1,0", "Timeout", "timeout", ""];
        TestImport import = OfColumn("x", cells, new() { Bins = 3, MissingValue = ["NA", "-1"] });
        Assert.Equal([numbers / 3, numbers / 3, numbers / 3, 3], import.Counts("x"));
        Assert.Equal(4, import["x"].MissingCount);
        import.Warned("'timeout' in 'x'");
    }

    [Fact]
    public void Hartemink_cuts_where_the_other_column_changes()
    {
        string text = "x,y\n" + string.Concat(Enumerable.Range(0, 600).Select(i => $"{i}.5,{(i < 60 ? "a" : i < 480 ? "b" : "c")}\n"));
        Assert.Equal([60, 420, 120], Of(text, new() { Discretization = Discretization.Hartemink }).Counts("x"));
    }

    [Fact]
    public void Hartemink_keeps_more_information_than_quantiles_in_any_column_order()
    {
        var random = new SeededRandom(2);
        double[] x = [.. Enumerable.Range(0, 3000).Select(_ => random.NextDouble())];
        double[] y = [.. x.Select(value => (value > 0.9 ? 2 : 0) + random.NextDouble())];
        CategoricalData data = Import(["x", "y"], [x, y], 2, Discretization.Hartemink);
        Assert.Equal(data.Columns[0].Cuts, Import(["y", "x"], [y, x], 2, Discretization.Hartemink).Columns[1].Cuts);
        Assert.InRange(data.Columns[0].Cuts.Single(), 0.87, 0.93);
        Assert.True(Agreement(data) > 0.95 && Agreement(Import(["x", "y"], [x, y], 2, Discretization.Quantile)) < 0.7);

        static double Agreement(CategoricalData bins) => Enumerable.Range(0, bins.RowCount).Average(row => bins.Columns[0].Codes[row] == bins.Columns[1].Codes[row] ? 1.0 : 0);
    }

    [Fact]
    public void The_radix_sort_agrees_with_the_runtime()
    {
        var random = new SeededRandom(4);
        double[] values = [0, double.MaxValue, double.MinValue, double.Epsilon, .. Enumerable.Range(0, 5000).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(40) - 20))];
        double[] expected = [.. values.Order()];
        RadixSort.Sort(values);
        Assert.Equal(expected, values);
    }

    [Fact]
    public void Quantiles_give_as_many_full_bins_as_the_values_allow()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new SeededRandom(seed);
            double[] values = [.. Enumerable.Range(0, 1 + random.Next(60)).Select(_ => Math.Floor(Math.Pow(random.NextDouble(), 4) * 20) / 7)];
            int bins = 2 + random.Next(8);
            CategoricalColumn column = Import(["x"], [values], bins, Discretization.Quantile).Columns[0];
            Assert.Equal(Math.Min(bins, values.Distinct().Count()), column.Levels.Count);
            Assert.Equal(column.Levels.Count - 1, column.Cuts.Count);
        }
    }

    private static CategoricalData Import(string[] names, double[][] columns, int bins, Discretization method)
    {
        IEnumerable<string> rows = columns[0].Select((_, row) => string.Join('\t', columns.Select(values => FormattableString.Invariant($"{values[row]}"))));
        ImportOptions options = new() { Header = names, Delimiter = '\t', DecimalSeparator = '.', Continuous = names, Bins = bins, Discretization = method };
        return Of(string.Join('\n', rows), options).Data;
    }
}
