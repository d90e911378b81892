namespace CausalDiscovery.Formats;

/// <summary>A graph and its legend as one SVG file.</summary>
internal static class SvgPicture
{
    private const double Margin = 24;
    private const double LegendWidth = 680;
    private const double TitleSize = 20;
    private const double TitleLineHeight = 26;

    public static string Write(CausalGraph graph, string? title, RunContext context)
    {
        if (graph.Variables.Where(name => SafeNames.OnOneLine(name) != name).ToArray() is { Length: > 0 } unprintable)
        {
            context.Warn($"A picture cannot show the control characters in {Names.List(unprintable)}, so it has spaces for them.");
        }

        graph = graph.Untangled();
        var drawn = new DrawnEdges([graph]);
        Scene scene = GraphLayout.Of(graph, drawn, context);
        var legend = new Legend(graph, LegendWidth);

        // A large picture is first seen from afar, and its legend must be readable then.
        double scale = Math.Round(Math.Clamp(scene.Width / 1400, 1, 8), 1);
        Label heading = Label.Wrap(title ?? "", TitleSize, Math.Max(scene.Width / scale, LegendWidth), int.MaxValue);
        double inner = Math.Max(scene.Width, Math.Max(legend.Width, heading.Width) * scale);
        double top = Margin + (heading.Lines.Length == 0 ? 0 : ((heading.Lines.Length * TitleLineHeight) + 16) * scale);
        double rule = top + scene.Height + Margin;
        double width = Math.Ceiling(inner + (2 * Margin));
        double height = Math.Ceiling(rule + ((legend.Height + Margin + 8) * scale));
        var canvas = new SvgCanvas();
        canvas.Write($"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{SvgCanvas.Fonts}" font-size="{GraphLayout.FontSize}" fill="#0f172a">""");
        canvas.Write($"""<title>{SvgCanvas.Escape(title ?? graph.ToString())}</title><rect width="{width}" height="{height}" fill="#fff"/>""");
        for (int i = 0; i < heading.Lines.Length; i++)
        {
            double baseline = Margin + (((i * TitleLineHeight) + TitleSize) * scale);
            canvas.Write($"""<text class="heading" x="{Margin}" y="{baseline:0.#}" font-size="{TitleSize * scale:0.#}">{SvgCanvas.Escape(heading.Lines[i])}</text>""");
        }

        canvas.Write($"""<g transform="translate({Margin + ((inner - scene.Width) / 2):0} {top:0})">""");
        Draw(canvas, scene, graph.Variables, drawn);
        canvas.Write($"""</g><path d="M{Margin} {rule:0}H{width - Margin}" stroke="#e2e8f0"/>""");
        legend.Draw(canvas, new(Margin, rule + (16 * scale)), scale);
        canvas.Write($"</svg>");
        return canvas.ToString();
    }

    /// <summary>The lines, and over them their delays and the boxes in order of name.</summary>
    public static void Draw(SvgCanvas canvas, Scene scene, IReadOnlyList<string> variables, DrawnEdges drawn)
    {
        foreach (Line line in scene.Lines)
        {
            CausalEdge edge = drawn.EdgeOf(line);
            string slot = line.Slot == 0 ? "" : FormattableString.Invariant($" data-slot=\"{line.Slot}\"");
            FormattableString attributes = $"class=\"edge\" data-start=\"{line.Start.Node}\" data-end=\"{line.End.Node}\"{slot}";
            canvas.Draw(line, edge, edge.From == variables[line.Start.Node], attributes, $"{edge}: {edge.Meaning}{(edge.Trend is null ? "" : $". {edge.Trend}")}");
        }

        var labels = new DelayLabels(scene);
        foreach (Line line in scene.Lines.Where(line => line.Slot > 0))
        {
            labels.Draw(canvas, line, drawn.EdgeOf(line));
        }

        if (scene.AsideFrom is { } top)
        {
            canvas.Write($"""<text class="aside" y="{top + GraphLayout.CaptionRoom - 10:0.#}" font-size="12" fill="#526075">Without an edge</text>""");
        }

        foreach (Box box in scene.Boxes.OrderBy(box => box.Node))
        {
            canvas.Draw(box, variables[box.Node], drawn.IsHidden(variables[box.Node]));
        }
    }
}
