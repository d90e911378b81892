using System.Collections;
using System.Reflection;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

public class JsonFormatTests
{
    private const string Start = """{"format":"CausalDiscovery.Graph","version":1,"variables":["A","B"],"stage":"Miic",""";

    [Fact]
    public void Every_public_property_of_every_stage_comes_back()
    {
        var options = new DiscoveryOptions { Seed = 7, TimeLimit = TimeSpan.FromMinutes(2), Knowledge = new() { Tiers = [["Shift"], ["Load"]], RequiredCauses = [new("Backup", "Tickets")] } };
        CategoricalData data = TestImport.Of(string.Join('\n', File.ReadLines(TestTables.SamplePath).Take(500))).Data;
        CausalGraph graph = EdgeStability.Measure(Discovery.Learn(data, DiscoveryMethod.Global, options), new() { Replicates = 8, Threshold = 0.6 }), back = graph.Through(GraphFormat.Json);
        Assert.NotEmpty(graph.NearMisses);
        Assert.Equal(Describe(graph), Describe(back));
        Assert.Equal(graph.History().Select(stage => Describe(stage.Unforced?.Edges)), back.History().Select(stage => Describe(stage.Unforced?.Edges)));
        Assert.Equal(Describe(data.SortedColumns), Describe(back.Columns));
        foreach (GraphFormat format in Enum.GetValues<GraphFormat>())
        {
            Assert.Equal(GraphFile.ToText(graph, format), GraphFile.ToText(back, format));
        }
    }

    [Fact]
    public void The_file_of_version_1_is_read()
    {
        CausalGraph graph = GraphFile.Read(Path.Combine(Folders.Root, "tests", "Unit", "Formats", "Graphs", "version-1.json"));
        Assert.Equal([GraphStage.Miic, GraphStage.NodeScore, GraphStage.EdgeOrientation, GraphStage.Pag], graph.History().Select(stage => stage.Stage));
        Assert.Equal(["Errors --> Outage", "Latency o-> Errors"], graph.Text());
        Assert.Equal((10, 1, 5000), (graph.StabilityOptions!.Replicates, graph.Edges[0].Stability, graph.Edges[0].Rows));
        Assert.Equal(["Latency"], graph.Knowledge!.Tiers[0]);
        Assert.Equal(["Errors"], Assert.Single(EdgeQueries.Removed(graph, ["Latency", "Outage"])).SeparatingSet);
        Assert.Equal(["few", "many", "some"], graph.Columns[1].Levels);
    }

    [Fact]
    public void A_newer_version_is_refused_whatever_it_holds() =>
        GraphFiles.Refused("""{"edges":null,"version":2,"format":"CausalDiscovery.Graph"}""", GraphFormat.Json, "version 2 of the format", "NewerGraphVersion");

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("""{"Variables":["A"]}""", "not ConvertTo-Json")]
    [InlineData(Start + "\n\"edges\":[", "line 2: it is not valid JSON")]
    [InlineData(Start + "\n\"edges\":[null]}", "line 2: a value is null")]
    [InlineData(Start + """ "edges":3}""", "$.edges is not of the right kind")]
    [InlineData(Start + """ "edges":[{"from":"A","to":"B"}]}""", "$.edges[0] lacks")]
    [InlineData(Start + """ "edges":[{"from":"A","type":"->","to":"B"}]}""", "no type of edge")]
    [InlineData(Start + """ "edges":[{"from":"A","type":"-->","to":"C"}]}""", "'C' is in an edge")]
    [InlineData(Start + """ "edges":[{"from":"A","type":"o->","to":"B"}]}""", "only a Pag")]
    [InlineData(Start + """ "edges":[],"removals":[{"reason":"","scores":[],"pairs":[[0,2]]}]}""", "[0,2] does not fit")]
    public void A_faulty_file_is_refused(string text, string part) => GraphFiles.Refused(text, GraphFormat.Json, part);

    [Fact]
    public void Wide_data_takes_few_bytes_a_pair_and_keeps_every_reason()
    {
        var random = new SeededRandom(1);
        CausalGraph graph = Discovery.Miic(TestTables.Of([.. Enumerable.Range(0, 260).Select(_ => TestTables.Noise(200, 4, random))]));
        Assert.InRange(GraphFile.ToText(graph, GraphFormat.Json).Length / graph.Changes.Count, 1, 25);
        Assert.InRange(GraphFile.ToText(graph, GraphFormat.Html).Length / graph.Variables.Count, 1, 1500);
        Assert.All(graph.Changes.Zip(graph.Through(GraphFormat.Json).Changes), pair =>
        {
            Assert.Equal((pair.First.From, pair.First.To, pair.First.Reason), (pair.Second.From, pair.Second.To, pair.Second.Reason));
            Assert.Equal(pair.First.Score!.Value, pair.Second.Score!.Value, 0.001);
        });
    }

    [Fact]
    public void A_cross_table_pools_its_rarest_levels_and_loses_no_row()
    {
        int[] many = [.. Enumerable.Range(0, 100).SelectMany(level => Enumerable.Repeat(level, level + 1))];
        CrossTable table = CrossTable.Of(TestTables.Of([many, [.. many.Select(level => level % 2)]]), 0, 1);
        Assert.Equal(("L77", "(77 rarer levels)", many.Length), (table.FromLevels[0], table.FromLevels[^1], table.Counts.Sum(row => row.Sum())));
    }

    // By reflection, so that a property added to any result fails here until JSON holds it.
    private static string Describe(object? value) => value switch
    {
        null or CategoricalData => "",
        string or IFormattable or bool => $"{value}",
        IEnumerable items => $"[{string.Join(",", items.Cast<object>().Select(Describe))}]",
        _ => string.Join("\n", value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(property => $"{property.Name}={Describe(property.GetValue(value))}")),
    };
}
