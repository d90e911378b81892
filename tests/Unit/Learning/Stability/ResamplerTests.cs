using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

public class ResamplerTests
{
    public static TheoryData<Resampling> Kinds => [.. Enum.GetValues<Resampling>()];

    [Theory]
    [InlineData(3, 10, 5, false)]
    [InlineData(8, 10, 7, false)]
    [InlineData(1, 10, 3, false)]
    [InlineData(1, 10, 10, true)]
    [InlineData(9, 10, 6, true)]
    public void Counts_follow_the_binomial_and_the_hypergeometric_law(int copies, int rows, int draws, bool replace)
    {
        const int Trials = 20_000;
        var random = new SeededRandom(1);
        var seen = new int[draws + 1];
        for (int trial = 0; trial < Trials; trial++)
        {
            seen[CopiesDrawn.Of(copies, rows, draws, replace, random)]++;
        }

        for (int k = 0; k <= draws; k++)
        {
            double share = (double)copies / rows;
            double chance = replace ? Choose(draws, k) * Math.Pow(share, k) * Math.Pow(1 - share, draws - k) : Choose(copies, k) * Choose(rows - copies, draws - k) / Choose(rows, draws);
            Assert.Equal(Trials * chance, seen[k], 4.5 * Math.Sqrt(Trials * chance));
        }

        static double Choose(int n, int k) => k > n ? 0 : k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Two_billion_tallied_rows_are_drawn_with_the_right_mean_and_spread(Resampling resampling)
    {
        var rows = Resampler.Of(TestTables.Of([[0, 1]], weights: [500_000_000, 1_500_000_000]), RunContext.Default);
        CategoricalData[] draws = [.. Enumerable.Range(0, 100).Select(replicate => rows.Draw(resampling, 1, replicate))];
        Assert.All(draws, draw => Assert.Equal(resampling == Resampling.Bootstrap ? 2_000_000_000 : 1_000_000_000, draw.RowCount));

        // Either way a share varies as it would between whole samples.
        double[] errors = [.. draws.Select(draw => (((double)draw.Weights!.Min() / draw.RowCount) - 0.25) / Math.Sqrt(0.25 * 0.75 / 2e9))];
        Assert.Equal(0, errors.Average(), 0.4);
        Assert.Equal(1, errors.Average(error => error * error), 0.5);
    }

    [Fact]
    public void A_subsample_takes_no_row_twice_and_a_bootstrap_does()
    {
        var rows = Resampler.Of(TestTables.Of([[.. Enumerable.Range(0, 1001)]]), RunContext.Default);
        CategoricalData half = rows.Draw(Resampling.Subsample, 1, 0), bootstrap = rows.Draw(Resampling.Bootstrap, 1, 0);
        Assert.Equal((501, 501), (half.RowCount, half.Columns[0].Levels.Count));
        Assert.Equal(1001, bootstrap.RowCount);
        Assert.InRange(bootstrap.Columns[0].Levels.Count, 590, 675);
        Assert.NotEqual(Text(half), Text(rows.Draw(Resampling.Subsample, 1, 1)));
        Assert.NotEqual(Text(half), Text(rows.Draw(Resampling.Subsample, 2, 0)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_replicate_depends_on_neither_the_order_of_rows_columns_or_levels_nor_on_tallying(Resampling resampling)
    {
        var random = new SeededRandom(3);
        int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 3), 500, random, missing: 0.1);
        CategoricalData data = TestTables.Of(columns);
        int[][] groups = [.. Enumerable.Range(0, 500).Reverse().GroupBy(row => (columns[0][row], columns[1][row], columns[2][row])).Select(group => group.ToArray())];
        CategoricalData tallied = data.SelectRows([.. groups.Select(group => group[0])], [.. groups.Select(group => group.Length)]);
        var other = new CategoricalData(tallied.Columns.Reverse().Select(column => WithLevelsReversed(column, tallied.Weights)), tallied.Weights);
        Assert.Equal(Text(Resampler.Of(data, RunContext.Default).Draw(resampling, 7, 3)), Text(Resampler.Of(other, RunContext.Default).Draw(resampling, 7, 3)));
    }

    private static CategoricalColumn WithLevelsReversed(CategoricalColumn column, int[]? weights)
    {
        int levels = column.Levels.Count;
        byte[] codes = [.. column.Codes.Narrow!.Select(code => (byte)(code == levels ? levels : levels - 1 - code))];
        return CategoricalColumn.FromCodes(column.Name, [.. column.Levels.Reverse()], new(codes), weights);
    }

    private static string[] Text(CategoricalData data) => [.. Enumerable.Range(0, data.StoredRowCount).Select(
        row => $"{data.Weights?[row]}:{string.Join(',', data.SortedColumns.Select(column => column.Levels.ElementAtOrDefault(column.Codes[row])))}")];
}
