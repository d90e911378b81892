using System.Security.Cryptography;
using System.Text;

namespace CausalDiscovery.Formats;

/// <summary>One page with the picture, the facts behind it and the scripts that show them. Its policy forbids every request.</summary>
internal static class HtmlReport
{
    private static readonly string[] Scripts = ["model.js", "viewport.js", "picture.js", "plot.js", "trend.js", "effects.js", "details.js", "main.js"];

    public static string Write(CausalGraph graph, RunContext context)
    {
        var stages = new ReportStages(graph, context);

        // All stages share one layout, so that stepping through them moves nothing.
        var drawn = new DrawnEdges(stages.All);
        Scene scene = GraphLayout.Of(stages.Result, drawn, context);
        var canvas = new SvgCanvas();
        SvgPicture.Draw(canvas, scene, stages.Result.Variables, drawn);

        string script = $"'use strict';\n{string.Concat(Scripts.Select(Resource))}";
        var parts = new Dictionary<string, string>
        {
            ["scriptHash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            ["style"] = Resource("report.css"),
            ["fonts"] = SvgCanvas.Fonts,
            ["picture"] = canvas.ToString(),

            // With no "<" left in it, no name can end the element that holds the facts.
            ["facts"] = JsonText.Of(ReportFacts.Of(stages, scene, context)).Replace("<", "\\u003C", StringComparison.Ordinal),
            ["script"] = script,
        };

        // Filled in one pass, so that a name which looks like a placeholder stays a name.
        return string.Concat(Resource("report.html").Split(["{{", "}}"], StringSplitOptions.None).Select((piece, i) => i % 2 == 0 ? piece : parts[piece]));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
