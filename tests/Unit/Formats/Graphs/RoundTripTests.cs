using System.Text;
using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

public class RoundTripTests
{
    public static TheoryData<GraphFormat> Lossless { get; } = [GraphFormat.Json, GraphFormat.Csv, GraphFormat.Pcalg, GraphFormat.CausalLearn];

    public static TheoryData<GraphFormat> Readable { get; } = [GraphFormat.Json, GraphFormat.Csv, GraphFormat.Pcalg, GraphFormat.CausalLearn, GraphFormat.Miic, GraphFormat.Tetrad];

    [Theory]
    [MemberData(nameof(Readable))]
    public void Random_pags_come_back(GraphFormat format)
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 200; trial++)
        {
            CausalGraph pag = GraphFiles.RandomPag(random, TestGraphs.Names(1 + random.Next(10))), back = pag.Through(format);
            Assert.Equal(pag.Variables, back.Variables);
            Assert.Equal(format == GraphFormat.Miic ? pag.Text().Select(edge => edge.Replace('o', '-')) : pag.Text(), back.Text());
        }
    }

    [Theory]
    [MemberData(nameof(Lossless))]
    public void Awkward_names_come_back(GraphFormat format)
    {
        var random = new SeededRandom(2);
        for (int trial = 0; trial < 60; trial++)
        {
            string[] names = [.. GraphFiles.AwkwardNames, "two\nlines", "tab\there", @"last\"];
            random.Shuffle<string>(names);
            CausalGraph pag = GraphFiles.RandomPag(random, names[..(1 + random.Next(8))]), back = pag.Through(format);
            Assert.Equal(pag.Variables, back.Variables);
            Assert.Equal(pag.Text(), back.Text());
        }
    }

    [Theory]
    [InlineData(GraphFormat.Tetrad)]
    [InlineData(GraphFormat.Json)]
    [InlineData(GraphFormat.Csv)]
    public void A_pag_without_circles_is_still_a_pag(GraphFormat format)
    {
        CausalGraph pag = Discovery.ToPag(TestGraphs.Parse("A-->B").Knowing(new() { Contextual = ["A"] }));
        Assert.Equal(["A --> B"], Discovery.ToPag(pag.Through(format)).Text());
        Assert.Equal(["A o-o B"], Discovery.ToPag(TestGraphs.Parse("A-->B").Through(format)).Text());
    }

    [Theory]
    [MemberData(nameof(Readable))]
    public void A_file_as_windows_tools_save_it_reads_the_same(GraphFormat format)
    {
        CausalGraph graph = CausalGraph.Parse(["Größe --> 温度", "温度 <-> C"], ["Lone"]);
        string text = GraphFile.ToText(graph, format).TrimStart('\uFEFF').Replace("\n", "\r\n", StringComparison.Ordinal);
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            CausalGraph back = TestImport.WithFile([.. encoding.Preamble, .. encoding.GetBytes(text)], path => GraphFile.Read(path, format));
            Assert.Equal([.. graph.Variables, .. graph.Text()], (string[])[.. back.Variables, .. back.Text()]);
        }
    }

    [Theory]
    [MemberData(nameof(Readable))]
    public void A_damaged_file_is_read_or_clearly_refused(GraphFormat format)
    {
        const string Noise = "\"',;\n 0-19.e{}[]:o<>";
        var random = new SeededRandom(3);
        CausalGraph small = Discovery.Learn(TestTables.Of(TestTables.Draw(TestGraphs.Parse("A-->B B-->C").Structure, 300, random)), DiscoveryMethod.Miic);
        string whole = GraphFile.ToText(small, format);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            int at = random.Next(whole.Length);
            string text = trial % 6 == 0 ? whole[..at] : whole.Remove(at, Math.Min(random.Next(3), whole.Length - at)).Insert(at, Noise.Substring(random.Next(Noise.Length), random.Next(2)));
            try
            {
                CausalGraph graph = GraphFile.Parse(text, format);
                Assert.Equal(graph.Text(), graph.Through(GraphFormat.Json).Text());
            }
            catch (CausalDiscoveryException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 100, 599);
    }

    [Fact]
    public void No_format_depends_on_the_order_of_rows_and_columns_or_on_the_culture()
    {
        string[][] rows = [.. File.ReadLines(TestTables.SamplePath).Select(line => line.Split(','))];
        new SeededRandom(4).Shuffle<string[]>(rows.AsSpan(1));
        var table = TestImport.Of(string.Join('\n', rows.Select(row => string.Join(',', row.AsEnumerable().Reverse())))).Data;

        // JSON names the table's file, and here that is a scratch one.
        table.Source = GraphFiles.Sample.Source;
        CausalGraph shuffled = Discovery.Learn(table, DiscoveryMethod.SearchAndScore);
        foreach (GraphFormat format in Enum.GetValues<GraphFormat>())
        {
            Assert.Equal(GraphFile.ToText(GraphFiles.Sample, format), TestImport.InCulture("sv-SE", () => GraphFile.ToText(shuffled, format)));
        }
    }

    [Fact]
    public void An_edge_written_backwards_keeps_its_evidence()
    {
        var backwards = new CausalEdge("B", EdgeMark.Arrow, EdgeMark.Circle, "A") { Strength = 0.5, FromProbability = 0.9, FromMarkIsKnowledge = true, Association = new("B", "b", "A", "a", 3, 2) };
        CausalEdge edge = Assert.Single(GraphBuilder.FromEdges([], [backwards]).Edges);
        Assert.Equal(("A o-> B", 0.5, 0.9, true, "a"), (edge.ToString(), edge.Strength, edge.ToProbability, edge.ToMarkIsKnowledge, edge.Association!.FromLevel));
    }
}
