using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

public class NumberScoreTests
{
    [Fact]
    public void Rows_are_ranked_as_a_plain_sort_ranks_them()
    {
        var random = new SeededRandom(1);
        double[] odd = [0.0, -0.0, double.NaN, 1e300, 2e300, -1e300, 1e-300, -1e-300];
        foreach (int rows in (int[])[0, 1, 100, 3000])
        {
            // Many differ only past single precision.
            double[] numbers = [.. Enumerable.Range(0, rows).Select(_ => random.Next(3) switch
            {
                0 => odd[random.Next(odd.Length)],
                1 => 1e12 + random.Next(50),
                _ => random.NextDouble() - 0.5,
            })];
            List<double> distinct = [.. numbers.Where(number => !double.IsNaN(number)).Distinct().Order()];

            ulong[] entries = new NumberSorter(rows).Sort(ColumnNumbers.Of(numbers)).ToArray();

            Assert.Equal(numbers.Count(number => !double.IsNaN(number)), entries.Length);
            Assert.Equal(entries.Select(NumberSorter.RankOf).Order(), entries.Select(NumberSorter.RankOf));
            Assert.All(entries, entry => Assert.Equal(distinct.IndexOf(numbers[NumberSorter.RowOf(entry)]), NumberSorter.RankOf(entry)));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rounded_numbers_are_counted_into_the_classes_that_sorting_gives(bool isWeighted)
    {
        const int Rows = 5000;
        var random = new SeededRandom(1);
        double[] numbers = [.. Enumerable.Range(0, Rows).Select(_ => random.Next(10) == 0 ? double.NaN : (random.Next(3000) - 1000) / 100.0)];
        int[]? weights = isWeighted ? Array.ConvertAll(numbers, _ => 1 + random.Next(9)) : null;
        var sorter = new Lazy<NumberSorter>(() => new(Rows));

        RankClasses counted = RankClasses.Of(ColumnNumbers.Of(numbers), weights, sorter);
        Assert.False(sorter.IsValueCreated);
        RankClasses sorted = RankClasses.Of(ColumnNumbers.Over(numbers), weights, sorter);

        Assert.Equal(sorted.Codes, counted.Codes);
        Assert.Equal(sorted.Rows, counted.Rows);
    }

    [Theory]
    [InlineData(1, 7, false)]
    [InlineData(13, 777, true)]
    [InlineData(70, 20_001, false)]
    public void Covariances_are_those_of_the_textbook(int features, int rows, bool isWeighted)
    {
        var random = new SeededRandom(features);
        int[] all = [.. Enumerable.Range(0, rows)];
        double[][] columns = [.. Enumerable.Range(0, features).Select(_ => Array.ConvertAll(all, _ => random.Next(4000) - 1500.0))];
        int[] weights = Array.ConvertAll(all, _ => isWeighted ? 1 + random.Next(9) : 1);

        Covariances found = Covariances.Of(features, Write, all, isWeighted ? weights : null, new() { Threads = 3 });

        Assert.Equal(weights.Sum(), found.Rows);
        for (int trial = 0; trial < 30; trial++)
        {
            int a = random.Next(features);
            int b = random.Next(features);
            double expected = Mean(row => columns[a][row] * columns[b][row]) - (Mean(row => columns[a][row]) * Mean(row => columns[b][row]));
            Assert.Equal(expected, found[a, b] * CodedVariable.Spread * CodedVariable.Spread, 1e-6);
        }

        int[] few = Array.FindAll(all, row => row % 3 == 0);
        Covariances ofRest = Covariances.Of(features, Write, [.. all.Except(few)], weights, RunContext.OneThread);
        Covariances byDifference = found.Without(all[..features], Covariances.Of(features, Write, few, weights, RunContext.OneThread));

        Assert.Equal(ofRest.Rows, byDifference.Rows);
        Assert.All(all[..features], feature => Assert.Equal(ofRest[feature, feature / 2], byDifference[feature, feature / 2], 1e-10));

        double Mean(Func<int, double> ofRow) => all.Sum(row => weights[row] * ofRow(row)) / weights.Sum();

        void Write(ReadOnlySpan<int> some, FeatureBlock block)
        {
            for (int feature = 0; feature < features; feature++)
            {
                StoredRows.Pick(columns[feature], some).CopyTo(block[feature]);
            }
        }
    }

    [Fact]
    public void The_portable_kernel_gives_exact_sums()
    {
        const int Length = 24;
        var random = new SeededRandom(1);
        double[] values = [.. Enumerable.Range(0, 8 * Length).Select(_ => random.Next(9000) - 4500.0)];
        double[][] sums = [new double[4], new double[4], new double[4], new double[4]];

        ProductKernel.AddPortably(values, values.AsSpan(4 * Length), Length, Length, sums, 0);

        double[][] columns = [.. values.Chunk(Length)];
        Assert.Equal(columns[..4].Select(left => columns[4..].Select(right => left.Zip(right, (a, b) => a * b).Sum()).ToArray()), sums);
    }

    [Fact]
    public void The_information_of_two_normal_numbers_is_that_of_their_correlation()
    {
        var table = new TestNumbers(20_000);
        double[] a = table.AddNormal("A");
        table.Add("B", row => (0.6 * a[row]) + (0.8 * table.Normal()));
        ModelKind models = ModelKind.For(table.Import(), RunContext.Default);

        double expected = -Math.Log(0.8);
        Assert.Equal(expected, -models.Score().Family(1, [0]) / 20_000, 0.01);

        // The test has three curves of each, and the k-th polynomials of normal numbers have the k-th power of their correlation.
        double ofThreeCurves = Enumerable.Range(1, 3).Sum(k => -Math.Log(1 - Math.Pow(0.36, k)) / 2);
        Assert.Equal(ofThreeCurves, models.Test(0, 1, []).Information / 20_000, 0.015);
    }

    [Fact]
    public void Every_order_of_a_complete_graph_scores_the_same()
    {
        var table = new TestNumbers(2000);
        double[] a = table.AddNormal("A");
        double[] b = table.Add("B", row => table.Coin(a[row] > 0 ? 0.7 : 0.2));
        double[] c = table.Add("C", row => Math.Abs(a[row]) + b[row] + table.Normal());
        double[] d = table.Add("D", row => table.Coin(c[row] > 1 ? 0.8 : 0.3));
        table.Add("E", row => Math.Exp(c[row] - d[row] + table.Normal()));
        ModelScore score = ModelKind.For(table.Import(), RunContext.Default).Score();
        var random = new SeededRandom(1);
        int[] order = [0, 1, 2, 3, 4];
        double first = Total();
        for (int trial = 0; trial < 20; trial++)
        {
            random.Shuffle<int>(order);
            Assert.Equal(first, Total(), 1e-6);
        }

        double Total() => order.Select((node, place) => score.Family(node, [.. order[..place].Order()])).Sum();
    }

    [Theory]
    [InlineData("curved", 0)]
    [InlineData("category", 0)]
    [InlineData("product", 0)]
    [InlineData("curved", 0.2)]
    public void The_test_of_independent_variables_is_about_chi_squared(string kind, double blanks)
    {
        const int Pairs = 40;
        var table = new TestNumbers(1500);
        double[] a = table.AddNormal("A");
        double[] b = table.AddNormal("B");
        for (int index = 0; index < 2 * Pairs; index++)
        {
            table.Add($"V{index:00}", row => table.Unit() < blanks ? double.NaN : kind switch
            {
                "curved" => Math.Abs(a[row]) + Math.Tanh(2 * b[row]) + table.Normal(),
                "product" => (a[row] * b[row]) + table.Normal(),
                _ => table.Coin(1 / (1 + Math.Exp(-a[row] - Math.Abs(b[row])))),
            });
        }

        ModelKind models = ModelKind.For(table.Import(), RunContext.Default);
        Dependence[] ties = [.. Enumerable.Range(1, Pairs).Select(pair => models.Test(2 * pair, (2 * pair) + 1, [0, 1]))];

        Assert.InRange(ties.Sum(tie => tie.Information) / ties.Sum(tie => tie.Chance), 0.6, 1.4);
        Assert.InRange(ties.Count(tie => tie.Surplus(1) > 2 + (3 * Math.Sqrt(tie.Chance))), 0, 2);

        // Where the given variables set the spread of both, the tail is heavier than chi-squared's. It must still not pay for an edge.
        ModelScore score = models.Score();
        Assert.All(ties, (tie, index) => Assert.InRange(tie.Surplus(1), double.MinValue, score.PairCost((2 * index) + 2, (2 * index) + 3) + score.ChoiceCost(1)));
    }
}
