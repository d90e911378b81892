using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

/// <summary>Graphs and helpers for the tests of formats.</summary>
internal static class GraphFiles
{
    private static readonly Lazy<CausalGraph> LearnedSample = new(() => Discovery.Learn(TableReader.Read(TestTables.SamplePath), DiscoveryMethod.SearchAndScore));

    public static string[] AwkwardNames { get; } =
        ["CPU Load", "R&D", "x;y", "q\"r", @"a\b", "</script>", "=1+1", "end", "温度", "a,b", "'=2", "-x", "@y", "007", "1-2", "12", "(L)", "o->", "dd", "🔥", " padded "];

    /// <summary>Every type of edge once. It is no legal PAG, which readers must not mind.</summary>
    public static CausalGraph Fixture { get; } = TestGraphs.Parse("Ao->B B<->C C-->D Ao-oD");

    public static CausalGraph Sample => LearnedSample.Value;

    public static CausalGraph RandomPag(SeededRandom random, IReadOnlyList<string> names, double density = 0.25) =>
        new([.. names.Order(StringComparer.Ordinal)], PagRules.PagOf(Mag.Complete(TestGraphs.RandomAncestral(random, names.Count, density))), GraphStage.Pag);

    public static (string Text, List<string> Warnings) Written(this CausalGraph graph, GraphFormat format)
    {
        var warnings = new List<string>();
        return (GraphFile.ToText(graph, format, new() { OnWarning = warnings.Add }), warnings);
    }

    public static CausalGraph Through(this CausalGraph graph, GraphFormat format) => GraphFile.Parse(GraphFile.ToText(graph, format), format);

    public static void Refused(string text, GraphFormat format, string part, string id = "InvalidGraphFile") => TestImport.Fails(id, part, () => GraphFile.Parse(text, format));
}
