using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class MiicTests
{
    [SharedTheory]
    [InlineData("alarm-h0-n1000-s1")]
    [InlineData("alarm-h20-n250-s2")]
    [InlineData("insurance-h10-n5000-s1")]
    [InlineData("barley-h10-n1000-s3")]
    [InlineData("mildew-h20-n1000-s4")]
    [InlineData("insurance-h10-n5000-s1-m20")]
    public void Gives_the_graph_of_the_R_package(string name) =>
        Assert.Equal(ReferenceCases.PeerGraph(name, "miic").Text(), Discovery.Miic(TableReader.Read(ReferenceCases.Csv(name))).Text());

    [Theory]
    [InlineData(Consistency.Orientation, Complexity.Nml)]
    [InlineData(Consistency.Skeleton, Complexity.Bic)]
    [InlineData(Consistency.None, Complexity.Nml)]
    public void Finds_a_collider_and_propagates_from_it(Consistency consistency, Complexity complexity)
    {
        CausalGraph graph = Discovery.Miic(TestTables.From("A-->C B-->C C-->D"), new() { Consistency = consistency, Complexity = complexity });

        Assert.Equal(["A --> C", "B --> C", "C --> D"], graph.Text());
        Assert.All(graph.Edges, edge => Assert.True(edge is { ToProbability: > 0.9, FromProbability: <= 0.5 }));
    }

    [Fact]
    public void Without_orientation_every_edge_is_undirected() =>
        Assert.Equal(["A --- C", "B --- C"], Discovery.Miic(TestTables.From("A-->C B-->C"), new() { NoOrientation = true }).Text());

    [Fact]
    public void A_removed_edge_names_what_separates_it()
    {
        CausalGraph graph = Discovery.Miic(TestTables.From("A-->B A-->C B-->D C-->D"));

        GraphChange change = graph.Changes.Single(change => (change.From, change.To) == ("A", "D"));
        Assert.Equal(["B", "C"], change.SeparatingSet.Order());
        Assert.True(change.Score <= 0);
        Assert.Equal(change.Scores["Alone"], change.Contributions.Sum(contribution => contribution.Information), 1e-6);
    }

    [Fact]
    public void Columns_never_seen_together_get_no_edge_and_each_edge_has_its_rows()
    {
        int[] values = TestTables.Noise(400, 2, new(1));
        CategoricalData data = TestTables.Of([[.. values.Select((cell, row) => row < 100 ? cell : -1)], [.. values.Select((cell, row) => row < 100 ? -1 : cell)], values], ["A", "B", "C"]);

        foreach (DiscoveryMethod method in Enum.GetValues<DiscoveryMethod>())
        {
            Assert.Equal([("A", "C", 100), ("B", "C", 300)], Discovery.Learn(data, method).Edges.Select(edge => (edge.From, edge.To, edge.Rows!.Value)));
        }
    }

    [Theory]
    [InlineData(1, 500, "fewer than two columns")]
    [InlineData(2, 12, "with 12 rows")]
    [InlineData(200, 300, "too few rows for each level")]
    [InlineData(3, 5000, "than chance gives")]
    public void An_empty_graph_is_explained(int levels, int rows, string reason)
    {
        var warnings = new List<string>();
        int[] first = [.. Enumerable.Range(0, rows).Select(row => row % levels)], second = [.. Enumerable.Range(0, rows).Select(row => row / levels % 2)];

        Discovery.Miic(TestTables.Of([first, second]), context: new() { OnWarning = warnings.Add });

        Assert.Contains(reason, Assert.Single(warnings), StringComparison.Ordinal);
    }
}
