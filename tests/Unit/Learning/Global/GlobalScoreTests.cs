using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests.Learning;

public class GlobalScoreTests
{
    [Fact]
    public void Every_kind_of_move_changes_the_score_as_full_rescoring_does()
    {
        HashSet<(EdgeMark, EdgeMark, EdgeMark, EdgeMark)> kinds = [];
        int largestHead = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new SeededRandom(seed);
            ModelScore score = RandomScore(random, 8);
            var graph = new ScoredGraph(score, new(8), testPairs: seed % 2 == 0);
            for (int step = 0; step < 300; step++)
            {
                (int a, int b) = TestGraphs.Pairs(8).ElementAt(random.Next(28));
                Edge old = graph.Graph.Between(a, b), move = Climb.Forms(a, b)[Math.Max(0, random.Next(6) - 2)];
                if (!graph.Graph.StaysAncestralWith(move) || graph.Rise(move) is var rise && !double.IsFinite(rise))
                {
                    continue;
                }

                double before = graph.Score;
                graph.Apply(move);

                Assert.Equal(FullScore(score, graph.Graph, testPairs: seed % 2 == 0), graph.Score, 1e-6);
                Assert.Equal(graph.Score - before, rise, 1e-6);
                Assert.True(Mag.Complete(graph.Graph).SameAs(graph.Graph));
                kinds.Add((old.AtA, old.AtB, move.AtA, move.AtB));
                largestHead = Math.Max(largestHead, HeadsAndTails.Of(graph.Graph).All().Max(head => head.Head.Length));
            }
        }

        Assert.Equal((16, DistrictScore.LargestHead), (kinds.Count, largestHead));
    }

    [Fact]
    public void An_implied_edge_is_never_free()
    {
        MixedGraph notMaximal = TestGraphs.Parse("A<->B B<->C C<->D B-->D C-->A").Structure;
        ModelScore score = RandomScore(new(1), 4);

        Assert.Equal(double.PositiveInfinity, FullScore(score, notMaximal, testPairs: false));
        Assert.True(double.IsFinite(FullScore(score, Mag.Complete(notMaximal), testPairs: false)));
    }

    [Fact]
    public void Equivalent_graphs_have_the_same_sum_over_heads()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new SeededRandom(seed);
            ModelScore score = RandomScore(random, 5);
            MixedGraph mag = Mag.Complete(TestGraphs.RandomAncestral(random, 5));

            Assert.All(BruteForce.EquivalentGraphs(mag), other => Assert.Equal(SumOverHeads(mag), SumOverHeads(other), 1e-6));

            double SumOverHeads(MixedGraph graph) => HeadsAndTails.Of(graph).All().Sum(head => score.Head(head.Head, head.Tail));
        }
    }

    [Theory]
    [InlineData(1, 300)]
    [InlineData(7, 900)]
    [InlineData(20, 500)]
    [InlineData(200, 10)]
    [InlineData(200, 200)]
    [InlineData(990, 30)]
    [InlineData(900, 980)]
    [InlineData(1000, 400)]
    public void The_chance_fit_is_the_mean_over_shuffles(int rows, int ofLevel)
    {
        const int Total = 1000;
        double exact = Enumerable.Range(1, Math.Min(rows, ofLevel)).Where(count => rows - count <= Total - ofLevel).Sum(count =>
            Math.Exp(LogChoose(ofLevel, count) + LogChoose(Total - ofLevel, rows - count) - LogChoose(Total, rows)) * count * Math.Log((double)count * Total / (rows * ofLevel)));

        Assert.Equal(exact, ChanceFit.OfLevel(rows, ofLevel, Total), 0.003);

        static double LogChoose(int n, int k) => Enumerable.Range(0, k).Sum(i => Math.Log((n - i) / (i + 1.0)));
    }

    [Theory]
    [InlineData("A-->B B<->C D-->C", 1)]
    [InlineData("A-->B B-->C D-->C", -1)]
    public void The_evidence_tells_a_hidden_cause_from_a_direct_one(string edges, int sign) =>
        Assert.True(sign * HiddenCauseTest.Evidence(Scores.For(TestTables.From(edges, rows: 20_000)).CompleteIn([]), 1, 2, [0], [3]) > 10);

    [Fact]
    public void The_shuffle_check_subtracts_the_mean_information_of_real_shuffles()
    {
        var random = new SeededRandom(1);
        int[][] columns = TestTables.Draw(TestGraphs.Parse("A-->C B-->C").Structure, 120, random, levels: 5);
        Scores scores = Scores.For(TestTables.Of(columns));
        var models = new TableModels(TestTables.Of(columns), RunContext.Default);
        var graph = new ScoredGraph(models.Score(), TestGraphs.Parse("A-->C B-->C").Structure);
        double chance = Enumerable.Range(0, 1500).Average(_ =>
        {
            var shuffled = new int[120];
            foreach (int[] cell in Enumerable.Range(0, 120).GroupBy(row => columns[1][row]).Select(rows => rows.ToArray()))
            {
                int[] others = [.. cell];
                random.Shuffle<int>(others);
                cell.Zip(others).ToList().ForEach(pair => shuffled[pair.First] = columns[0][pair.Second]);
            }

            return Scores.For(TestTables.Of([shuffled, columns[1], columns[2]])).CompleteIn([]).Information(0, 2, [1]);
        });

        double evidence = ShuffleCheck.Evidence(models, graph, Edge.Directed(0, 2));

        Assert.Equal(scores.CompleteIn([]).Information(0, 2, [1]) - chance - graph.CostOf(Edge.Directed(0, 2)), evidence, 0.4);
    }

    private static ModelScore RandomScore(SeededRandom random, int count) =>
        new TableModels(TestTables.Of(TestTables.Draw(TestGraphs.RandomAncestral(random, count), 500, random, levels: 2)), RunContext.Default).Score();

    // The heads come from the general enumeration, which is itself checked against the paper's definition.
    private static double FullScore(ModelScore score, MixedGraph graph, bool testPairs) =>
        DistrictScore.OfHeads(score, graph, [.. HeadsAndTails.Of(graph).All()], testPairs)
        + graph.Edges().Select((edge, i) => score.PairCost(edge.A, edge.B) + score.ChoiceCost(i + 1) + (edge.IsBidirected ? ScoredGraph.HiddenCauseCost : 0)).Sum();
}
