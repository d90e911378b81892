using System.Globalization;
using System.Text;
using CausalDiscovery.Data;
using ExcelDataReader;

namespace CausalDiscovery.Formats;

/// <summary>Reads one sheet of an Excel workbook. Formulas give their saved values, and errors such as #N/A are missing.</summary>
internal static class WorkbookReader
{
    public static CategoricalData Read(FileStream file, string path, ImportOptions options, RunContext context)
    {
        // The library asks for a legacy code page even where the workbook needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader sheet = Guard(path, () =>
        {
            file.Position = 0;
            return ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
        });
        string name = Guard(path, () => MoveToSheet(sheet, options.Worksheet, context));
        var source = new TableSource($"sheet '{name}' of '{path}'", "Row");
        using IEnumerator<SampleRow> rows = Rows(sheet, path, options.SkipLines, context).GetEnumerator();
        var sample = new List<SampleRow>();
        while (sample.Count < DialectSniffer.SampleRows && rows.MoveNext())
        {
            sample.Add(rows.Current);
        }

        var layout = new TableLayout(sample.FindAll(row => row.Filled > 0), source, options, context);
        var notes = new RowNotes();
        using var table = new TableBuilder(source, options);
        table.SetColumns(layout.Names);
        long previous = layout.FirstDataLine - 1;
        sample.ForEach(Add);
        while (rows.MoveNext())
        {
            Add(rows.Current);
        }

        notes.Tell(source, context);
        CategoricalData data = table.Build(context);
        context.Verbose($"Read {data} from {source.Name}.");
        return data;

        void Add(SampleRow row)
        {
            if (row.Line < layout.FirstDataLine || notes.IsRepeatedHeader(row, layout))
            {
                previous = Math.Max(previous, row.Line);
                return;
            }

            // Where blanks mean something, so do the empty rows between others.
            while (++previous < row.Line && options.MissingAsLevel)
            {
                table.AddRow([], previous);
            }

            previous = row.Line;
            if (Array.FindLastIndex(row.Cells, cell => cell.Length > 0) >= table.Width)
            {
                throw TableFaults.Argument("WrongHeaderCount", $"{source.At(row.Line)} has more cells than the {table.Width} that -Header names. Give a name for each column.");
            }

            table.AddRow(row.Cells, row.Line);
        }
    }

    private static string MoveToSheet(IExcelDataReader reader, string? wanted, RunContext context)
    {
        List<string> names = [], filled = [];
        string? table = null;
        do
        {
            names.Add(reader.Name);
            if (reader.FieldCount > 0 && reader.VisibleState is null or "visible")
            {
                filled.Add(reader.Name);

                // A sheet of one column is a cover or notes.
                table ??= reader.FieldCount > 1 ? reader.Name : null;
            }
        }
        while (reader.NextResult());

        int index = wanted is null ? Math.Max(0, names.IndexOf(table ?? filled.FirstOrDefault()!))
            : Names.Find(names, wanted) < 0 && int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count ? number - 1
            : Names.Require(names, wanted, "worksheet");
        if (wanted is null && filled.Count > 1)
        {
            context.Warn($"Read the sheet '{names[index]}'. To read another ({Names.List(filled.Except([names[index]]))}), use -Worksheet.");
        }

        reader.Reset();
        for (int i = 0; i < index; i++)
        {
            reader.NextResult();
        }

        return names[index];
    }

    // The rows that hold anything.
    private static IEnumerable<SampleRow> Rows(IExcelDataReader sheet, string path, int skip, RunContext context)
    {
        for (long line = 1; Guard(path, () => sheet.Read() ? Cells(sheet) : null) is { } cells; line++)
        {
            context.Progress("Reading the rows", (double)line / Math.Max(line, sheet.RowCount));
            if (line > skip && new SampleRow(line, cells) is { Filled: > 0 } row)
            {
                yield return row;
            }
        }
    }

    private static string[] Cells(IExcelDataReader sheet)
    {
        var cells = new string[sheet.FieldCount];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = CellText.Clean(ValueText.Of(sheet.GetValue(i)) ?? "");
        }

        return cells;
    }

    // The library answers a damaged file with whatever exception its parsing happens to meet.
    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (CausalDiscoveryException or OperationCanceledException or OutOfMemoryException))
        {
            throw TableFaults.Data("UnreadableWorkbook", $"'{path}' cannot be read as an Excel workbook: it is damaged, has a password, or is another kind of archive. Unpack it, or save the table again as xlsx or CSV.", error);
        }
    }
}
