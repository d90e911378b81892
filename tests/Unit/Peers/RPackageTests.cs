using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Peers;

/// <summary>The paper's method against the authors' R packages, on the project's own networks. answers.R recorded what they gave.</summary>
public class RPackageTests
{
    private static readonly string[][] Graphs = [.. SuiteCases.Records("tests/Unit/Peers/graphs.csv")];

    public static TheoryData<string> Cases { get; } = [.. Graphs.Select(record => record[0]).Distinct()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Miic_gives_the_graph_of_the_package(string name) => Assert.Equal(Recorded(name, "miic").Text(), Discovery.Miic(Table(name)).Text());

    [Theory]
    [MemberData(nameof(Cases))]
    public void Search_and_score_keeps_the_links_that_the_package_keeps(string name)
    {
        CausalGraph found = Discovery.OrientEdges(Discovery.ScoreNodes(Discovery.Miic(Table(name))));

        Assert.Equal(Links(Recorded(name, "search-and-score")), Links(found));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Information_is_that_of_the_package(string name)
    {
        CategoricalData data = Table(name);
        string[][] records = [.. SuiteCases.Records("tests/Unit/Peers/information.csv").Where(record => record[0] == name)];
        Assert.NotEmpty(records);
        foreach (string[] record in records)
        {
            (int x, int y) = (Index(record[1]), Index(record[2]));
            int[] given = [.. record[3].Split(';', StringSplitOptions.RemoveEmptyEntries).Select(Index)];
            RowScope rows = Scores.For(data).CompleteIn(given, x, y);
            double regularized = rows.Regularized(x, y, given, Complexity.Nml);

            // The package gives 0 for both where the pair is independent given the others.
            bool isIndependent = given.Length > 0 && regularized <= 0;
            Assert.Equal(Number(record[4]), isIndependent ? 0 : rows.Information(x, y, given), 1e-6);
            Assert.Equal(Number(record[5]), isIndependent ? 0 : regularized, 1e-6);
        }

        int Index(string variable) => Names.Require(data.Variables, variable);
    }

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static CategoricalData Table(string name) => SuiteCases.Table(SuiteCases.OfNetwork(name));

    private static CausalGraph Recorded(string name, string method) =>
        CausalGraph.Parse(Graphs.Single(record => record[0] == name && record[1] == method)[2].Split(';'));

    private static string[] Links(CausalGraph graph) =>
        [.. graph.Edges.Select(edge => string.Join(' ', new[] { edge.From, edge.To }.Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal)];
}
