namespace CausalDiscovery.Formats;

/// <summary>Writes each edge's delay on its line, where it covers the least of other labels and lines.</summary>
internal sealed class DelayLabels(Scene scene)
{
    private const double FontSize = 11;
    private const double Height = 14;
    private const int SamplesOfACurve = 16;

    // Past this many lines, labels keep clear of each other only.
    private const int MostLinesAvoided = 300;
    private const int CostOfCoveringALabel = 100;

    // Shares of the way along a line, the best first.
    private static readonly double[] Places = [0.5, 0.38, 0.62, 0.26, 0.74, 0.15, 0.85];

    private readonly List<(Point Middle, double Width)> _placed = [];
    private readonly Lazy<(Line Line, Point[] Points)[]> _avoided =
        new(() => scene.Lines.Count > MostLinesAvoided ? [] : [.. scene.Lines.Select(line => (line, Trace(line)))]);

    public void Draw(SvgCanvas canvas, Line line, CausalEdge edge)
    {
        string text = DelayText.Brief(edge.Lag, edge.Delay);
        double width = Label.Wrap(text, FontSize, double.MaxValue, 1).Width + 4;
        Point[] points = Trace(line);
        Point middle = Places.Select(share => points[(int)Math.Round(share * (points.Length - 1))]).MinBy(place => Cost(place, width, line));
        _placed.Add((middle, width));
        canvas.Write($"""<g class="delay" data-start="{line.Start.Node}" data-end="{line.End.Node}" data-slot="{line.Slot}" pointer-events="none">""");
        canvas.Write($"""<rect x="{middle.X - (width / 2):0.#}" y="{middle.Y - (Height / 2):0.#}" width="{width}" height="{Height}" rx="4" fill="#fff"/>""");
        canvas.Write($"""<text x="{middle.X:0.#}" y="{middle.Y + 4:0.#}" text-anchor="middle" font-size="{FontSize}" fill="#334155">{text}</text></g>""");
    }

    private static Point[] Trace(Line line)
    {
        List<Point> points = [line.Start.At];
        foreach (Point[] curve in line.Curves.Chunk(3))
        {
            Point start = points[^1];
            for (int sample = 1; sample <= SamplesOfACurve; sample++)
            {
                double done = (double)sample / SamplesOfACurve;
                double left = 1 - done;
                Point nearStart = (start * (left * left * left)) + (curve[0] * (3 * left * left * done));
                points.Add(nearStart + (curve[1] * (3 * left * done * done)) + (curve[2] * (done * done * done)));
            }
        }

        return [.. points];
    }

    private int Cost(Point place, double width, Line own)
    {
        int labels = _placed.Count(other => Math.Abs(other.Middle.X - place.X) < (other.Width + width) / 2 && Math.Abs(other.Middle.Y - place.Y) < Height);
        int lines = _avoided.Value.Count(other => !ReferenceEquals(other.Line, own) && Array.Exists(other.Points, IsCovered));
        return (CostOfCoveringALabel * labels) + lines;

        bool IsCovered(Point point) => Math.Abs(point.X - place.X) < width / 2 && Math.Abs(point.Y - place.Y) < Height / 2;
    }
}
