using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Tetrad's graph text, in the form that causal-learn reads too: semicolons, numbered edges, none pointing left.</summary>
internal static class TetradWriter
{
    /// <summary>Without it, a PAG that has no circle would be read back as a graph whose PAG is still to be found.</summary>
    public const string PagAttribute = "Stage: Pag";

    public static string Write(CausalGraph graph, RunContext context)
    {
        string[] names = SafeNames.For(graph, "Tetrad text", Mend, context);
        var text = new StringBuilder("Graph Nodes:\n").Append(string.Join(';', names)).Append("\n\nGraph Edges:\n");
        List<Edge> edges = graph.NumberedEdges();

        // Without data, the edges have nothing to count, and may hold shares from a file.
        bool mayHaveShares = graph.StabilityOptions is not null || graph.Data is null;
        for (int i = 0; i < edges.Count; i++)
        {
            (string from, string to) = (names[edges[i].A], names[edges[i].B]);
            text.Append(i + 1).Append(". ").Append(from).Append(' ').Append(EdgeSymbol.Of(edges[i].AtA, edges[i].AtB)).Append(' ').Append(to);
            if (mayHaveShares)
            {
                AppendShares(text, graph.Edges[i], from, to);
            }

            text.Append('\n');
        }

        bool looksGiven = graph.Stage == GraphStage.Pag && edges.Count > 0 && !graph.Structure.HasCircles;
        return text.Append(looksGiven ? $"\nGraph Attributes:\n{PagAttribute}\n" : "").ToString();
    }

    // Brackets round a name mark it as latent or as a selection, and causal-learn takes "Nodes:" for the heading.
    private static string Mend(string name) => SafeNames.Replace(
        name is ['(' or '[', .. var inner, ')' or ']'] ? $"_{inner}_" : name == "Nodes:" ? "Nodes_" : name,
        character => character is ';' or ',' || char.IsWhiteSpace(character) || char.IsControl(character),
        '_');

    private static void AppendShares(StringBuilder text, CausalEdge edge, string from, string to)
    {
        if (edge is not { Stability: { } linked, TypeShares: { } shares })
        {
            return;
        }

        text.Append(' ');
        foreach ((string type, double share) in shares.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key, StringComparer.Ordinal))
        {
            text.Append(CultureInfo.InvariantCulture, $"[{from} {type} {to}]:{share:0.0000};");
        }

        text.Append(CultureInfo.InvariantCulture, $"[no edge]:{1 - linked:0.0000};[edge]:{linked:0.0000}");
    }
}
