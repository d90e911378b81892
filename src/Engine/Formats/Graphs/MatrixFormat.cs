using System.Globalization;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>An adjacency matrix. It is written as CSV with column and row names, and read with or without either.</summary>
internal static class MatrixFormat
{
    public static string Write(CausalGraph graph, MatrixDialect dialect, RunContext context)
    {
        var text = new StringBuilder("\"\",").AppendJoin(',', graph.Variables.Select(SpreadsheetText.Cell)).Append('\n');
        var cells = new int[graph.Variables.Count];
        for (int row = 0; row < cells.Length; row++)
        {
            context.ThrowIfCancelled();
            Array.Clear(cells);
            Array.ForEach(graph.Structure.Links(row), link => cells[link.Node] = dialect.Code(link.Near, link.Far));
            text.Append(SpreadsheetText.Cell(graph.Variables[row]));
            Array.ForEach(cells, cell => text.Append(',').Append(cell.ToString(CultureInfo.InvariantCulture)));
            text.Append('\n');
        }

        if (!dialect.Marks.Contains(EdgeMark.Circle) && graph.Structure.Edges().Count(edge => edge.AtA == EdgeMark.Circle || edge.AtB == EdgeMark.Circle) is > 0 and int changed)
        {
            context.Warn(FormattableString.Invariant(
                $"There are no circles in {dialect.Name}, which changed {changed} of the edges: o-> is written as -->, and o-o as ---. Pcalg and CausalLearn hold every mark."));
        }

        return SpreadsheetText.Finish(text, graph, context);
    }

    public static CausalGraph Read(GraphSource source, MatrixDialect dialect)
    {
        (string[] names, DelimitedRow[] rows) = Square(source, DelimitedRows.Read(source));
        var edges = new List<CausalEdge>();
        for (int a = 0; a < names.Length; a++)
        {
            source.Context.ThrowIfCancelled();
            for (int b = a; b < names.Length; b++)
            {
                (double cell, double mirrored) = (Number(a, b), Number(b, a));
                if (cell != 0 || mirrored != 0)
                {
                    (EdgeMark atA, EdgeMark atB) = dialect.Decode(cell, mirrored) ?? throw source.Fault(
                        $"the cells of '{names[a]}' and '{names[b]}', {cell} and {mirrored}, make no edge in {dialect.Name}. "
                        + $"Its codes are {dialect.Codes}. Check {GraphFileRemedies.Format}.",
                        rows[a].Line);
                    edges.Add(new(names[a], atA, atB, names[b]));
                }
            }
        }

        return source.Build(names, edges);

        double Number(int row, int column) => rows[row].Cells[^(names.Length - column)] switch
        {
            "0" => 0,
            var cell => IsNumber(cell, out double number) ? number : throw source.Fault($"'{cell}' in the column '{names[column]}' is not a number. Use 0 where there is no edge.", rows[row].Line),
        };
    }

    private static bool IsNumber(string cell, out double number) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    // The names, and in their order the rows, each of which ends in one cell for every name.
    private static (string[] Names, DelimitedRow[] Rows) Square(GraphSource source, List<DelimitedRow> rows)
    {
        if (rows.Count == 0)
        {
            return ([], []);
        }

        (string[] first, int width) = (rows[0].Cells, rows[Math.Min(1, rows.Count - 1)].Cells.Length);
        if (rows.Skip(1).FirstOrDefault(row => row.Cells.Length != width) is { } ragged)
        {
            throw source.Fault(FormattableString.Invariant($"the row has {ragged.Cells.Length} cells, and the one on line {rows[1].Line} has {width}. Give every row a cell for each variable."), ragged.Line);
        }

        (bool hasHeader, bool hasRowNames) = (rows.Count - width, first.Length - width) switch
        {
            (1, 0) => (true, false),
            (-1, 0) => (false, true),
            (0, -1) => (true, true),
            (0, 0) => IsNumber(first[0], out _) ? (false, false) : (true, true),
            _ => throw source.Fault(FormattableString.Invariant($"{rows.Count} rows of {width} cells are no square matrix. Give it a row and a column for each variable.")),
        };
        DelimitedRow[] body = [.. rows.Skip(hasHeader ? 1 : 0)];
        string[] rowNames = Array.ConvertAll(body, row => SpreadsheetText.Unguard(row.Cells[0]));
        string[] names = hasHeader ? Array.ConvertAll(first[^body.Length..], SpreadsheetText.Unguard) : hasRowNames ? rowNames : Counted("X", 1, body.Length);
        if (names.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw source.Fault($"the name '{repeated.Key}' is there twice. Give each variable its own.");
        }

        // pandas and R number the rows of a table that has only column names.
        bool isNumbered = (first[0].Length == 0 || first.Length < width) && (rowNames.SequenceEqual(Counted("", 0, body.Length)) || rowNames.SequenceEqual(Counted("", 1, body.Length)));
        return !hasRowNames || (isNumbered && rowNames.Except(names).Any()) ? (names, body) : (names, Array.ConvertAll(names, RowOf));

        DelimitedRow RowOf(string name) => body.ElementAtOrDefault(Array.IndexOf(rowNames, name))
            ?? throw source.Fault($"the column '{name}' has no row. Give the rows the names of the columns, and check that none is missing.");
    }

    private static string[] Counted(string prefix, int start, int count) => [.. Enumerable.Range(start, count).Select(number => FormattableString.Invariant($"{prefix}{number}"))];
}
