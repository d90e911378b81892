using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Tetrad's graph text, in the form that causal-learn reads too: semicolons, numbered edges, none pointing left.</summary>
internal static class TetradWriter
{
    /// <summary>Without it, a PAG that has no circle would be read back as a graph whose PAG is still to be found.</summary>
    public const string PagAttribute = "Stage: Pag";

    /// <summary>Without it, names such as A and A:1 would be read back as one variable with a lag.</summary>
    public const string NoLagsAttribute = "Lags: None";

    /// <summary>The length of a step follows it.</summary>
    public const string IntervalAttribute = "Interval: ";

    public static string Write(CausalGraph graph, RunContext context)
    {
        // Without data, the edges have nothing to count, and may hold shares from a file.
        bool mayHaveShares = graph.StabilityOptions is not null || graph.Data is null;
        if (!graph.HasTime)
        {
            string[] names = SafeNames.For(graph, "Tetrad text", Mend, context);
            return Write(graph, names, mayHaveShares, LaggedCopies.AreAmong(names) ? NoLagsAttribute : null);
        }

        if (graph.Edges.Any(edge => edge is { IsDelayed: true, Lag: 0 }))
        {
            context.Warn("Tetrad text has steps but no delays, so each delay is written as one step, as in 'A:1 --> B'. JSON and CSV keep the delays.");
        }

        // A colon is Tetrad's mark of a lag.
        string[] plain = SafeNames.For(graph, "Tetrad text", name => Mend(name).Replace(':', '_'), context);
        var lagNames = new LagNames(graph.Variables);
        var tetradNames = new LagNames(plain);
        CausalGraph unrolled = Unrolling.Unroll(graph);
        string[] copies = [.. unrolled.Variables.Select(lagNames.Read).Select(copy => tetradNames.Of(plain[graph.IndexOf(copy.Variable)], copy.Lag))];
        TimeSpan? interval = graph.Edges.Concat(graph.EdgeSet.OwnPast).Where(edge => edge.Lag > 0).Select(edge => edge.Delay / edge.Lag).FirstOrDefault();
        return Write(unrolled, copies, mayHaveShares, interval is null ? null : $"{IntervalAttribute}{interval:c}");
    }

    private static string Write(CausalGraph graph, string[] names, bool mayHaveShares, string? timeAttribute)
    {
        var text = new StringBuilder("Graph Nodes:\n").Append(string.Join(';', names)).Append("\n\nGraph Edges:\n");
        List<Edge> edges = graph.NumberedEdges();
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
        string[] attributes = [.. new[] { looksGiven ? PagAttribute : null, timeAttribute }.OfType<string>()];
        return text.Append(attributes.Length > 0 ? $"\nGraph Attributes:\n{string.Join('\n', attributes)}\n" : "").ToString();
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
