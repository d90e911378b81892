using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>A Mermaid flowchart. Variables are numbered and names are labels, since words such as "end" break its parser.</summary>
internal static class MermaidWriter
{
    private const int MostEdgesByDefault = 500;
    private const int MostCharactersByDefault = 50_000;

    public static string Write(CausalGraph graph, RunContext context)
    {
        string[] names = SafeNames.For(graph, "Mermaid", SafeNames.OnOneLine, context);
        var text = new StringBuilder("flowchart TD\n");
        for (int node = 0; node < names.Length; node++)
        {
            text.Append(CultureInfo.InvariantCulture, $"  v{node}[\"{Escape(names[node])}\"]\n");
        }

        List<Edge> edges = graph.NumberedEdges();
        foreach ((Edge edge, CausalEdge known) in edges.Zip(graph.Edges))
        {
            text.Append(CultureInfo.InvariantCulture, $"  v{edge.A} {Link(known)} v{edge.B}\n");
        }

        WarnOfLimits(edges, text.Length, context);
        return text.ToString();
    }

    // Both limits are settings of the page that draws the chart. The chart's own text may not raise them.
    private static void WarnOfLimits(List<Edge> edges, int characters, RunContext context)
    {
        int labelled = edges.Count(edge => edge is { AtA: EdgeMark.Circle, AtB: EdgeMark.Arrow });
        if (labelled > 0)
        {
            context.Warn(
                $"Mermaid cannot draw a circle and an arrowhead on one edge, so each o-> ({labelled} in all) is an arrow labelled 'o->'. "
                + $"SVG and DOT draw every mark.");
        }

        if (edges.Count > MostEdgesByDefault)
        {
            context.Warn(
                $"Mermaid draws at most {MostEdgesByDefault} edges unless its maxEdges is raised, and this graph has {edges.Count}. "
                + $"SVG has no such limit.");
        }

        if (characters > MostCharactersByDefault)
        {
            context.Warn(
                $"Mermaid refuses text of more than {MostCharactersByDefault:N0} characters unless its maxTextSize is raised, "
                + $"and this graph takes {characters:N0}. Write a part of the graph, or use SVG, which has no such limit.");
        }
    }

    // Mermaid parses "o-->", but silently drops the circle.
    private static string Link(CausalEdge edge)
    {
        (string line, string label) = edge.Type switch
        {
            "o->" => ("-->", "o->"),
            "<->" => ("<-.->", ""),
            "o-o" => ("o--o", ""),
            var same => (same, ""),
        };
        label = $"{label} {DelayText.Brief(edge.Lag, edge.Delay)}".Trim();
        label = edge.IsFirm == false ? $"{label} doubtful".TrimStart() : label;
        return label.Length == 0 ? line : $"{line}|\"{label}\"|";
    }

    // Labels are read as Markdown and HTML, so punctuation is written by its number.
    private static string Escape(string name)
    {
        var text = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            bool joinsWords = name[i] is '_' or '-' && i > 0 && i < name.Length - 1 && char.IsLetterOrDigit(name[i - 1]) && char.IsLetterOrDigit(name[i + 1]);

            // "direction TB" is a statement to Mermaid even inside quotes.
            bool isPlainSpace = name[i] == ' ' && i > 0 && i < name.Length - 1 && !name.AsSpan(0, i).EndsWith("direction");
            bool isPlain = char.IsAsciiLetterOrDigit(name[i]) || (name[i] > '\u00BF' && name[i] != '\uFB02') || isPlainSpace || joinsWords;
            if (isPlain)
            {
                text.Append(name[i]);
            }
            else
            {
                text.Append(CultureInfo.InvariantCulture, $"#{(int)name[i]};");
            }
        }

        return text.ToString();
    }
}
