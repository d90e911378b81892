using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

public class EdgeQueriesTests
{
    [Theory]
    [InlineData("", "A o-> B|A o-o D|B <-> C|C --> D")]
    [InlineData("a", "A o-> B|A o-o D")]
    [InlineData("A B C", "A o-> B|B <-> C")]
    public void One_name_selects_its_edges_and_several_the_edges_among_them(string names, string edges) =>
        Assert.Equal(edges.Split('|'), EdgeQueries.Present(GraphFiles.Fixture, names.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Select(edge => edge.ToString()));

    [Fact]
    public void Every_absent_pair_has_one_reason()
    {
        IReadOnlyList<GraphChange> removed = EdgeQueries.Removed(GraphFiles.Sample, []);
        Assert.Equal(45 - GraphFiles.Sample.Edges.Count, removed.Count);
        Assert.All(removed, change => Assert.True(change.Score <= 0));
        Assert.Equal(["Errors"], Assert.Single(EdgeQueries.Removed(GraphFiles.Sample, ["Outage", "Latency"])).SeparatingSet);
    }

    [Fact]
    public void The_stage_that_removed_the_edge_is_named()
    {
        CausalGraph graph = Discovery.ToPag(Discovery.ScoreNodes(CausalGraph.Parse(["Backup --> Outage", "Errors --> Outage"]), GraphFiles.Sample.Data));
        Assert.Equal([GraphStage.Given, GraphStage.NodeScore], EdgeQueries.Removed(graph, ["Backup"]).Select(change => change.Stage));
    }

    [Fact]
    public void The_levels_that_go_together_are_counted_from_the_rows()
    {
        // 30 of the 40 rows with the first level 1 have the second level 1, against 40 of all 200.
        int[] first = [.. Enumerable.Range(0, 200).Select(row => row < 40 ? 1 : 0)], second = [.. Enumerable.Range(0, 200).Select(row => row is >= 10 and < 50 ? 1 : 0)];
        LevelAssociation association = Assert.Single(Discovery.Miic(TestTables.Of([first, second], ["A", "B"])).Edges).Association!;
        Assert.Equal((30, 3.75), (association.Rows, association.Lift));
        Assert.Equal("A = L1 goes with B = L1, 3.8 times as often as expected", association.ToString());
    }
}
