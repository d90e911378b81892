using CausalDiscovery.Evaluation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Suites;

/// <summary>Writes the files of one case. Each appears whole or not at all, so a later run can trust those that it finds.</summary>
internal sealed class CaseFiles(string folder, string name)
{
    /// <summary>The files' path without their endings.</summary>
    public string Stem { get; } = Path.Combine(Directory.CreateDirectory(folder).FullName, name);

    public void WriteLines(string ending, IEnumerable<string> lines)
    {
        string draft = $"{Stem}.{Path.GetRandomFileName()}.part";
        File.WriteAllText(draft, string.Concat(lines.Select(line => $"{line}\n")));
        File.Move(draft, Stem + ending, overwrite: true);
    }

    public void WriteTable(string ending, string[] header, Dictionary<string, string[]> cells)
    {
        string[][] columns = Array.ConvertAll(header, variable => cells[variable]);
        IEnumerable<string> rows = Enumerable.Range(0, columns[0].Length).Select(row => string.Join(',', columns.Select(column => column[row])));
        WriteLines(ending, rows.Prepend(string.Join(',', header)));
    }

    public void WriteTruePag(CausalGraph dag, string[] hidden, string[] observed) =>
        WriteGraph(".truth.txt", Discovery.ToPag(GraphTheory.ToMag(dag, hidden)), observed);

    /// <summary>Tetrad text, in the order of the table's columns.</summary>
    public void WriteGraph(string ending, CausalGraph graph, string[] order)
    {
        IEnumerable<string> edges = graph.Edges
            .Select(edge => (Edge: edge, From: Array.IndexOf(order, edge.From), To: Array.IndexOf(order, edge.To)))
            .OrderBy(placed => (Math.Min(placed.From, placed.To), Math.Max(placed.From, placed.To)))
            .Select(placed => Text(placed.Edge, isBackwards: placed.From > placed.To))
            .Select((text, index) => $"{index + 1}. {text}");
        WriteLines(ending, ["Graph Nodes:", string.Join(';', order), "", "Graph Edges:", .. edges]);
    }

    private static string Text(CausalEdge edge, bool isBackwards) =>
        isBackwards && edge.FromMark == edge.ToMark ? $"{edge.To} {edge.Type} {edge.From}" : $"{edge.From} {edge.Type} {edge.To}";
}
