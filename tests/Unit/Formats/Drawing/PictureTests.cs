using System.Xml.Linq;
using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Tests;

public class PictureTests
{
    [Fact]
    public void The_picture_has_the_graphs_names_marks_and_dashes()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 10; trial++)
        {
            CausalGraph pag = GraphFiles.RandomPag(random, GraphFiles.AwkwardNames, density: 0.12);
            XDocument picture = XDocument.Parse(GraphFile.ToText(pag, GraphFormat.Svg));
            Assert.Equal(pag.Variables.Select(name => name.Trim()), Groups(picture, "variable").Select(box => box.Elements().Last().Value));
            var drawn = new MixedGraph(pag.Variables.Count);
            foreach (XElement group in Groups(picture, "edge"))
            {
                EdgeMark[] marks = [.. group.Elements().Attributes("class").Select(mark => Enum.Parse<EdgeMark>(mark.Value))];
                drawn.Set(new((int)group.Attribute("data-start")!, (int)group.Attribute("data-end")!, marks[0], marks[1]));
                Assert.Equal(marks is [EdgeMark.Arrow, EdgeMark.Arrow], group.Elements().Attributes("stroke-dasharray").Single().Value != "none");
            }

            Assert.True(drawn.SameAs(pag.Structure));
            Assert.Equal(pag.Edges.Select(edge => edge.Type).Distinct().Order(), Groups(picture, "sample").Select(sample => sample.Elements().First().Value).Order());
        }
    }

    [Fact]
    public void Lines_thicken_with_strength_or_where_it_was_measured_with_stability()
    {
        CausalEdge edge = GraphFiles.Fixture.Edges[0];
        Assert.True(EdgeStyle.Width(edge with { Strength = 0.05 }) < EdgeStyle.Width(edge with { Strength = 0.2 }));
        Assert.True(EdgeStyle.Width(edge with { Strength = 0.05, Stability = 1 }) > EdgeStyle.Width(edge with { Strength = 0.9, Stability = 0.7 }));
    }

    [Theory]
    [InlineData(3, 0.6, 20)]
    [InlineData(12, 0.25, 30)]
    [InlineData(40, 0.06, 4)]
    public void Causes_are_above_effects_and_nothing_is_hidden(int variables, double density, int trials)
    {
        var random = new SeededRandom(2);
        for (int trial = 0; trial < trials; trial++)
        {
            AssertReadable(GraphFiles.RandomPag(random, TestGraphs.Names(variables), density));
        }
    }

    [Fact]
    public void The_same_holds_for_a_graph_too_large_for_msagl()
    {
        var random = new SeededRandom(3);
        AssertReadable(new MixedGraph(700, Enumerable.Range(1, 699).SelectMany(node => new[] { Edge.Directed(random.Next(node), node), Edge.Directed(random.Next(node), node) })).Named());
    }

    [Fact]
    public void A_graph_with_cycles_and_undirected_edges_is_drawn()
    {
        CausalGraph graph = TestGraphs.Parse("A-->B B-->C C-->A C---D D---E E---C A<->E");
        Assert.Equal(7, GraphLayout.Of(graph, new([graph]), RunContext.Default).Lines.Count);
    }

    [Theory]
    [InlineData(GraphLayout.MostLayersForMsagl)]
    [InlineData(5000)]
    public void A_long_chain_needs_no_deep_stack(int length)
    {
        CausalGraph chain = new MixedGraph(length, Enumerable.Range(1, length - 1).Select(node => Edge.Directed(node - 1, node))).Named();
        Scene? scene = null;
        var thread = new Thread(() => scene = GraphLayout.Of(chain, new([chain]), RunContext.Default), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal(Enumerable.Range(0, length), scene!.Boxes.OrderBy(box => box.Corner.Y).Select(box => box.Node));
    }

    [Fact]
    public void A_long_name_is_wrapped_and_keeps_both_its_ends()
    {
        Assert.Equal(["AverageResponse", "TimeOfCheckout"], Label.Wrap("AverageResponseTimeOfCheckout", 14, 150, 3).Lines);
        Label label = Label.Wrap($"start{string.Concat(Enumerable.Repeat("🔥", 80))}end", 14, 150, 3);
        Assert.Matches("^start(🔥)+…(🔥)+end$", string.Concat(label.Lines));
        Assert.InRange(label.Width, 100, 150);
    }

    [Theory]
    [InlineData("an internationalisation flag", "an|internationalisation|flag")]
    [InlineData(@"Processor(_Total)\% Processor Time", @"Processor(_Total)\%|Processor Time")]
    [InlineData("Web Applications(__Total__)", "Web Applications|(__Total__)")]
    [InlineData("LogicalDiskVolume(HarddiskVolume1)", "LogicalDiskVolume|(HarddiskVolume1)")]
    [InlineData("share of the top 99.95 of all", "share of the top|99.95 of all")]
    public void Labels_break_between_words(string name, string lines) => Assert.Equal(lines.Split('|'), Label.Wrap(name, 14, 158, 3).Lines);

    [Theory]
    [InlineData(@"\\WEB01\Memory\Pages", @"\\WEB01\Disk\Reads", @"\\WEB01\")]
    [InlineData("node_cpu", "node_cache", "node_")]
    [InlineData("Latency", "LatePayments", "")]
    [InlineData("alarm_1", "alarm_2", "")]
    [InlineData("shop.web.", "shop.web.cpu", "shop.")]
    public void Labels_drop_the_words_that_all_names_start_with(string one, string other, string start)
    {
        XDocument picture = XDocument.Parse(GraphFile.ToText(CausalGraph.Parse([$"{one} --> {other}"]), GraphFormat.Svg));
        Assert.Equal(new[] { one, other }.Select(name => name[start.Length..]).Order(), Groups(picture, "variable").Select(box => box.Elements().Last().Value).Order());
        Assert.Equal(start != "", Groups(picture, "legend").Single().Value.Contains($"starts with '{start}'", StringComparison.Ordinal));
    }

    [Fact]
    public void Lone_variables_stand_under_a_caption_below_the_rest()
    {
        CausalGraph graph = CausalGraph.Parse(["B --> C"], ["A", "D"]);
        Scene scene = GraphLayout.Of(graph, new([graph]), RunContext.Default);
        Assert.Equal([0, 3], scene.Boxes.Where(box => box.Corner.Y > scene.AsideFrom).Select(box => box.Node));
        Assert.Single(Groups(XDocument.Parse(GraphFile.ToText(graph, GraphFormat.Svg)), "aside"));
    }

    [Fact]
    public void A_title_heads_the_picture_and_other_formats_warn_of_it()
    {
        List<string> warnings = [];
        var context = new RunContext { OnWarning = warnings.Add };
        CausalGraph graph = CausalGraph.Parse(["A --> B"]);
        Assert.Equal("<R&D>", Groups(XDocument.Parse(GraphFile.ToText(graph, GraphFormat.Svg, "<R&D>", context)), "heading").Single().Value);
        Assert.Empty(warnings);
        Assert.Equal(GraphFile.ToText(graph, GraphFormat.Dot), GraphFile.ToText(graph, GraphFormat.Dot, "<R&D>", context));
        Assert.Contains("title", Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static IEnumerable<XElement> Groups(XDocument picture, string kind) => picture.Descendants().Where(element => (string?)element.Attribute("class") == kind);

    private static void AssertReadable(CausalGraph graph)
    {
        Scene scene = GraphLayout.Of(graph, new([graph]), RunContext.Default);
        Box[] boxes = [.. scene.Boxes.OrderBy(box => box.Node)];
        Assert.Equal(Enumerable.Range(0, graph.Variables.Count), boxes.Select(box => box.Node));
        Assert.DoesNotContain(boxes, box => box.Corner.X < -0.01 || box.Corner.X + box.Width > scene.Width + 0.01 || box.Corner.Y + box.Height > scene.Height + 0.01);
        Assert.DoesNotContain(boxes, a => Array.Exists(boxes, b => a.Node != b.Node && Overlap(a, b)));
        Assert.DoesNotContain(graph.NumberedEdges(), edge => edge.AtA != edge.AtB && boxes[edge.A].Corner.Y >= boxes[edge.B].Corner.Y);
        Assert.DoesNotContain(scene.Lines.SelectMany(PointsOn), point => point.Y < 0 || Array.Exists(boxes, box => Overlap(box, box with { Corner = point, Width = 0, Height = 0 })));
        foreach (Point[] marks in scene.Lines.SelectMany(line => new[] { line.Start, line.End }).GroupBy(end => end.Node, end => end.At + (end.Direction * 5), (_, points) => points.ToArray()))
        {
            Assert.DoesNotContain(TestGraphs.Pairs(marks.Length), pair => double.Hypot(marks[pair.A].X - marks[pair.B].X, marks[pair.A].Y - marks[pair.B].Y) < 10);
        }
    }

    private static bool Overlap(Box a, Box b) =>
        a.Corner.Y < b.Corner.Y + b.Height && b.Corner.Y < a.Corner.Y + a.Height && a.Corner.X < b.Corner.X + b.Width && b.Corner.X < a.Corner.X + a.Width;

    private static IEnumerable<Point> PointsOn(Line line)
    {
        Point[] p = [line.Start.At, .. line.Curves];
        return from i in Enumerable.Range(0, line.Curves.Length / 3).Select(curve => 3 * curve)
               from t in new[] { 0.15, 0.5, 0.85 }
               let u = 1 - t
               select (p[i] * (u * u * u)) + (p[i + 1] * (3 * u * u * t)) + (p[i + 2] * (3 * u * t * t)) + (p[i + 3] * (t * t * t));
    }
}
