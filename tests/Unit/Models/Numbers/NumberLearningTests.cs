using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

/// <summary>The default method on numbers, against the graphs that made the rows.</summary>
public class NumberLearningTests
{
    private static readonly string[] Chain = ["X1 o-o X2", "X2 o-o X3", "X3 o-o X4", "X4 o-o X5", "X5 o-o X6"];

    public static TheoryData<string> Looks => ["plain", "long tail", "outliers", "blanks", "scale"];

    [Theory]
    [MemberData(nameof(Looks))]
    public void A_chain_gets_its_own_edges_and_no_other(string look) => Assert.Equal(Chain, Discovery.Learn(ChainOf(look, 5000).Import()).Text());

    [Fact]
    public void A_few_hundred_answers_on_a_scale_are_enough() => Assert.Equal(Chain, Discovery.Learn(ChainOf("scale", 300).Import()).Text());

    [Fact]
    public void Bins_that_were_asked_for_are_what_is_learned_from()
    {
        TestNumbers table = ChainOf("plain", 500);
        var cuts = new Dictionary<string, IReadOnlyList<double>> { ["X1"] = [0] };

        Assert.IsType<TableModels>(ModelKind.For(table.Import(new() { Bins = 5 }), RunContext.Default));
        Assert.IsType<TableModels>(ModelKind.For(table.Import(new() { Discretization = Discretization.Quantile }), RunContext.Default));
        ModelKind partly = ModelKind.For(table.Import(new() { Cuts = cuts }), RunContext.Default);
        Assert.Equal([false, true], [partly.IsNumber(0), partly.IsNumber(1)]);
    }

    [Fact]
    public void Numbers_that_only_label_categories_keep_their_tables()
    {
        int[] shuffled = [3, 0, 6, 2, 7, 4, 1, 5];
        var table = new TestNumbers(2000);
        double[] a = table.Add("A", _ => (int)(8 * table.Unit()));
        table.Add("B", row => table.Unit() < 0.6 ? shuffled[(int)a[row]] : (int)(8 * table.Unit()));

        Assert.IsType<TableModels>(ModelKind.For(table.Import(), RunContext.Default));
    }

    [Fact]
    public void Curved_effects_and_thresholds_are_found_and_directed()
    {
        var table = new TestNumbers(4000);
        double[] a = table.AddNormal("A");
        double[] b = table.AddNormal("B");
        double[] c = table.Add("C", row => (a[row] * a[row]) + (2 * Math.Max(0, b[row])) + (0.7 * table.Normal()));
        table.Add("D", row => table.Coin(c[row] > 7 ? 0.9 : 0.05));

        Assert.Equal(["A o-> C", "B o-> C", "C --> D"], Discovery.Learn(table.Import()).Text());
    }

    [Fact]
    public void Two_effects_of_one_sum_are_not_linked_though_half_of_each_is_zero()
    {
        var table = new TestNumbers(20_000);
        double[] a = table.AddNormal("A");
        double[] b = table.AddNormal("B");
        table.Add("C", row => Math.Max(0, a[row] + b[row] + (0.5 * table.Normal())));
        table.Add("D", row => Math.Max(0, a[row] + b[row] + (0.5 * table.Normal())));

        Assert.Equal(["A o-> C", "A o-> D", "B o-> C", "B o-> D"], Discovery.Learn(table.Import()).Text());
    }

    [Fact]
    public void A_hidden_cause_of_two_numbers_is_found()
    {
        var table = new TestNumbers(5000);
        double[] hidden = table.Hidden(_ => table.Normal());
        double[] a = table.AddNormal("A");
        double[] d = table.AddNormal("D");
        table.Add("B", row => a[row] + hidden[row] + table.Normal());
        table.Add("C", row => d[row] + hidden[row] + table.Normal());

        Assert.Equal(["A o-> B", "B <-> C", "D o-> C"], Discovery.Learn(table.Import()).Text());
    }

    [Fact]
    public void Knowledge_directs_an_edge_between_numbers()
    {
        var options = new DiscoveryOptions { Knowledge = new() { Tiers = [["X1"], ["X2", "X3", "X4", "X5", "X6"]] } };

        Assert.Contains("X2 --> X3", Discovery.Learn(ChainOf("plain", 1000).Import(), options: options).Text());
    }

    [Theory]
    [InlineData(7, false, false)]
    [InlineData(10, true, false)]
    [InlineData(20, false, false)]
    [InlineData(20, true, false)]
    [InlineData(10, false, true)]
    [InlineData(20, false, true)]
    public void Many_causes_are_all_found_and_none_is_reversed(int count, bool halfAreCategories, bool isOutage)
    {
        var table = new TestNumbers(5000);
        double[][] causes = [.. Enumerable.Range(10, count).Select(index =>
            table.Add($"C{index}", _ => halfAreCategories && index % 2 == 0 ? (2 * table.Coin(0.5)) - 1 : table.Normal()))];
        table.Add("Y", row => isOutage ? table.Coin(1 / (1 + Math.Exp(-0.6 * Sum(row)))) : Sum(row) + table.Normal());

        Assert.Equal(Enumerable.Range(10, count).Select(index => $"C{index} o-> Y"), Discovery.Learn(table.Import()).Text());

        double Sum(int row) => causes.Sum(cause => cause[row]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_many_causes_of_a_rare_event_are_all_linked_and_none_is_firmly_reversed(bool halfAreCategories)
    {
        var table = new TestNumbers(5000);
        double[][] causes = [.. Enumerable.Range(10, 12).Select(index =>
            table.Add($"C{index}", _ => halfAreCategories && index % 2 == 0 ? (2 * table.Coin(0.5)) - 1 : table.Normal()))];
        table.Add("Y", row => table.Coin(1 / (1 + Math.Exp(4 - (0.6 * causes.Sum(cause => cause[row]))))));

        IReadOnlyList<CausalEdge> edges = Discovery.Learn(table.Import()).Edges;

        Assert.Equal(12, edges.Count);
        Assert.InRange(edges.Count(edge => edge.To == "Y"), 10, 12);
        Assert.All(edges.Where(edge => edge.To != "Y"), edge => Assert.Equal(("Y", false), (edge.From, edge.IsFirm)));
    }

    [Fact]
    public void A_long_table_starts_from_a_sample_that_the_order_of_rows_does_not_change()
    {
        var table = new TestNumbers(110_000);
        double[] a = table.Add("A", _ => Math.Round(table.Normal(), 3));
        double[] b = table.Add("B", row => Math.Round(a[row] + table.Normal(), 3));
        table.Add("C", row => Math.Round(b[row] + table.Normal(), 3));
        CategoricalData data = table.Import();

        CausalGraph graph = Discovery.Learn(data);
        CausalGraph again = Discovery.Miic(StartRows.Of(table.Import(reversed: true), RunContext.Default));

        Assert.Equal(["A o-o B", "B o-o C"], graph.Text());
        Assert.All(graph.History(), stage => Assert.Same(data, stage.Data));
        Assert.Equal(110_000, graph.Edges[0].Rows);
        Assert.InRange(again.Edges[0].Rows!.Value, 49_900, 50_100);
        Assert.Equal(again.Edges.Select(edge => edge.Information), graph.History()[0].Edges.Select(edge => edge.Information));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_category_that_acts_only_together_with_another_is_found(bool effectIsNumber)
    {
        var table = new TestNumbers(4000);
        double[] a = table.Add("A", _ => table.Coin(0.3));
        double[] b = table.Add("B", _ => table.Coin(0.5));
        double[] n = table.AddNormal("N");
        double[] sum = table.Hidden(row => (a[row] == b[row] ? 1.5 : -1.5) + n[row] + table.Normal());
        table.Add("Y", row => effectIsNumber ? sum[row] : sum[row] > 0 ? 1 : 0);

        Assert.Equal(["A o-> Y", "B o-> Y", "N o-> Y"], Discovery.Learn(table.Import()).Text());
    }

    [Fact]
    public void A_number_passes_an_interaction_on_without_further_edges()
    {
        var table = new TestNumbers(6000);
        double[] a = table.Add("A", _ => table.Coin(0.3));
        double[] b = table.Add("B", _ => table.Coin(0.35));
        double[] c = table.Add("C", row => (a[row] == b[row] ? 1.5 : -1.5) + table.Normal());
        table.Add("D", row => c[row] + table.Normal());

        Assert.Equal(["A o-> C", "B o-> C", "C --> D"], Discovery.Learn(table.Import()).Text());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Rows_count_as_fewer_only_if_they_repeat(int copies)
    {
        const int Rows = 2000;
        var table = new TestNumbers(Rows * copies);
        double[] values = table.Hidden(_ => table.Normal());
        var chain = new MixedGraph(14);
        for (int node = 0; node < chain.Count; node++)
        {
            double[] before = values;
            double[] noise = table.Hidden(_ => table.Normal());
            values = table.Add($"V{node:00}", row => before[row % Rows] + (0.3 * noise[row % Rows]));
        }

        Enumerable.Range(1, chain.Count - 1).ToList().ForEach(node => chain.Set(Edge.Directed(node - 1, node)));

        double dispersion = Dispersion.Of(ModelKind.For(table.Import(), RunContext.Default), chain, RunContext.Default);

        Assert.InRange(dispersion, Math.Max(1, 0.7 * copies), copies == 1 ? 1 : 1.3 * copies);
    }

    [Fact]
    public void A_word_among_numbers_can_be_the_cause()
    {
        var table = new TestNumbers(1000);
        double[] timedOut = table.Hidden(_ => table.Coin(0.1));
        table.AddText("Latency", row => timedOut[row] == 1 ? "timeout" : FormattableString.Invariant($"{table.Unit():0.0000}"));
        table.Add("Retries", row => (2 * timedOut[row]) + table.Normal());

        Assert.Equal(["Latency o-o Retries"], Discovery.Learn(table.Import()).Text());
    }

    [Theory]
    [InlineData(30, 30)]
    [InlineData(3000, 40)]
    public void Unrelated_columns_get_no_edge(int rows, int count)
    {
        var table = new TestNumbers(rows);
        for (int index = 0; index < count; index++)
        {
            int look = index % 4;
            table.Add($"V{index}", _ => look switch
            {
                0 => table.Normal(),
                1 => Math.Exp(3 * table.Normal()),
                2 => table.Coin(0.1) * table.Unit(),
                _ => table.Coin(0.05),
            });
        }

        Assert.Empty(Discovery.Learn(table.Import()).Edges);
    }

    [Theory]
    [InlineData("long tail")]
    [InlineData("blanks")]
    public void The_score_depends_on_neither_order_nor_threads_nor_unit(string look)
    {
        double? score = Score(ChainOf(look, 3000).Import(), threads: 1);

        Assert.NotNull(score);
        Assert.Equal(score, Score(ChainOf(look, 3000).Import(reversed: true), threads: 4));
        Assert.Equal(score, Score(ChainOf(look, 3000, unit: number => (1.8 * number) + 32).Import(), threads: 2));

        static double? Score(CategoricalData data, int threads) => Discovery.Learn(data, context: new() { Threads = threads }).Previous!.Score;
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("blanks")]
    [InlineData("scale")]
    public void Replicates_keep_the_numbers_here_and_elsewhere(string look)
    {
        CategoricalData data = ChainOf(look, 3000).Import();
        var job = new ReplicateJob(Resampler.Of(data, RunContext.Default), new Recipe(null, []), new());
        CategoricalData here = job.Rows.Draw(Resampling.Subsample, seed: 1, replicate: 0);
        CategoricalData elsewhere = ReplicateBytes.ReadJob(ReplicateBytes.Of(job, RunContext.Default)).Rows.Draw(Resampling.Subsample, 1, 0);

        CausalGraph graph = Discovery.Learn(here);

        Assert.Equal(Chain, graph.Text());
        Assert.Equal(graph.Previous!.Score, Discovery.Learn(elsewhere).Previous!.Score);
    }

    private static TestNumbers ChainOf(string look, int rows, Func<double, double>? unit = null)
    {
        var table = new TestNumbers(rows);
        double[] values = table.Hidden(_ => table.Normal());
        for (int index = 1; index <= 6; index++)
        {
            double[] before = values;
            double slope = look == "scale" ? 0.55 : 0.8;
            double[] own = table.Hidden(row => (slope * before[row]) + (Math.Sqrt(1 - (slope * slope)) * table.Normal()));
            table.Add($"X{index}", row => unit is null ? Shown(own[row]) : unit(Shown(own[row])));
            values = own;
        }

        return table;

        double Shown(double value) => look switch
        {
            "long tail" => Math.Exp(2 * value),
            "outliers" => Math.Abs(value) > 2.6 ? value * 1e6 : value,
            "blanks" => table.Unit() < 0.15 ? double.NaN : value,
            "scale" => Math.Clamp(Math.Round(5 + (2.2 * value)), 0, 10) + 0.0,
            _ => value,
        };
    }
}
