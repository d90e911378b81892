using System.Xml.Linq;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

/// <summary>The formats that are only written.</summary>
public class WriterTests
{
    private static readonly CausalGraph Awkward = CausalGraph.Parse(["q\"r o-> R&D", @"R&D <-> a\b", @"a\b --> end", "end o-o 温度 x"], ["</script>"]);

    [Fact]
    public void Dot_declares_every_variable_and_draws_both_marks() => Assert.Equal(
        """
        digraph g {
          node [shape=box, style=rounded];
          "</script>";
          "R&D" [label="R&amp;D"];
          "a\\b" [label="a\\b"];
          "end";
          "q\"r";
          "温度 x";
          "R&D" -> "a\\b" [dir=both, arrowtail=normal, arrowhead=normal, style=dashed];
          "a\\b" -> "end" [dir=both, arrowtail=none, arrowhead=normal];
          "end" -> "温度 x" [dir=both, arrowtail=odot, arrowhead=odot];
          "q\"r" -> "R&D" [dir=both, arrowtail=odot, arrowhead=normal];
        }

        """,
        GraphFile.ToText(Awkward, GraphFormat.Dot));

    [Fact]
    public void Mermaid_escapes_names_and_says_what_it_cannot_draw()
    {
        (string text, List<string> warnings) = Awkward.Written(GraphFormat.Mermaid);
        Assert.Equal(
            """
            flowchart TD
              v0["#60;#47;script#62;"]
              v1["R#38;D"]
              v2["a#92;b"]
              v3["end"]
              v4["q#34;r"]
              v5["温度 x"]
              v1 <-.-> v2
              v2 --> v3
              v3 o--o v5
              v4 -->|"o->"| v1

            """,
            text);
        Assert.Contains("labelled 'o->'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Dagitty_quotes_every_name_and_writes_circles_as_at_signs() => Assert.Equal(
        """
        pag {
        "</script>"
        "R&D"
        "a\b"
        "end"
        "q\"r"
        "温度 x"
        "R&D" <-> "a\b"
        "a\b" -> "end"
        "end" @-@ "温度 x"
        "q\"r" @-> "R&D"
        }

        """,
        GraphFile.ToText(Awkward, GraphFormat.Dagitty));

    [Theory]
    [InlineData("A-->B", "dag")]
    [InlineData("A-->B B<->C", "mag")]
    [InlineData("A-->B B---C", "pdag")]
    public void Dagitty_is_told_the_kind_of_graph(string edges, string kind) => Assert.Equal(kind, GraphFile.ToText(TestGraphs.Parse(edges), GraphFormat.Dagitty).Split(' ')[0]);

    [Fact]
    public void GraphML_holds_the_names_and_the_edges()
    {
        CausalGraph pag = GraphFiles.RandomPag(new(1), GraphFiles.AwkwardNames, density: 0.15);
        XElement[] elements = [.. XDocument.Parse(GraphFile.ToText(pag, GraphFormat.GraphML)).Descendants()];
        Dictionary<string, string> names = elements.Where(element => element.Name.LocalName == "node").ToDictionary(node => node.Attribute("id")!.Value, node => Data(node, "name"));
        Assert.Equal(pag.Variables, names.Values);
        Assert.Equal(
            pag.Text(),
            elements.Where(element => element.Name.LocalName == "edge").Select(edge => $"{names[edge.Attribute("source")!.Value]} {Data(edge, "type")} {names[edge.Attribute("target")!.Value]}"));

        static string Data(XElement owner, string key) => owner.Elements().Single(data => data.Attribute("key")!.Value == key).Value;
    }

    [Theory]
    [InlineData(GraphFormat.Dot)]
    [InlineData(GraphFormat.Mermaid)]
    [InlineData(GraphFormat.Dagitty)]
    [InlineData(GraphFormat.GraphML)]
    [InlineData(GraphFormat.Svg)]
    public void A_control_character_is_replaced_and_reported(GraphFormat format)
    {
        (string text, List<string> warnings) = CausalGraph.Parse(["a\u0001b --> c"]).Written(format);
        Assert.DoesNotContain('\u0001', text);
        Assert.Contains("'a\u0001b'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Dagitty_gets_none_of_its_reserved_names()
    {
        (string text, List<string> warnings) = CausalGraph.Parse(["node --> graph", "node_ --> Node"]).Written(GraphFormat.Dagitty);
        Assert.EndsWith("\"node__2\" -> \"graph_\"\n\"node_\" -> \"Node\"\n}\n", text, StringComparison.Ordinal);
        Assert.Contains("'graph' as 'graph_', 'node' as 'node__2'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(50_000, 0)]
    [InlineData(50_001, 1)]
    public void Mermaid_text_that_is_too_long_to_draw_is_reported(int length, int expected)
    {
        int frame = CausalGraph.Parse(["a --> b"]).Written(GraphFormat.Mermaid).Text.Length - 1;
        (string text, List<string> warnings) = CausalGraph.Parse([$"a --> {new string('b', length - frame)}"]).Written(GraphFormat.Mermaid);
        Assert.Equal(length, text.Length);
        Assert.Equal(expected, warnings.Count(warning => warning.Contains("50,000", StringComparison.Ordinal)));
    }
}
