using System.Security.Cryptography;
using System.Text;

namespace CausalDiscovery.Formats;

/// <summary>One page with the picture, the facts behind it and the scripts that show them. Its policy forbids every request.</summary>
internal static class HtmlReport
{
    private static readonly string[] Scripts =
    [
        "model.js", "viewport.js", "picture.js", "arrange.js", "cut.js", "plot.js", "trend.js", "effects.js", "details.js", "causes.js", "findings.js", "main.js",
    ];

    public static string Write(CausalGraph graph, string? title, RunContext context)
    {
        var stages = new ReportStages(graph, context);

        // All stages share one layout, so that stepping through them moves nothing. The result has its own, with no room for edges that are gone.
        bool hasLostEdges = stages.All.SelectMany(stage => stage.Edges).ExceptBy(stages.Result.Edges.Select(edge => edge.Place), edge => edge.Place).Any();
        string script = $"'use strict';\n{string.Concat(Scripts.Select(Resource))}";
        var parts = new Dictionary<string, string>
        {
            ["scriptHash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            ["style"] = Resource("report.css"),
            ["fonts"] = SvgCanvas.Fonts,
            ["title"] = SvgCanvas.Escape(title ?? DefaultTitle(graph)),
            ["picture"] = Picture([stages.Result], context),
            ["stagesPicture"] = hasLostEdges ? Picture(stages.All, context) : "",

            // With no "<" left in it, no name can end the element that holds the facts.
            ["facts"] = JsonText.Of(ReportFacts.Of(stages, context)).Replace("<", "\\u003C", StringComparison.Ordinal),
            ["script"] = script,
        };

        // Filled in one pass, so that a name which looks like a placeholder stays a name.
        return string.Concat(Resource("report.html").Split(["{{", "}}"], StringSplitOptions.None).Select((piece, i) => i % 2 == 0 ? piece : parts[piece]));
    }

    private static string DefaultTitle(CausalGraph graph) => graph.Source is { } source ? $"What causes what in {SourceText.Brief(source)}" : "What causes what";

    private static string Picture(List<CausalGraph> stages, RunContext context)
    {
        var drawn = new DrawnEdges(stages);
        Scene scene = GraphLayout.Of(stages[^1], drawn, context);
        var canvas = new SvgCanvas();
        canvas.Write($"""<g data-width="{scene.Width:0}" data-height="{scene.Height:0}" data-linked-height="{scene.AsideFrom ?? scene.Height:0}">""");
        SvgPicture.Draw(canvas, scene, stages[^1].Variables, drawn);
        canvas.Write($"</g>");
        return canvas.ToString();
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
