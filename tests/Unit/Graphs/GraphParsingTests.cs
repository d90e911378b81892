namespace CausalDiscovery.Tests.Graphs;

public class GraphParsingTests
{
    [Theory]
    [InlineData("A --> B", "A --> B")]
    [InlineData("A<--B", "B --> A")]
    [InlineData(" CPU Load <-o Foo ", "Foo o-> CPU Load")]
    [InlineData("b <-> a", "a <-> b")]
    [InlineData("A o-- B", "B --o A")]
    public void An_edge_is_written_pointing_right(string text, string expected) => Assert.Equal([expected], CausalGraph.Parse([text]).Text());

    [Theory]
    [InlineData("InvalidEdge", "A -> B")]
    [InlineData("InvalidEdge", "Foo->B")]
    [InlineData("InvalidEdge", "A<-->B")]
    [InlineData("InvalidEdge", "A --> B --> C")]
    [InlineData("SelfLoop", "A --> A")]
    [InlineData("ConflictingEdges", "A --> B", "B --> A")]
    public void What_is_not_one_clear_edge_is_refused(string id, params string[] edges) =>
        Assert.Equal(id, Assert.Throws<CausalDiscoveryException>(() => CausalGraph.Parse(edges)).Id);
}
