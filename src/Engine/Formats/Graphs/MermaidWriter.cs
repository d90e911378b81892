using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>A Mermaid flowchart. Variables are numbered and names are labels, since words such as "end" break its parser.</summary>
internal static class MermaidWriter
{
    private const int MostEdgesByDefault = 500;

    public static string Write(CausalGraph graph, RunContext context)
    {
        string[] names = SafeNames.For(graph, "Mermaid", SafeNames.OnOneLine, context);
        var text = new StringBuilder("flowchart TD\n");
        for (int node = 0; node < names.Length; node++)
        {
            text.Append(CultureInfo.InvariantCulture, $"  v{node}[\"{Escape(names[node])}\"]\n");
        }

        List<Edge> edges = graph.NumberedEdges();
        edges.ForEach(edge => text.Append(CultureInfo.InvariantCulture, $"  v{edge.A} {Link(edge)} v{edge.B}\n"));
        if (edges.Count(edge => edge is { AtA: EdgeMark.Circle, AtB: EdgeMark.Arrow }) is > 0 and int labelled)
        {
            context.Warn(FormattableString.Invariant($"Mermaid cannot draw a circle and an arrowhead on one edge, so each o-> ({labelled} in all) is an arrow labelled 'o->'. SVG and DOT draw every mark."));
        }

        if (edges.Count > MostEdgesByDefault)
        {
            context.Warn(FormattableString.Invariant($"Mermaid draws at most {MostEdgesByDefault} edges unless its maxEdges is raised, and this graph has {edges.Count}. SVG has no such limit."));
        }

        return text.ToString();
    }

    // Mermaid parses "o-->", but silently drops the circle.
    private static string Link(Edge edge) => EdgeSymbol.Of(edge.AtA, edge.AtB) switch
    {
        "o->" => "-->|\"o->\"|",
        "<->" => "<-.->",
        "o-o" => "o--o",
        var same => same,
    };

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
            _ = isPlain ? text.Append(name[i]) : text.Append(CultureInfo.InvariantCulture, $"#{(int)name[i]};");
        }

        return text.ToString();
    }
}
