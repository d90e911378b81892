using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Lays out each connected part of a graph, and sets the parts and the lone variables in rows.</summary>
internal static class GraphLayout
{
    public const double FontSize = 14;
    public const double LineHeight = 18;

    /// <summary>From the lowest linked variable down to the lone ones.</summary>
    public const double CaptionRoom = 62;

    // MSAGL recurses along paths, and its time grows faster than the square of its slots and lines.
    public const int MostLayersForMsagl = 200;
    private const int MostSlotsForMsagl = 2000;
    private const int MostLinesForMsagl = 2400;

    private const double WidestLabel = 190;
    private const int MostLabelLines = 3;
    private const double PartGap = 44;
    private const double LoneGap = 14;
    private const double CaptionWidth = 120;
    private const double NarrowestRow = 640;

    /// <param name="graph">The graph whose causes go above their effects.</param>
    /// <param name="drawn">Every edge that needs a line.</param>
    /// <param name="context">How the work runs and reports.</param>
    public static Scene Of(CausalGraph graph, DrawnEdges drawn, RunContext context)
    {
        MixedGraph pairs = drawn.Pairs;
        int[] layers = Layering.Of(graph.Structure, pairs);
        string start = SharedStart.Of(graph);
        Box[] boxes = [.. graph.Variables.Select((name, node) => Measure(drawn.IsHidden(name) ? name : SharedStart.Without(start, name), node, drawn, layers))];
        var scenes = new List<Scene>();
        foreach (List<int> part in Parts.Of(pairs))
        {
            context.Progress("Laying out the graph", (double)scenes.Sum(scene => scene.Boxes.Count) / boxes.Length);
            var grid = new Grid(part, drawn, layers, node => boxes[node].Width);
            Place(grid, context);
            scenes.Add(Routing.Draw(grid, node => boxes[node]));
        }

        List<Scene> lone = [.. boxes.Where(box => pairs.Links(box.Node).Length == 0).Select(box => new Scene([box with { IsLone = true }], [], box.Width, box.Height))];
        double area = scenes.Sum(scene => (scene.Width + PartGap) * (scene.Height + PartGap)) + lone.Sum(scene => (scene.Width + LoneGap) * (scene.Height + LoneGap));
        double width = scenes.Select(scene => scene.Width).Append(NarrowestRow).Append(1.3 * Math.Sqrt(area)).Max();
        Scene linked = InRows(scenes, width, PartGap);
        if (lone.Count == 0 || scenes.Count == 0)
        {
            return lone.Count == 0 ? linked : InRows(lone, width, LoneGap);
        }

        Scene aside = InRows(lone, width, LoneGap);
        return linked.With(aside with { Width = Math.Max(aside.Width, CaptionWidth) }, new(0, linked.Height + CaptionRoom)) with { AsideFrom = linked.Height };
    }

    private static Box Measure(string name, int node, DrawnEdges drawn, int[] layers)
    {
        Label label = Label.Wrap(name, FontSize, WidestLabel, MostLabelLines);
        int ports = drawn.Pairs.Links(node)
            .GroupBy(link => layers[link.Node] > layers[node])
            .Select(side => side.Sum(link => drawn.Slots(node, link.Node).Length))
            .DefaultIfEmpty()
            .Max();
        double forPorts = (ports * (drawn.HasTime ? Routing.LabelledPortSpacing : Routing.PortSpacing)) + 8;
        return new(node, label, default, Math.Max(Math.Max(44, label.Width + 22), forPorts), (Math.Max(1, label.Lines.Length) * LineHeight) + 14);
    }

    private static void Place(Grid grid, RunContext context)
    {
        if (grid.Slots.Count is > 3 and <= MostSlotsForMsagl && grid.Slots.Max(slot => slot.Layer) <= MostLayersForMsagl && grid.Slots.Sum(slot => slot.Below.Count) <= MostLinesForMsagl)
        {
            MsaglPlacement.Place(grid, context);
            if (grid.Slots.Count >= MsaglPlacement.FewestSlotsSpreadWide)
            {
                SweepPlacement.Straighten(grid, context);
            }
        }
        else
        {
            SweepPlacement.Place(grid, context);
        }
    }

    private static Scene InRows(List<Scene> scenes, double width, double gap)
    {
        (var all, Point next) = (new Scene([], [], 0, 0), default);
        foreach (Scene scene in scenes)
        {
            next = next.X > 0 && next.X + scene.Width > width ? new(0, all.Height + gap) : next;
            all = all.With(scene, next);
            next += new Point(scene.Width + gap, 0);
        }

        return all;
    }
}
