using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Evaluation;

public sealed class MeasureTests
{
    private const int Rows = 400;
    private const double Close = 1e-7;

    private static readonly CausalGraph Confounded = TestGraphs.Parse("A-->B B<->C D-->C", "E");
    private static readonly int[][] Columns = TestTables.Draw(Confounded.Structure, Rows, new(1));
    private static readonly CategoricalData Table = TestTables.Of(Columns, Confounded.Variables);

    [Theory]
    [InlineData("A", "")]
    [InlineData("B", "AC")]
    [InlineData("AB", "")]
    [InlineData("AC", "BE")]
    [InlineData("ABC", "")]
    [InlineData("ABCD", "E")]
    public void Information_follows_inclusion_and_exclusion_and_BIC_appendix_D(string variables, string given)
    {
        double expected = Rows * PlainEntropy.Information(Columns, Positions(variables), Positions(given));
        MutualInformation found = MutualInformation.Of(Table, Letters(variables), Letters(given), Complexity.Bic);
        Assert.Equal(expected, found.Information, Close);
        Assert.Equal(expected - (Math.Pow(1 - 3, variables.Length) * Math.Pow(3, given.Length) * Math.Log(Rows) / 2), found.Regularized, Close);
    }

    [Fact]
    public void NML_gives_the_node_score_for_one_variable_and_MIICs_information_for_two()
    {
        RowScope rows = Scores.For(Table).CompleteIn([]);
        Assert.Equal(rows.Node(1, [0], Complexity.Nml), MutualInformation.Of(Table, ["B"], ["A"]).Regularized, Close);
        Assert.Equal(rows.Regularized(0, 2, [1], Complexity.Nml), MutualInformation.Of(Table, ["A", "C"], ["B"]).Regularized, Close);
    }

    [Fact]
    public void NML_for_three_is_the_mean_of_MIICs_three_readings_in_any_order()
    {
        double Reading(string x, string y, string z) => MutualInformation.Of(Table, [x, y]).Regularized - MutualInformation.Of(Table, [x, y], [z]).Regularized;
        double found = MutualInformation.Of(Table, ["A", "B", "C"]).Regularized;
        Assert.Equal((Reading("A", "B", "C") + Reading("A", "C", "B") + Reading("B", "C", "A")) / 3, found, Close);
        Assert.Equal(found, MutualInformation.Of(Table, ["C", "A", "B"]).Regularized);
    }

    [Fact]
    public void Exclusive_or_has_minus_one_bit_on_the_rows_that_are_complete()
    {
        MutualInformation found = MutualInformation.Of(TestTables.Of([[0, 0, 1, 1, 1], [0, 1, 0, 1, 1], [0, 1, 1, 0, TestTables.Missing]]), ["*"]);
        Assert.Equal(4, found.Rows);
        Assert.Equal(-Math.Log(2), found.PerRow, Close);
    }

    [Theory]
    [InlineData("AA", "", "RepeatedVariable")]
    [InlineData("AB", "B", "RepeatedVariable")]
    [InlineData("AZ", "", "UnknownVariable")]
    [InlineData("", "A", "NoVariables")]
    public void Senseless_sets_are_refused(string variables, string given, string id) =>
        Assert.Equal(id, Assert.Throws<CausalDiscoveryException>(() => MutualInformation.Of(Table, Letters(variables), Letters(given))).Id);

    [Fact]
    public void Too_many_variables_are_refused()
    {
        CategoricalData wide = TestTables.Of([.. Enumerable.Repeat(Columns[0], MutualInformation.MostVariables + 1)]);
        Assert.Equal("TooManyVariables", Assert.Throws<CausalDiscoveryException>(() => MutualInformation.Of(wide, ["*"])).Id);
    }

    [Fact]
    public void Edge_scores_are_tables_1_and_2()
    {
        double Entropy(string variable, string given) => Rows * PlainEntropy.Information(Columns, Positions(variable), Positions(given));
        double parameter = Math.Log(Rows) / 2;
        EdgeScore score = Assert.Single(EdgeScore.Of(Confounded, ["B"], ["C"], Table, Complexity.Bic));

        Assert.Equal(("<->", "A", "D"), (score.Type, Assert.Single(score.FromGiven), Assert.Single(score.ToGiven)));
        Assert.Equal((12 * parameter) - Entropy("BC", "D"), score.Forward, Close);
        Assert.Equal((12 * parameter) - Entropy("BC", "A"), score.Backward, Close);
        Assert.Equal((36 * parameter) - Entropy("BC", "AD"), score.Bidirected, Close);
        Assert.Equal(Entropy("B", "A") + Entropy("C", "D") + (12 * parameter), score.PairUnlinked, Close);
        Assert.Equal(Entropy("B", "A") + Entropy("C", "BD") + (24 * parameter), score.PairForward, Close);
        Assert.Equal(Entropy("B", "AC") + Entropy("C", "D") + (24 * parameter), score.PairBackward, Close);
    }

    [Fact]
    public void The_best_orientation_is_the_true_one_from_either_end_and_a_tie_where_none_can_be_told()
    {
        CategoricalData many = TestTables.Of(TestTables.Draw(Confounded.Structure, 30_000, new(2)), Confounded.Variables);
        Assert.Equal(["-->", "<->", "-->"], EdgeScore.Of(Confounded, data: many).Select(score => score.Best));
        Assert.Equal("<--", EdgeScore.Of(Confounded, ["B"], ["A"], many)[0].Best);
        EdgeScore unlinked = EdgeScore.Of(Confounded, ["A"], ["E"], many)[0];
        Assert.Equal((null, "tie"), (unlinked.Type, unlinked.Best));
    }

    [Fact]
    public void A_best_orientation_that_would_close_a_cycle_is_flagged()
    {
        // Turned, A --> C would be conditioned on nothing and so look far stronger.
        CausalGraph triangle = TestGraphs.Parse("A-->B B-->C A-->C");
        CategoricalData chain = TestTables.Of(TestTables.Draw(TestGraphs.Parse("A-->B B-->C").Structure, 2000, new(3)), triangle.Variables);
        EdgeScore flagged = Assert.Single(EdgeScore.Of(triangle, data: chain), score => score.BestClosesCycle);
        Assert.Equal(("A --> C", "<--"), (flagged.ToString(), flagged.Best));
    }

    [Fact]
    public void A_learned_PAG_is_scored_in_the_graph_that_it_came_from()
    {
        CausalGraph learned = Discovery.OrientEdges(TestGraphs.Parse("C-->B B-->A"), Table);
        Assert.Equal(
            EdgeScore.Of(learned, ["*"], ["*"]).Select(score => (score.Forward, score.PairUnlinked)),
            EdgeScore.Of(Discovery.ToPag(learned), ["*"], ["*"]).Select(score => (score.Forward, score.PairUnlinked)));
    }

    private static string[] Letters(string text) => [.. text.Select(letter => letter.ToString())];

    private static int[] Positions(string text) => [.. text.Select(letter => letter - 'A')];
}
