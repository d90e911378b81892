using CausalDiscovery.Incidents;
using static CausalDiscovery.Formats.SvgCanvas;

namespace CausalDiscovery.Formats;

/// <summary>Draws a variable before and after: its levels' shares, its course in time, or the spread of its numbers.</summary>
internal static class ChangeChart
{
    private const string Usual = "#94a3b8";
    private const string Now = "#b91c1c";
    private const double Width = 520;
    private const double Height = 120;
    private const double Left = 76;
    private const double Top = 24;

    public static void Draw(SvgCanvas page, Comparison rows, Verdict verdict)
    {
        Metric metric = rows.Metrics[verdict.Variable];
        if (verdict.Story.Level is not null)
        {
            DrawLevels(page, metric.Words ?? metric, verdict.Story);
        }
        else if (rows.Ticks is not null && !rows.IsOneRow)
        {
            DrawCourse(page, rows, metric, verdict.Story);
        }
        else
        {
            DrawSpread(page, metric, verdict.Story);
        }

        page.Write($"</svg>");
    }

    private static void Open(SvgCanvas page, Metric metric, double height)
    {
        page.Write($"""<svg role="img" aria-label="{Escape(metric.Name)}, before and after" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" font-size="12" fill="#334155">""");
        page.Write($"""<rect x="{Width - 150}" y="4" width="10" height="10" fill="{Usual}"/><text x="{Width - 135}" y="13">baseline</text>""");
        page.Write($"""<rect x="{Width - 72}" y="4" width="10" height="10" fill="{Now}"/><text x="{Width - 57}" y="13">incident</text>""");
    }

    private static void DrawLevels(SvgCanvas page, Metric metric, ChangeStory story)
    {
        const int MostLevels = 6;
        const double RowHeight = 32;
        const double LabelWidth = 120;
        double[] before = SharesIn(story.Usual);
        double[] after = SharesIn(story.During);
        int[] levels = [.. Enumerable.Range(0, before.Length).OrderByDescending(level => (metric.Levels[level] == story.Level, Math.Abs(after[level] - before[level]))).Take(MostLevels)];
        double scale = (Width - LabelWidth - 60) / levels.Max(level => Math.Max(before[level], after[level]));
        Open(page, metric, Top + (levels.Length * RowHeight));
        for (int place = 0; place < levels.Length; place++)
        {
            double y = Top + (place * RowHeight);
            string label = Label.Wrap(metric.Levels[levels[place]], 12, LabelWidth - 8, mostLines: 1).Lines.FirstOrDefault() ?? "";
            page.Write($"""<text x="{LabelWidth - 8}" y="{y + 17}" text-anchor="end">{Escape(label)}</text>""");
            DrawBar(before[levels[place]], y, Usual);
            DrawBar(after[levels[place]], y + 13, Now);
        }

        void DrawBar(double share, double y, string colour) => page.Write(
            $"""<rect x="{LabelWidth}" y="{y}" width="{share * scale:0.#}" height="12" fill="{colour}"/><text x="{LabelWidth + 5 + (share * scale):0.#}" y="{y + 10}">{ChangeStory.Percent(share)}</text>""");

        double[] SharesIn(int[] rows)
        {
            double[] filled = Sample.Of(metric.Values, rows).Values;
            var shares = new double[metric.Levels.Length];
            Array.ForEach(filled, level => shares[(int)level]++);
            return Array.ConvertAll(shares, count => count / Math.Max(1, filled.Length));
        }
    }

    // The end of the baseline and then the incident, side by side whatever the gap. Each point is a mean, inside the range of its rows.
    private static void DrawCourse(SvgCanvas page, Comparison rows, Metric metric, ChangeStory story)
    {
        const int MostPoints = 240;
        const int BaselineTimesIncident = 5;
        const int FewestUsualSteps = 40;
        int[][] after = ByTime(story.Scope.After);
        int[][] before = [.. ByTime(story.Usual).TakeLast(Math.Max(FewestUsualSteps, BaselineTimesIncident * after.Length))];
        int stepsOfPoint = 1 + ((before.Length + after.Length) / MostPoints);
        Sample[] usual = PointsOf(before);
        Sample[] points = [.. usual, .. PointsOf(after)];
        (double low, double high) = (points.Min(point => point.At(0)), points.Max(point => point.At(1)));
        double split = XOf(usual.Length - 0.5);
        Open(page, metric, Top + Height + 22);
        page.Write($"""<rect x="{split:0.#}" y="{Top}" width="{Width - split:0.#}" height="{Height}" fill="#fef2f2"/><path d="M{Left} {Top}v{Height}H{Width}" fill="none" stroke="#cbd5e1"/>""");
        DrawLine(0, usual.Length, "#64748b");
        DrawLine(usual.Length, points.Length, Now);
        page.Write($"""<g text-anchor="end"><text x="{Left - 6}" y="{YOf(high) + 4:0.#}">{Escape(story.Amount(high))}</text><text x="{Left - 6}" y="{YOf(low) + 4:0.#}">{Escape(story.Amount(low))}</text></g>""");
        if (rows.HasTrueTimes)
        {
            // More time between the periods than a few steps take is shown as a break in the axis.
            double step = (double)(rows.Ticks![before[^1][0]] - rows.Ticks[before[0][0]]) / before.Length;
            if (Math.Abs(rows.Ticks[after[0][0]] - rows.Ticks[before[^1][0]]) > 5 * step)
            {
                page.Write($"""<path d="M{split - 5:0.#} {Top + Height + 5}l4 -10m2 10l4 -10" stroke="#334155"><title>A gap in time</title></path>""");
            }

            page.Write($"""<text x="{Left}" y="{Top + Height + 16}">{story.Time(rows.Ticks[before[0][0]])}</text>""");
            page.Write($"""<text x="{Width}" y="{Top + Height + 16}" text-anchor="end">{story.Time(rows.Ticks[after[^1][0]])}</text>""");
        }

        int[][] ByTime(int[] some) => [.. some.Where(row => !double.IsNaN(metric.Values[row])).GroupBy(row => rows.Ticks![row], (_, same) => same.ToArray())];

        Sample[] PointsOf(int[][] steps) => [.. steps.Chunk(stepsOfPoint).Select(chunk => Sample.Of(metric.Values, [.. chunk.SelectMany(step => step)]))];

        double XOf(double point) => Left + ((point + 0.5) * (Width - Left) / points.Length);

        double YOf(double value) => Top + Height - 6 - (high > low ? (value - low) * (Height - 12) / (high - low) : 0);

        void DrawLine(int start, int end, string colour)
        {
            int[] places = [.. Enumerable.Range(start, end - start)];
            page.Write($"""<path d="M{Through(places, point => point.At(1))} {Through(Enumerable.Reverse(places), point => point.At(0))}Z" fill="{colour}" opacity=".2"/>""");
            page.Write($"""<path d="M{Through(places, point => point.Mean)}h0" fill="none" stroke="{colour}" stroke-width="{(places.Length == 1 ? 5 : 1.5)}" stroke-linecap="round" stroke-linejoin="round"/>""");
        }

        string Through(IEnumerable<int> places, Func<Sample, double> valueOf) =>
            string.Join(' ', places.Select(place => FormattableString.Invariant($"{XOf(place):0.#},{YOf(valueOf(points[place])):0.#}")));
    }

    // Two histograms on one axis, each as high as its fullest bin.
    private static void DrawSpread(SvgCanvas page, Metric metric, ChangeStory story)
    {
        const int Bins = 40;
        var before = Sample.Of(metric.Values, story.Usual);
        var after = Sample.Of(metric.Values, story.During);
        (double low, double high) = (Math.Min(before.At(0.002), after.At(0.002)), Math.Max(before.At(0.998), after.At(0.998)));
        Open(page, metric, Top + Height + 22);
        DrawBins(before, Usual);
        DrawBins(after, Now);
        page.Write($"""<path d="M0 {Top + Height}H{Width}" stroke="#cbd5e1"/><text y="{Top + Height + 16}">{Escape(story.Amount(low))}</text>""");
        page.Write($"""<text x="{Width}" y="{Top + Height + 16}" text-anchor="end">{Escape(story.Amount(high))}</text>""");

        void DrawBins(Sample values, string colour)
        {
            var counts = new int[Bins];
            Array.ForEach(values.Values, value => counts[high > low ? (int)Math.Clamp((value - low) / (high - low) * Bins, 0, Bins - 1) : 0]++);
            foreach (int bin in Enumerable.Range(0, Bins).Where(bin => counts[bin] > 0))
            {
                double height = Math.Max(1, Height * counts[bin] / counts.Max());
                page.Write($"""<rect x="{bin * Width / Bins:0.#}" y="{Top + Height - height:0.#}" width="{(Width / Bins) - 1:0.#}" height="{height:0.#}" fill="{colour}" opacity=".65"/>""");
            }
        }
    }
}
