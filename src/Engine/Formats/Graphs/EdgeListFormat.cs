using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>
/// A CSV file with a row for each edge, and one without a To for each lone variable.
/// The marks are words, since a spreadsheet takes a cell that starts with "--" for a formula.
/// </summary>
internal sealed class EdgeListFormat(GraphSource source, string[] header)
{
    private const string Header = "From,To,FromMark,ToMark,Edge,Strength,Stability,Meaning,Association,Stage,Confidence,LinkConfidence,DirectionConfidence,Trend";

    public static string Write(CausalGraph graph, RunContext context)
    {
        bool hasShares = graph.Edges.Any(edge => edge.Share is not null);
        var text = new StringBuilder(Header).Append(hasShares ? ",Share" : "").Append(graph.HasTime ? ",Lag,DelaySeconds\n" : "\n");
        foreach (CausalEdge edge in graph.Edges)
        {
            text.Append(CultureInfo.InvariantCulture, $"{Cell(edge.From)},{Cell(edge.To)},{edge.FromMark},{edge.ToMark},{Cell(edge)},")
                .Append(CultureInfo.InvariantCulture, $"{edge.Strength:0.######},{edge.Stability:0.######},{Cell(edge.Meaning)},{Cell(edge.Association)},{graph.Stage},")
                .Append(CultureInfo.InvariantCulture, $"{edge.Confidence},{edge.LinkConfidence},{edge.DirectionConfidence},{Cell(edge.Trend)}")
                .Append(hasShares ? FormattableString.Invariant($",{edge.Share}") : "")
                .Append(graph.HasTime ? FormattableString.Invariant($",{edge.Lag},{edge.Delay?.TotalSeconds:0.#######}\n") : "\n");
        }

        foreach (string lone in graph.Variables.Where((_, node) => graph.Structure.Links(node).Length == 0))
        {
            text.Append(CultureInfo.InvariantCulture, $"{Cell(lone)},,,,,,,,,{graph.Stage},,,,").Append(hasShares ? "," : "").Append(graph.HasTime ? ",,\n" : "\n");
        }

        return SpreadsheetText.Finish(text, graph, context);

        static string Cell(object? value) => value is null ? "" : SpreadsheetText.Cell(value.ToString()!);
    }

    public static CausalGraph Read(GraphSource source)
    {
        List<DelimitedRow> rows = DelimitedRows.Read(source);
        var format = new EdgeListFormat(source, rows.Count > 0 ? rows[0].Cells : []);
        return format.Has("From") && format.Has("To") && (format.Has("Type") || (format.Has("FromMark") && format.Has("ToMark")))
            ? format.ReadRows(rows[1..])
            : throw source.Fault(
                $"an edge list has the columns From, To and either Type or FromMark and ToMark. "
                + $"For a matrix, name its dialect with {GraphFileRemedies.Format} Pcalg, CausalLearn or Miic; "
                + $"for a table of data, use {GraphFileRemedies.ReadTable}.",
                id: "NotAnEdgeList");
    }

    private bool Has(string column) => Names.Find(header, column) >= 0;

    private string Cell(DelimitedRow row, string column) => SpreadsheetText.Unguard(row.Cells.ElementAtOrDefault(Names.Find(header, column)) ?? "");

    private CausalGraph ReadRows(List<DelimitedRow> rows)
    {
        (var variables, var edges) = (new List<string>(), new List<CausalEdge>());
        foreach (DelimitedRow row in rows)
        {
            string[] marks = [Cell(row, "Type"), Cell(row, "FromMark"), Cell(row, "ToMark")];
            (string from, string to) = (Cell(row, "From"), Cell(row, "To"));
            if (row.Cells.Length > header.Length)
            {
                throw source.Fault("the row has more cells than the header. Put quotes round a name that holds the delimiter.", row.Line);
            }

            if (from.Length == 0 || (to.Length == 0 && string.Concat(marks).Length > 0))
            {
                throw source.Fault("a name is missing. Give both From and To, or From alone for a variable without edges.", row.Line);
            }

            variables.Add(from);
            if (to.Length > 0)
            {
                (EdgeMark left, EdgeMark right) = Marks(marks[0], marks[1], marks[2], row.Line);
                edges.Add(new(from, left, right, to)
                {
                    Lag = Lag(row),
                    Delay = Delay(row),
                    Share = Share(row, "Share"),
                    Strength = Share(row, "Strength"),
                    Stability = Share(row, "Stability"),
                    Support = Support(row, left, right),
                });
            }
        }

        return source.Build(variables, edges, rows.Count > 0 && rows.TrueForAll(row => Cell(row, "Stage") == nameof(GraphStage.Pag)) ? GraphStage.Pag : null);
    }

    private int Lag(DelimitedRow row) =>
        Cell(row, "Lag") is not { Length: > 0 } cell ? 0
        : int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int lag) ? lag
        : throw source.Fault($"the Lag '{cell}' is not a whole number of steps. Correct it, or leave it empty.", row.Line);

    private TimeSpan? Delay(DelimitedRow row) =>
        Cell(row, "DelaySeconds") is not { Length: > 0 } cell ? null
        : double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && StoredEdge.IsDelay(seconds)
        ? StoredEdge.ToDelay(seconds)
        : throw source.Fault($"the DelaySeconds '{cell}' is not a number of seconds. Correct it, or leave it empty.", row.Line);

    private EdgeSupport? Support(DelimitedRow row, EdgeMark left, EdgeMark right) =>
        Share(row, "LinkConfidence") is { } link ? new(link, Share(row, "DirectionConfidence") ?? 1, left, right)
        : Share(row, "Confidence") is { } whole ? new(whole, 1, left, right)
        : null;

    private (EdgeMark, EdgeMark) Marks(string type, string atFrom, string atTo, int line)
    {
        if (type.Length == 0)
        {
            return (Mark(atFrom), Mark(atTo));
        }

        if (!EdgeSymbol.TryParse(type, out EdgeMark left, out EdgeMark right))
        {
            throw source.Fault($"'{type}' is no type of edge. Use -->, <->, o->, o-o or ---.", line);
        }

        return atFrom.Length + atTo.Length == 0 || (Mark(atFrom), Mark(atTo)) == (left, right)
            ? (left, right)
            : throw source.Fault($"the type '{type}' and the marks {atFrom} and {atTo} disagree. Correct one of them.", line);

        EdgeMark Mark(string word) => word.ToUpperInvariant() switch
        {
            "TAIL" => EdgeMark.Tail,
            "ARROW" => EdgeMark.Arrow,
            "CIRCLE" => EdgeMark.Circle,
            _ => throw source.Fault($"'{word}' is no mark. Use Tail, Arrow or Circle.", line),
        };
    }

    // A spreadsheet may have saved it with a decimal comma. A share has no thousands, so that is not ambiguous.
    private double? Share(DelimitedRow row, string column) =>
        Cell(row, column) is not { Length: > 0 } cell ? null
        : double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double share) && share is >= 0 and <= 1 ? share
        : throw source.Fault($"the {column} '{cell}' is not a number from 0 to 1. Correct it, or leave it empty.", row.Line);
}
