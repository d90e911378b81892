using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;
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
        Assert.Equal(graph.History().Select(stage => Describe(stage.Origin.Unforced?.Edges)), back.History().Select(stage => Describe(stage.Origin.Unforced?.Edges)));
        Assert.Equal(Describe(data.SortedColumns), Describe(back.Columns));
        foreach (GraphFormat format in Enum.GetValues<GraphFormat>())
        {
            Assert.Equal(BeforeEffects(GraphFile.ToText(graph, format)), BeforeEffects(GraphFile.ToText(back, format)));
        }

        // A report ends with its effects, which take the rows.
        static string BeforeEffects(string text) => text.Split(["\"effects\":", "\"askEffects\":"], StringSplitOptions.None)[0];
    }

    [Theory]
    [InlineData("version-1.json")]
    [InlineData("version-2.json")]
    public void The_kept_file_of_each_version_is_read(string name)
    {
        CausalGraph graph = GraphFile.Read(KeptFile(name));
        Assert.Equal([GraphStage.Miic, GraphStage.NodeScore, GraphStage.EdgeOrientation, GraphStage.Pag], graph.History().Select(stage => stage.Stage));
        Assert.Equal(["Errors --> Outage", "Latency o-> Errors"], graph.Text());
        Assert.Equal((10, 1, 5000), (graph.StabilityOptions!.Replicates, graph.Edges[0].Stability, graph.Edges[0].Rows));
        Assert.Equal(["Latency"], graph.Knowledge!.Tiers[0]);
        Assert.Equal(["Errors"], Assert.Single(EdgeQueries.Removed(graph, ["Latency", "Outage"])).SeparatingSet);
        Assert.Equal(["few", "many", "some"], graph.Columns[1].Levels);
    }

    [Fact]
    public void A_file_of_version_1_loses_nothing_on_its_way_to_version_2()
    {
        JsonNode stored = JsonNode.Parse(File.ReadAllText(KeptFile("version-1.json")))!;
        JsonNode written = JsonNode.Parse(GraphFile.ToText(GraphFile.Read(KeptFile("version-1.json")), GraphFormat.Json))!;
        stored["version"] = 2;

        AssertHolds(stored, written);

        static void AssertHolds(JsonNode? part, JsonNode? whole)
        {
            switch (part)
            {
                case JsonObject members:
                    Assert.All(members, member => AssertHolds(member.Value, whole![member.Key]));
                    break;
                case JsonArray items:
                    Assert.Equal(items.Count, whole!.AsArray().Count);
                    Assert.All(items, (item, index) => AssertHolds(item, whole[index]));
                    break;
                default:
                    Assert.Equal(part!.ToJsonString(), whole?.ToJsonString());
                    break;
            }
        }
    }

    [Fact]
    public void Members_and_options_of_a_later_release_are_passed_over()
    {
        List<string> warnings = [];
        string text = Start + """ "edges":[{"from":"A","type":"-->","to":"B","colour":1}],"more":{},"options":{"seed":4,"depth":[2]}}""";

        CausalGraph graph = GraphFile.Parse(text, GraphFormat.Json, new() { OnWarning = warnings.Add });

        Assert.Equal(["A --> B"], graph.Text());
        Assert.Equal(new() { Seed = 4 }, graph.Options);
        Assert.Contains("'depth'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void What_must_not_be_passed_over_is_refused() =>
        GraphFiles.Refused(Start + """ "edges":[],"requires":["teleportation"]}""", GraphFormat.Json, "'teleportation'", "NewerGraphVersion");

    [Fact]
    public void A_newer_version_is_refused_whatever_it_holds() =>
        GraphFiles.Refused("""{"edges":null,"version":3,"format":"CausalDiscovery.Graph"}""", GraphFormat.Json, "version 3 of the format", "NewerGraphVersion");

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("""{"Variables":["A"]}""", "no saved graph")]
    [InlineData(Start + "\n\"edges\":[", "line 2: it is not valid JSON")]
    [InlineData(Start + "\n\"edges\":[null]}", "line 2: a value is null")]
    [InlineData(Start + """ "edges":[],"options":{"seed":"x"}}""", "the option 'seed'")]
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

    private static string KeptFile(string name) => Path.Combine(Folders.Root, "tests", "Unit", "Formats", "Graphs", name);

    // By reflection, so that a property added to any result fails here until JSON holds it.
    private static string Describe(object? value) => value switch
    {
        null or CategoricalData => "",
        string or IFormattable or bool => $"{value}",
        IEnumerable items => $"[{string.Join(",", items.Cast<object>().Select(Describe))}]",
        _ => string.Join("\n", value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(property => $"{property.Name}={Describe(property.GetValue(value))}")),
    };
}
