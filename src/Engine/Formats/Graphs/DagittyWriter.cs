using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>dagitty's model text. Every name is quoted, since a bare one is cut at the first character that dagitty does not expect.</summary>
internal static class DagittyWriter
{
    public static string Write(CausalGraph graph, RunContext context)
    {
        string[] names = Array.ConvertAll(SafeNames.For(graph, "dagitty", Mend, context), name => $"\"{name.Replace("\"", "\\\"", StringComparison.Ordinal)}\"");
        List<Edge> edges = graph.NumberedEdges();
        var text = new StringBuilder(Kind(graph, edges)).Append(" {\n");
        Array.ForEach(names, name => text.Append(name).Append('\n'));
        edges.ForEach(edge => text.AppendJoin(' ', names[edge.A], Symbol(edge), names[edge.B]).Append('\n'));
        return text.Append("}\n").ToString();
    }

    private static string Mend(string name) => SafeNames.OnOneLine(name switch
    {
        // dagitty reserves these, even in quotes.
        "node" or "graph" => $"{name}_",

        // A backslash has no escape of its own, so a last one would swallow the closing quote.
        [.. var start, '\\'] => $"{start}_",
        _ => name,
    });

    private static string Kind(CausalGraph graph, List<Edge> edges) =>
        graph.Stage == GraphStage.Pag ? "pag"
        : graph.Stage != GraphStage.Mag && edges.TrueForAll(edge => edge.IsDirected) ? "dag"
        : graph.Structure.IsAncestral() ? "mag"
        : edges.TrueForAll(edge => edge.AtB == EdgeMark.Arrow) ? "dag"
        : "pdag";

    private static string Symbol(Edge edge) => EdgeSymbol.Of(edge.AtA, edge.AtB) switch
    {
        "-->" => "->",
        "---" => "--",
        var other => other.Replace('o', '@'),
    };
}
