using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class PaperStepTests
{
    [Theory]
    [InlineData(Complexity.Nml)]
    [InlineData(Complexity.Bic)]
    public void The_best_parent_set_is_the_best_of_all_subsets(Complexity complexity)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new SeededRandom(seed);
            Scores scores = Scores.For(TestTables.Of(TestTables.Draw(TestGraphs.RandomAncestral(random, 8, density: 0.6), 600, random, levels: 2)));
            double lowest = Enumerable.Range(0, 1 << 7).Min(set => scores.CompleteIn([]).Node(7, [.. BruteForce.Members(set)], complexity));

            int[] best = new BestParentSet(scores, 7, complexity, RunContext.Default).Among([0, 1, 2, 3, 4, 5, 6]);

            Assert.Equal(lowest, scores.CompleteIn([]).Node(7, best, complexity), 1e-8);
        }
    }

    [Fact]
    public void Step_1_removes_an_edge_that_both_ends_reject()
    {
        CausalGraph graph = Discovery.ScoreNodes(TestGraphs.Parse("A-->B B-->C A-->D C-->D"), TestTables.From("A-->B B-->C", lone: "D"));

        Assert.Equal(["A --> B", "B --> C"], graph.Text());
        Assert.All(graph.Changes, change => Assert.True(change is { Kind: ChangeKind.Removed, Score: < 0 }));
    }

    [Fact]
    public void Step_2_finds_a_hidden_cause_and_gives_the_three_scores()
    {
        CausalGraph graph = Discovery.OrientEdges(TestGraphs.Parse("A-->B B-->C D-->C"), TestTables.From("A-->B B<->C D-->C", rows: 60_000));

        GraphChange change = Assert.Single(graph.Changes);
        Assert.Equal(("-->", "<->"), (change.Before, change.After));
        Assert.Equal(change.Scores["-->"] - change.Scores["<->"], change.Score);
    }

    [Fact]
    public void Equivalent_orientations_score_the_same()
    {
        OrientationScores scores = OrientationScores.Of(Scores.For(TestTables.From("A-->B A-->C B-->C")), 1, 2, [0], [0], Complexity.Nml);

        Assert.Equal(scores.Forward, scores.Backward, 1e-9);
        Assert.Equal(scores.Forward, scores.Bidirected, 1e-9);
    }

    [Fact]
    public void Any_graph_comes_out_ancestral_and_is_left_as_it_was()
    {
        EdgeMark[] marks = [EdgeMark.Tail, EdgeMark.Arrow, EdgeMark.Circle];
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new SeededRandom(seed);
            CategoricalData data = TestTables.Of(TestTables.Draw(TestGraphs.RandomAncestral(random, 7), 500, random, missing: seed % 2 * 0.1));
            Edge[] edges = [.. TestGraphs.Pairs(7).Where(_ => random.Next(3) > 0).Select(pair => new Edge(pair.A, pair.B, marks[random.Next(3)], marks[random.Next(3)]))];
            CausalGraph start = new MixedGraph(7, edges).Named();

            Assert.True(BruteForce.IsAncestral(Discovery.ScoreNodes(start, data).Structure));
            Assert.True(BruteForce.IsAncestral(Discovery.OrientEdges(start, data).Structure));
            Assert.Equal(edges, start.Structure.Edges());
        }
    }

    [Fact]
    public void A_graph_without_data_says_how_to_give_it() =>
        Assert.Equal("GraphHasNoData", Assert.Throws<CausalDiscoveryException>(() => Discovery.ScoreNodes(TestGraphs.Parse("A-->B"))).Id);

    [Fact]
    public void A_variable_that_the_data_lacks_is_named() => Assert.Contains(
        "'Z'", Assert.Throws<CausalDiscoveryException>(() => Discovery.ScoreNodes(TestGraphs.Parse("A-->Z"), TestTables.From("A-->B"))).Message, StringComparison.Ordinal);
}
