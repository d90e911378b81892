using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

public class TetradTextTests
{
    [Fact]
    public void It_is_written_as_both_tetrad_and_causal_learn_read_it() => Assert.Equal(
        "Graph Nodes:\nA;B;C;D;E\n\nGraph Edges:\n1. B o-> A\n2. B <-> C\n3. D --o C\n",
        GraphFile.ToText(TestGraphs.Parse("A<-oB C<->B Co--D", lone: "E"), GraphFormat.Tetrad));

    [Fact]
    public void Writing_it_counts_no_evidence()
    {
        var graph = new CausalGraph(["A", "B"], TestGraphs.Parse("A-->B").Structure, new GraphOrigin(GraphStage.Miic) { Data = GraphFiles.Sample.Data }, (_, _) => throw new InvalidOperationException());
        Assert.EndsWith("1. A --> B\n", GraphFile.ToText(graph, GraphFormat.Tetrad), StringComparison.Ordinal);
    }

    [Fact]
    public void Names_that_it_cannot_hold_are_renamed_apart_and_reported()
    {
        (string text, List<string> warnings) = CausalGraph.Parse(["a b --> a_b", "a;b --> (L)"], ["温度"]).Written(GraphFormat.Tetrad);
        Assert.Equal("Graph Nodes:\n_L_;a_b_2;a_b_3;a_b;温度\n\nGraph Edges:\n1. a_b_2 --> a_b\n2. a_b_3 --> _L_\n", text);
        Assert.Contains("'(L)' as '_L_', 'a b' as 'a_b_2', 'a;b' as 'a_b_3'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Names_that_look_like_its_syntax_come_back()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 40; trial++)
        {
            CausalGraph pag = GraphFiles.RandomPag(random, ["dd", "1.", "-->", "[a", "x:", "Graph", "2"], density: 0.5);
            Assert.Equal(pag.Text(), pag.Through(GraphFormat.Tetrad).Text());
        }
    }

    [Fact]
    public void All_that_tetrad_writes_is_read()
    {
        CausalGraph graph = GraphFile.Parse(
            """
            Graph Nodes:
            A,B;(L);CPU Load

            Graph Edges:

            1. B <-o A [A o-> B]:0.7000;[B --> A]:0.2000;[no edge]:0.1000;[edge]:0.9000
            L --> B dd nl
            3. A ... L
            4. CPU Load --> New

            Graph Attributes:
            Score: 12.5

            Ambiguous triples (i.e. list of triples for which there is ambiguous data about whether they are colliders or not):
            <A, B, L>
            """,
            GraphFormat.Tetrad);
        Assert.Equal(["A o-> B", "CPU Load --> New", "L --> B"], graph.Text());
        Assert.Equal((0.9, 0.7, 0.2), (graph.Edges[0].Stability, graph.Edges[0].TypeShares!["o->"], graph.Edges[0].TypeShares!["<--"]));
        Assert.EndsWith("1. A o-> B [A o-> B]:0.7000;[A <-- B]:0.2000;[no edge]:0.1000;[edge]:0.9000", GraphFile.ToText(graph, GraphFormat.Tetrad).Split('\n')[4], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0,9000", "0,0001", "0,9001")]
    [InlineData("\u0660\u066B\u0669", "0.0001", "0.9001")]
    public void Shares_are_read_in_any_culture(string first, string second, string linked)
    {
        string text = $"Graph Nodes:\nA;B\n\nGraph Edges:\n1. A o-> B [A o-> B]:{first};[A <-> B]:{second};[edge]:{linked}";
        CausalEdge edge = GraphFile.Parse(text, GraphFormat.Tetrad).Edges[0];
        Assert.Equal((0.9001, 0.9, 0.0001), (edge.Stability, edge.TypeShares!["o->"], edge.TypeShares["<->"]));
    }

    [Theory]
    [InlineData("1. A -> B", "line 5: '1. A -> B' is not an edge", "InvalidGraphFile")]
    [InlineData("1. A -> B:", "line 5: '1. A -> B:' is not an edge", "InvalidGraphFile")]
    [InlineData("1. A --> B --> C", "line 5", "InvalidGraphFile")]
    [InlineData("1. A -->", "line 5", "InvalidGraphFile")]
    [InlineData("1. A --> A", "to itself", "SelfLoop")]
    [InlineData("1. A --> B\n2. A <-> B", "the same pair", "ConflictingEdges")]
    [InlineData("\nGraph Nodes:\nC", "second graph", "InvalidGraphFile")]
    public void A_faulty_edge_is_refused(string edges, string part, string id) => GraphFiles.Refused($"Graph Nodes:\nA;B\n\nGraph Edges:\n{edges}", GraphFormat.Tetrad, part, id);
}
