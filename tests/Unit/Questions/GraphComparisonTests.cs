using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Tests.Evaluation;

public sealed class GraphComparisonTests
{
    [Theory]
    [InlineData("Ao-oB", "A-->B", true)]
    [InlineData("Ao-oB", "A<->B", true)]
    [InlineData("Ao->B", "A-->B", true)]
    [InlineData("A-->B", "Ao->B", true)]
    [InlineData("Ao->B", "A<->B", false)]
    [InlineData("Ao->B", "B-->A", false)]
    [InlineData("A-->B", "A---B", false)]
    [InlineData("A<->B", "A-->B", false)]
    public void An_edge_is_right_if_the_true_one_has_its_arrowheads_or_none(string truth, string found, bool isRight)
    {
        GraphComparison comparison = GraphComparison.Of(TestGraphs.Parse(truth), TestGraphs.Parse(found));
        Assert.Equal((isRight ? 1.0 : 0, 1.0, 0, 1), (comparison.F, comparison.SkeletonF, comparison.Missed, comparison.Distance));
    }

    [Fact]
    public void An_edge_that_points_wrongly_is_wrong_but_not_missed()
    {
        GraphComparison found = GraphComparison.Of(TestGraphs.Parse("A-->B B<->C C-->D D-->E"), TestGraphs.Parse("A-->B B<->C D-->C A<->E B-->E"));
        Assert.Equal((2, 3, 1, 4), (found.Right, found.Wrong, found.Missed, found.Distance));
        Assert.Equal((2 / 5.0, 2 / 3.0, 0.5), (found.Precision, found.Recall, found.F));
        Assert.Equal((3 / 5.0, 3 / 4.0, 2 / 3.0), (found.SkeletonPrecision, found.SkeletonRecall, found.SkeletonF));
        Assert.Equal((2, 1, 1), (found.Bidirected, found.BidirectedRight, found.BidirectedInReference));
        Assert.Equal(["Added: A <-> E", "Added: B --> E", "Turned: D --> C (was C --> D)", "Removed: D --> E"], found.GetDifferences().Select(pair => pair.ToString()));
    }

    [Fact]
    public void Edges_at_a_variable_that_one_graph_lacks_are_differences_with_a_warning()
    {
        var warnings = new List<string>();
        GraphComparison found = GraphComparison.Of(TestGraphs.Parse("A-->B B-->C"), TestGraphs.Parse("B-->C C-->D"), new() { OnWarning = warnings.Add });
        Assert.Equal(["Removed: A --> B", "Added: C --> D"], found.GetDifferences().Select(pair => pair.ToString()));
        Assert.Equal(["Only the reference has 'A'", "Only the compared graph has 'D'"], warnings.Select(warning => warning.Split('.')[0]));
    }
}
