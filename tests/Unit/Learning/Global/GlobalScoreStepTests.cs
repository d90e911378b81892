using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests.Learning;

public class GlobalScoreStepTests
{
    [Theory]
    [InlineData("A-->C B-->C C-->D", 0)]
    [InlineData("A-->B B<->C D-->C", 0)]
    [InlineData("A-->B B<->C C<->D E-->D F-->C", 0)]
    [InlineData("A-->B B<->C D-->C C-->E", 0.15)]
    public void Finds_the_true_PAG_from_the_empty_graph(string edges, double missing)
    {
        CausalGraph truth = TestGraphs.Parse(edges);

        CausalGraph found = Discovery.ScoreGlobally(CausalGraph.Parse([], truth.Variables), TestTables.From(edges, rows: missing > 0 ? 40_000 : 300_000, missing: missing));

        Assert.Equal(Discovery.ToPag(truth).Text(), Discovery.ToPag(found).Text());
        Assert.All(found.Changes, change => Assert.True(change is { Kind: ChangeKind.Added, Score: > 0 }));
    }

    [Fact]
    public void Is_as_good_as_the_best_of_all_DAGs_and_no_single_move_helps()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new SeededRandom(seed);
            CategoricalData data = TestTables.Of(TestTables.Draw(TestGraphs.RandomAncestral(random, 4, density: 0.7), 800, random));
            ModelScore score = new TableModels(data, RunContext.Default).Score();
            IEnumerable<Edge[]> dags = TestGraphs.Pairs(4).Aggregate<(int A, int B), IEnumerable<Edge[]>>(
                [[]], (graphs, pair) => graphs.SelectMany(edges => Climb.Forms(pair.A, pair.B)[..3].Select(form => (Edge[])[.. edges, form])));
            double best = dags.Select(edges => new MixedGraph(4, edges)).Where(BruteForce.IsAncestral).Min(dag => new ScoredGraph(score, dag).Score);

            CausalGraph found = Discovery.ScoreGlobally(new MixedGraph(4).Named(), data);

            Assert.True(found.Score <= best + 1e-6);
            Assert.All(found.Changes.SelectMany(change => change.Scores.Values), rise => Assert.True(rise >= 0));
        }
    }

    [Theory]
    [InlineData(2, 200, 0)]
    [InlineData(2, 5000, 0)]
    [InlineData(3, 1000, 0)]
    [InlineData(8, 300, 0)]
    [InlineData(100, 400, 0)]
    [InlineData(3, 1000, 0.2)]
    public void Independent_columns_give_no_edge_in_nine_of_ten_seeds(int levels, int rows, double missing) => Assert.InRange(
        Enumerable.Range(0, 20).Count(seed => Discovery.Learn(TestTables.Of(TestTables.Draw(new(20), rows, new(seed), levels, missing))).Edges.Count == 0), 18, 20);

    [Theory]
    [InlineData(EdgeMark.Tail, EdgeMark.Arrow)]
    [InlineData(EdgeMark.Arrow, EdgeMark.Arrow)]
    [InlineData(EdgeMark.Tail, EdgeMark.Tail)]
    [InlineData(EdgeMark.Circle, EdgeMark.Circle)]
    public void A_start_graph_past_the_caps_is_handled(EdgeMark left, EdgeMark right)
    {
        CategoricalData data = TestTables.From("A-->C B-->C", lone: "DEFGHIJKL");
        var complete = new CausalGraph(data.Variables, new(12, TestGraphs.Pairs(12).Select(pair => new Edge(pair.A, pair.B, left, right))), GraphStage.Given);

        Assert.Equal(["A --> C", "B --> C"], Discovery.ScoreGlobally(complete, data).Text());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    public void Rows_that_repeat_count_as_one(int copies)
    {
        MixedGraph truth = TestGraphs.RandomAncestral(new(5), 16, density: 0.15, bidirected: 0);
        CategoricalData data = TestTables.Of(TestTables.Draw(truth, 3000, new(1), levels: 4), weights: [.. Enumerable.Repeat(copies, 3000)]);

        Assert.InRange(Dispersion.Of(new TableModels(data, RunContext.Default), truth, RunContext.Default), 0.85 * copies, copies == 1 ? 1 : 1.15 * copies);
        List<Edge> found = Discovery.Learn(data).Structure.Edges();
        Assert.All(found, edge => Assert.True(truth.Adjacent(edge.A, edge.B)));
        Assert.InRange(found.Count, 0.9 * truth.Edges().Count, truth.Edges().Count);
    }

    [Fact]
    public void Required_parents_past_the_cap_are_kept_and_scored()
    {
        var knowledge = new CausalKnowledge { RequiredCauses = [new("?", "L")] };

        CausalGraph found = Discovery.Learn(TestTables.From("A-->L", lone: "BCDEFGHIJK"), options: new() { Knowledge = knowledge });

        Assert.Equal(11, found.Edges.Count(edge => edge is { Type: "-->", To: "L" }));
        Assert.True(double.IsFinite(found.Score!.Value));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void At_the_time_limit_it_gives_the_best_graph_so_far_with_a_warning(double missing)
    {
        var warnings = new List<string>();

        CausalGraph found = Discovery.ScoreGlobally(
            TestGraphs.Parse("A-->C", lone: "B"), TestTables.From("A-->C B-->C", missing: missing), new() { TimeLimit = TimeSpan.Zero }, new() { OnWarning = warnings.Add });

        Assert.Equal(["A --> C"], found.Text());
        Assert.NotNull(found.Score);
        Assert.Contains("time limit", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
