using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Says in plain words what each type of edge in a picture means.</summary>
internal sealed class Legend
{
    private const double FontSize = 13;
    private const double LineHeight = 18;
    private const double RowGap = 5;
    private const double TextStart = 104;

    private static readonly string[] TypesInOrder = ["-->", "o->", "<->", "o-o", "--o", "---"];

    private readonly List<(CausalEdge? Sample, Label Text)> _rows = [];

    public Legend(CausalGraph graph, double width)
    {
        _rows.AddRange(Samples(graph).Select(sample => ((CausalEdge?)sample, Label.Wrap(Sentence(sample, graph), FontSize, width - TextStart, int.MaxValue))));
        _rows.Add((null, Label.Wrap(Note(graph), FontSize, width, int.MaxValue)));
        IEnumerable<string> notes = OfLabels(graph).Concat(OfHiddenCauses(graph)).Concat(Doubts.OfDuplicates(graph));
        _rows.AddRange(notes.Select(note => ((CausalEdge?)null, Label.Wrap(note, FontSize, width, int.MaxValue))));
        Width = _rows.Max(row => row.Text.Width + (row.Sample is null ? 0 : TextStart));
        Height = _rows.Sum(row => (row.Text.Lines.Length * LineHeight) + RowGap);
    }

    public double Width { get; }

    public double Height { get; }

    public static string Sentence(CausalEdge sample, CausalGraph graph)
    {
        string text = graph.HasTime ? EdgeMeaning.OfSampleInTime(sample) : sample.Meaning;
        return $"{char.ToUpperInvariant(text[0])}{text[1..]}.";
    }

    /// <summary>An edge between A and B for each look in the graph: the firm types, the doubtful ones, and a doubtful link.</summary>
    public static IEnumerable<CausalEdge> Samples(CausalGraph graph) => graph.Edges
        .Select(Sample)
        .DistinctBy(sample => (sample.Type, sample.Support))
        .OrderByDescending(sample => sample.HasFirmLink)
        .ThenBy(sample => sample.HasDoubtfulDirection)
        .ThenBy(sample => Array.IndexOf(TypesInOrder, sample.Type));

    /// <summary>A note for each variable that stands for a hidden cause.</summary>
    public static IEnumerable<string> OfHiddenCauses(CausalGraph graph) => graph.HiddenCauses
        .Where(cause => graph.Variables.Contains(cause.Name))
        .Select(cause => $"{cause.Name} is not in the table. It is drawn in place of the edges among the {cause.Variables.Count} variables that it drives.");

    public static IEnumerable<string> OfLabels(CausalGraph graph) =>
        SharedStart.Of(graph) is { Length: > 0 } start ? [$"Every name starts with '{start}', which is left out."] : [];

    public static string Note(CausalGraph graph) =>
        graph.Edges.Any(edge => edge.IsDelayed) ? $"A label says how much later the effect follows. {WidthNote(graph)}".TrimEnd() : WidthNote(graph);

    private static string WidthNote(CausalGraph graph) =>
        graph.Edges.Count == 0 ? "No two variables are linked."
        : graph.Edges.Any(edge => edge.Stability is not null) ? "The thicker a line, the more often it is found when the rows are resampled."
        : graph.Edges.Any(edge => edge.Share is not null) ? "The thicker a line, the more of the effect's events it accounts for."
        : graph.Edges.Any(edge => edge.Strength is not null) ? "The thicker a line, the stronger the association."
        : "";

    /// <summary>The sample edge between the letters A and B, in a strip 90 wide with its middle at y.</summary>
    public static void DrawSample(SvgCanvas canvas, CausalEdge sample, double y)
    {
        (Point start, Point end) = (new(15 + EdgeStyle.MarkLength, y), new(75 - EdgeStyle.MarkLength, y));
        canvas.Write($"""<text y="{y + 4.5}">A</text><text x="80" y="{y + 4.5}">B</text>""");
        canvas.Draw(new(new(0, start, new(-1, 0)), new(1, end, new(1, 0)), [start, end, end]), sample, startsAtFrom: true, $"class=\"sample\"", sample.Type);
    }

    public void Draw(SvgCanvas canvas, Point corner, double scale)
    {
        canvas.Write($"""<g class="legend" transform="translate({corner.X:0.#} {corner.Y:0.#}) scale({scale:0.##})" font-size="{FontSize}" fill="#334155">""");
        double y = LineHeight / 2;
        foreach ((CausalEdge? sample, Label text) in _rows)
        {
            if (sample is not null)
            {
                DrawSample(canvas, sample, y);
            }

            foreach (string line in text.Lines)
            {
                canvas.Write($"""<text x="{(sample is null ? 0 : TextStart)}" y="{y + 4.5}">{SvgCanvas.Escape(line)}</text>""");
                y += LineHeight;
            }

            y += RowGap;
        }

        canvas.Write($"</g>");
    }

    private static CausalEdge Sample(CausalEdge edge)
    {
        const double Doubtful = 0.7;
        if (!edge.HasFirmLink)
        {
            return new("A", EdgeMark.Tail, EdgeMark.Tail, "B") { Support = new(Doubtful, 1, EdgeMark.Tail, EdgeMark.Tail) };
        }

        EdgeSupport? support = edge.HasDoubtfulDirection ? new(1, Doubtful, edge.FromMark, edge.ToMark) : null;
        return new("A", edge.FromMark, edge.ToMark, "B") { IsProvisional = edge.IsProvisional, Support = support };
    }
}
