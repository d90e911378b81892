using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Graphviz's DOT, with the marks drawn as Tetrad and causal-learn draw them.</summary>
internal static class DotWriter
{
    public static string Write(CausalGraph graph, RunContext context)
    {
        string[] names = SafeNames.For(graph, "DOT", SafeNames.OnOneLine, context);
        var text = new StringBuilder("digraph g {\n  node [shape=box, style=rounded];\n");
        foreach (string name in names)
        {
            // In a label Graphviz decodes entities, and it takes a name that starts with % for one of its own.
            string label = name.AsSpan().ContainsAny('&', '\\', '%') ? $" [label={Quote(name.Replace("&", "&amp;", StringComparison.Ordinal))}]" : "";
            text.Append(CultureInfo.InvariantCulture, $"  {Quote(name)}{label};\n");
        }

        foreach ((Edge edge, CausalEdge known) in graph.NumberedEdges().Zip(graph.Edges))
        {
            text.Append(CultureInfo.InvariantCulture, $"  {Quote(names[edge.A])} -> {Quote(names[edge.B])} [dir=both, arrowtail={Shape(edge.AtA, known)}, arrowhead={Shape(edge.AtB, known)}")
                .Append(!known.HasFirmLink ? ", style=dotted" : edge.IsBidirected ? ", style=dashed" : "")
                .Append(known.IsDelayed ? FormattableString.Invariant($", label=\" {DelayText.Brief(known.Lag, known.Delay)}\", lag={known.Lag}") : "")
                .Append(known.IsFirm == false ? ", color=gray60" : "")
                .Append((known.Stability ?? known.Strength) is null ? "" : FormattableString.Invariant($", penwidth={EdgeStyle.Width(known) * 0.75:0.0}"))
                .Append("];\n");
        }

        return text.Append("}\n").ToString();
    }

    private static string Quote(string name) => $"\"{name.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private static string Shape(EdgeMark mark, CausalEdge edge) => mark switch
    {
        EdgeMark.Arrow => edge.HasDoubtfulDirection ? "onormal" : "normal",
        EdgeMark.Circle => "odot",
        _ => "none",
    };
}
