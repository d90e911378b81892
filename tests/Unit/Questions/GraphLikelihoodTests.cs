using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Tests.Graphs;

namespace CausalDiscovery.Tests.Evaluation;

public sealed class GraphLikelihoodTests
{
    private const double Close = 1e-9;

    [Fact]
    public void It_is_theorem_1_summed_subset_by_subset_with_appendix_Ds_BIC()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 40; trial++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(random, 5, 0.6, 0.6);
            int[][] columns = [.. Enumerable.Range(0, 5).Select(node => TestTables.Noise(100, 2 + (node % 3), random))];
            int[][] sets = [.. Enumerable.Range(1, 31).Select(set => BruteForce.Members(set).ToArray()).Where(set => HeadsAndTailsTests.IsAcConnected(graph, set))];
            double crossEntropy = -sets.Sum(set => Math.Pow(-1, set.Length) * PlainEntropy.Information(columns, set));
            double correction = sets.Sum(set => Math.Pow(-1, set.Length) * set.Aggregate(Math.Log(100) / 2, (product, node) => product * (1 - columns[node].Distinct().Count())));

            GraphLikelihood likelihood = GraphLikelihood.Of(graph.Named(), TestTables.Of(columns));
            Assert.Equal(crossEntropy, likelihood.CrossEntropy, Close);
            Assert.Equal(-100 * crossEntropy, likelihood.LogLikelihood, 1e-7);
            Assert.Equal((100 * crossEntropy) + correction, likelihood.Bic, 1e-7);
        }
    }

    [Fact]
    public void A_DAGs_is_the_sum_of_its_conditional_entropies()
    {
        var random = new SeededRandom(2);
        for (int trial = 0; trial < 30; trial++)
        {
            MixedGraph dag = TestGraphs.RandomAncestral(random, 7, bidirected: 0);
            int[][] columns = TestTables.Draw(dag, 200, random);
            double expected = Enumerable.Range(0, 7).Sum(node => PlainEntropy.Of(columns, [node, .. dag.Parents(node)]) - PlainEntropy.Of(columns, dag.Parents(node)));
            Assert.Equal(expected, GraphLikelihood.Of(dag.Named(), TestTables.Of(columns)).CrossEntropy, Close);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Equivalent_graphs_and_their_PAG_have_equal_likelihood(double missing)
    {
        var random = new SeededRandom(3);
        int others = 0;
        for (int trial = 0; trial < 15; trial++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(random, 5, 0.5, 0.5);
            CategoricalData data = TestTables.Of(TestTables.Draw(graph, 300, random, missing: missing));
            GraphLikelihood expected = GraphLikelihood.Of(graph.Named(), data);
            foreach (CausalGraph other in BruteForce.EquivalentGraphs(Mag.Complete(graph)).Select(mag => mag.Named()).Append(Discovery.ToPag(graph.Named())))
            {
                others++;
                GraphLikelihood found = GraphLikelihood.Of(other, data);
                Assert.Equal(expected.CrossEntropy, found.CrossEntropy, Close);
                Assert.Equal(expected.ParameterCount, found.ParameterCount);
            }
        }

        Assert.True(others > 100);
    }

    [Fact]
    public void On_an_exact_distribution_of_the_model_the_cross_entropy_is_the_entropy()
    {
        var random = new SeededRandom(4);
        int confounded = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            // Eight binary variables whose probabilities are eighths: each joint state has a whole number of 8^8 rows.
            MixedGraph dag = TestGraphs.RandomAncestral(random, 8, 0.35, 0);
            int[][] eighths = [.. Enumerable.Range(0, 8).Select(_ => Enumerable.Range(0, 256).Select(_ => 1 + random.Next(7)).ToArray())];
            int[] weights = [.. Enumerable.Range(0, 256).Select(state => Enumerable.Range(0, 8).Aggregate(1, (weight, node) =>
            {
                int chance = eighths[node][state & dag.Parents(node).Sum(parent => 1 << parent)];
                return weight * (BruteForce.Has(state, node) ? chance : 8 - chance);
            }))];
            int[][] columns = [.. Enumerable.Range(0, 8).Select(node => Enumerable.Range(0, 256).Select(state => (state >> node) & 1).ToArray())];
            int[] observed = [.. dag.TopologicalOrder()![2..].Order()];
            CausalGraph mag = Marginal.MagOf(dag, observed).Named();
            confounded += mag.Edges.Any(edge => edge.Type == "<->") ? 1 : 0;

            CategoricalData data = TestTables.Of([.. observed.Select(node => columns[node])], weights: weights);
            Assert.Equal(PlainEntropy.Of(columns, observed, weights), GraphLikelihood.Of(mag, data).CrossEntropy, Close);
        }

        Assert.True(confounded > 40);
    }

    [Fact]
    public void Missing_values_leave_the_complete_rows_with_a_warning()
    {
        var warnings = new List<string>();
        CausalGraph graph = new MixedGraph(3, Edge.Directed(0, 1)).Named();
        GraphLikelihood found = GraphLikelihood.Of(graph, TestTables.Of([[0, 0, 1, 1, 2], [0, 0, 1, 1, 0], [0, 0, 0, 0, TestTables.Missing]]), new() { OnWarning = warnings.Add });
        Assert.Equal(Math.Log(2), found.CrossEntropy, Close);
        Assert.Equal((4, 3.0), (found.Rows, found.ParameterCount));
        Assert.Contains("4 of 5 rows", Assert.Single(warnings), StringComparison.Ordinal);

        CategoricalData sparse = TestTables.Of([[0, 1, TestTables.Missing], [0, TestTables.Missing, 1], [TestTables.Missing, 0, 1]]);
        Assert.Equal("TooFewCompleteRows", Assert.Throws<CausalDiscoveryException>(() => GraphLikelihood.Of(graph, sparse)).Id);
    }

    [Fact]
    public void A_huge_district_is_refused_but_a_huge_family_is_not()
    {
        var random = new SeededRandom(5);
        int[][] columns = [.. Enumerable.Range(0, 200).Select(_ => TestTables.Noise(50, 2, random))];
        CausalGraph Star(Func<int, int, Edge> edge) => new MixedGraph(200, Enumerable.Range(1, 199).Select(node => edge(node, 0))).Named();

        Assert.Equal("DistrictTooLarge", Assert.Throws<CausalDiscoveryException>(() => GraphLikelihood.Of(Star(Edge.Bidirected), TestTables.Of(columns))).Id);
        Assert.Equal(Enumerable.Range(1, 199).Sum(node => PlainEntropy.Of(columns, [node])), GraphLikelihood.Of(Star(Edge.Directed), TestTables.Of(columns)).CrossEntropy, Close);
    }
}
