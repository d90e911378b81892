using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Evaluation;

public sealed class NetworkSamplerTests
{
    private static readonly BayesianNetwork Incidents = BayesianNetwork.Read(Path.ChangeExtension(TestTables.SamplePath, "bif"));

    [Fact]
    public void Each_variable_follows_its_table()
    {
        Dictionary<string, string[]> cells = Cells(Incidents.Sample(60_000));
        Dictionary<string, List<string>> levels = Incidents.Nodes.ToDictionary(node => node.Name, node => node.Levels.ToList());
        foreach (NetworkNode node in Incidents.Nodes)
        {
            var groups = Enumerable.Range(0, 60_000).GroupBy(
                row => node.Parents.Aggregate(0, (index, parent) => (index * levels[parent].Count) + levels[parent].IndexOf(cells[parent][row])),
                row => cells[node.Name][row]);
            foreach (IGrouping<int, string> group in groups)
            {
                Assert.All(node.Levels, (level, code) => AssertBinomial(group.Count(cell => cell == level), group.Count(), node.Probabilities[(group.Key * node.Levels.Count) + code]));
            }
        }
    }

    [Fact]
    public void Hundreds_of_levels_are_drawn_in_proportion_and_impossible_ones_never()
    {
        int[] levels = [.. Enumerable.Range(0, 400)];
        BayesianNetwork network = BifReaderTests.Parse(
            $"variable A {{ type discrete [400] {{ {string.Join(',', levels)} }}; }} probability (A) {{ table {string.Join(',', levels.Select(level => $"{level % 2 * 5}e-3"))}; }}");
        ILookup<string, string> drawn = Cells(network.Sample(100_000))["A"].ToLookup(cell => cell);
        Assert.Equal(200, drawn.Count);
        Assert.All(levels, level => AssertBinomial(drawn[$"{level}"].Count(), 100_000, level % 2 * 0.005));
    }

    [Fact]
    public void A_row_depends_on_the_seed_and_its_number_alone()
    {
        Dictionary<string, string[]> whole = Cells(Incidents.Sample(9000, 7, context: new() { Threads = 1 }));
        Dictionary<string, string[]> part = Cells(Incidents.Sample(5000, 7, ["Network*"], new() { Threads = 5 }));
        Assert.Equal(["NetworkFault"], whole.Keys.Except(part.Keys));
        Assert.All(part, column => Assert.Equal(whole[column.Key][..5000], column.Value));
        Assert.NotEqual(whole["Load"], Cells(Incidents.Sample(9000, 8))["Load"]);
        Assert.NotEqual(whole["Load"][..2048], whole["Load"][2048..4096]);
    }

    [Fact]
    public void The_hidden_cause_shows_in_the_true_PAG() =>
        Assert.Equal(["Latency <-> ReplicaLag"], Discovery.ToPag(GraphTheory.ToMag(Incidents.Graph, ["NetworkFault"])).Text().Where(edge => edge.Contains("<->", StringComparison.Ordinal)));

    [Theory]
    [InlineData(0, "Load", "InvalidSampleSize")]
    [InlineData(int.MaxValue, "Load", "InvalidSampleSize")]
    [InlineData(10, "*", "AllVariablesHidden")]
    [InlineData(10, "Lode", "UnknownVariable")]
    public void A_sample_that_cannot_be_drawn_is_refused(int count, string hidden, string id) =>
        Assert.Equal(id, Assert.Throws<CausalDiscoveryException>(() => Incidents.Sample(count, hidden: [hidden])).Id);

    private static void AssertBinomial(int found, int trials, double chance) =>
        Assert.Equal(trials * chance, found, 5 * Math.Sqrt(trials * chance * (1 - chance)));

    private static Dictionary<string, string[]> Cells(CategoricalData data) =>
        data.Columns.ToDictionary(column => column.Name, column => Enumerable.Range(0, data.RowCount).Select(row => column.Levels[column.Codes[row]]).ToArray());
}
