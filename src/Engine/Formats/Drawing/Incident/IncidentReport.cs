using CausalDiscovery.Incidents;
using CausalDiscovery.Queries;
using static CausalDiscovery.Formats.SvgCanvas;

namespace CausalDiscovery.Formats;

/// <summary>One page with the roots on the graph, and each one's before and after. It has no script, and its policy forbids every request.</summary>
internal static class IncidentReport
{
    private const int MostCharts = 40;

    private const string Style = """
        :root { color: #0f172a; background: #fff; font-size: 14px; line-height: 1.45; }
        body { max-width: 1280px; margin: 0 auto; padding: 20px 24px; overflow-wrap: anywhere; }
        h1 { margin: 0; font-size: 22px; }
        h2 { margin: 0; font-size: 17px; }
        p { margin: 6px 0; }
        main { display: grid; grid-template-columns: minmax(0, 560px) minmax(0, 1fr); gap: 28px; align-items: start; margin-top: 16px; }
        section { margin-bottom: 16px; padding: 14px 16px; border: 1px solid #e2e8f0; border-left: 4px solid #b91c1c; border-radius: 8px; break-inside: avoid; }
        section:target { outline: 3px solid #fca5a5; }
        figure { position: sticky; top: 12px; max-height: 96vh; margin: 0; overflow: auto; }
        figcaption { margin-bottom: 12px; }
        svg { display: block; max-width: 100%; height: auto; }
        figure > svg:first-of-type { margin: 0 auto 14px; }
        table { width: 100%; margin-top: 8px; border-collapse: collapse; }
        th, td { padding: 3px 12px 3px 0; border-top: 1px solid #e2e8f0; text-align: left; vertical-align: top; }
        th, .quiet { color: #526075; font-size: 13px; font-weight: normal; }
        td + td { white-space: nowrap; }
        .notes { margin: 10px 0 0; padding: 8px 12px 8px 28px; border-radius: 8px; background: #f1f5f9; }
        .key { display: inline-block; width: 18px; height: 11px; margin: 0 5px 0 12px; border: 1px solid #64748b; border-radius: 3px; background: #f1f5f9; }
        .key:first-child { margin-left: 0; }
        .root rect, .key.root { border-color: #7f1d1d; background: #b91c1c; fill: #b91c1c; stroke: #7f1d1d; }
        .root text { fill: #fff; }
        .follower rect, .key.follower { border-color: #92400e; background: #fef3c7; fill: #fef3c7; stroke: #92400e; }
        .symptom rect, .key.symptom { border: 3px solid #0f172a; stroke: #0f172a; stroke-width: 3.5; }
        .hidden rect { stroke-width: 3; stroke-dasharray: 5 3; }
        @media (max-width: 900px) { main { grid-template-columns: minmax(0, 1fr); } figure { position: static; max-height: none; } }
        """;

    public static string Write(Diagnosis diagnosis, RunContext context)
    {
        var page = new SvgCanvas();
        page.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Escape(Headline(diagnosis))}</title>
            <style>
            {Style}
            </style>
            </head>
            <body style="font-family: {Fonts}">
            <h1>{Escape(Headline(diagnosis))}</h1>
            <p class="quiet">Baseline: {Escape(Describe(diagnosis.Rows, ..diagnosis.Rows.Before))}<br>Incident: {Escape(Describe(diagnosis.Rows, diagnosis.Rows.Before..))}</p>
            """);
        if (diagnosis.Notes.Count > 0)
        {
            page.Write($"""<ul class="notes">{string.Concat(diagnosis.Notes.Select(note => $"<li>{Escape(note)}</li>"))}</ul>""");
        }

        page.Write($"<main><div>");
        for (int rank = 1; rank <= diagnosis.Roots.Length; rank++)
        {
            WriteRoot(page, diagnosis, rank);
        }

        if (diagnosis.Roots.Length == 0)
        {
            page.Write($"<p>Given its causes, no variable{(diagnosis.Symptom is null ? "" : " that can reach the symptom")} differs from the baseline by more than chance would make it.</p>");
        }

        page.Write($"</div><figure>");
        new IncidentPicture(diagnosis).Draw(page, context);
        page.Write($"</figure></main>\n</body>\n</html>");
        return page.ToString();
    }

    private static string Headline(Diagnosis diagnosis)
    {
        string[] roots = Array.ConvertAll(diagnosis.Roots, root => root.Result.Variable);
        string behind = diagnosis.Symptom is { } symptom ? $" behind {diagnosis.Rows.Names[symptom]}" : "";
        const int LongestList = 60;
        string named = EffectText.All(roots) is { Length: <= LongestList } all ? all : roots.Length == 1 ? roots[0] : $"{roots[0]} and {roots.Length - 1} more";
        return roots.Length == 0 ? $"No root cause{behind} was found" : $"Root cause{(roots.Length == 1 ? "" : "s")}{behind}: {named}";
    }

    private static string Describe(Comparison rows, Range part)
    {
        (int start, int count) = part.GetOffsetAndLength(rows.Count);
        string? source = (start == 0 ? rows.Baseline : rows.Incident).Table.Source;
        string times = rows.HasTrueTimes ? $", from {rows.Baseline.Axis!.Show(rows.Ticks![start])} to {rows.Baseline.Axis.Show(rows.Ticks[start + count - 1])}" : "";
        return $"{Plural.Of(count, "row")}{(source is null ? "" : $" of {Path.GetFileName(source)}")}{times}";
    }

    private static void WriteRoot(SvgCanvas page, Diagnosis diagnosis, int rank)
    {
        Verdict root = diagnosis.Roots[rank - 1];
        RootCause result = root.Result;
        string share = result.Share is { } part ? FormattableString.Invariant($" It accounts for {(int)Math.Round(100 * part)}% of the change in {result.Symptom}.") : "";
        page.Write($"""<section id="root{rank}"><h2>{rank}. {Escape(result.Variable)}</h2><p>{Escape(result.Meaning + share)}</p>""");
        if (rank <= MostCharts)
        {
            ChangeChart.Draw(page, diagnosis.Rows, root);
        }

        string path = result.Path is null ? "" : $"<br>Path: {Escape(result.Path).Replace(" --&gt; ", " → ", StringComparison.Ordinal)}";
        page.Write($"""<p class="quiet">Its own change is {result.Score:#,0.0} standard deviations.{path}</p>""");
        if (diagnosis.FollowersOf(root).Select(follower => follower.Result).ToArray() is [_, ..] followers)
        {
            page.Write($"<table><tr><th>Followed by</th><th>Before</th><th>After</th></tr>");
            Array.ForEach(followers, follower => page.Write($"<tr><td>{Escape(follower.Variable)}</td><td>{Escape(follower.Before)}</td><td>{Escape(follower.After)}</td></tr>"));
            page.Write($"</table>");
        }

        page.Write($"</section>");
    }
}
