using System.Text;
using CausalDiscovery.Data;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace CausalDiscovery.Formats;

/// <summary>Reads one sheet of an Excel workbook. Formulas give their saved values, and errors such as #N/A are missing.</summary>
internal sealed class WorkbookReader : GridReader
{
    // A sheet that claims more may only have an empty cell far to the right.
    private const int MostTrustedColumns = 256;

    private readonly IExcelDataReader _sheet;
    private readonly string _path;
    private readonly MergedCells _merged;
    private readonly List<long> _hiddenRows = [];
    private long _rowCount;

    private WorkbookReader(IExcelDataReader sheet, string path, RecordTable records, ImportOptions options, RunContext context)
        : base(records, new($"sheet '{sheet.Name}' of '{path}'", "Row"), options, context)
    {
        _sheet = sheet;
        _path = path;
        _merged = new(sheet.MergeCells);
    }

    public static void Read(TableFile file, RecordTable records, ImportOptions options, RunContext context)
    {
        // The library asks for a legacy code page even where the workbook needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader workbook = Guard(file.Path, () =>
        {
            file.Content.Position = 0;
            return ExcelReaderFactory.CreateReader(file.Content, new ExcelReaderConfiguration { LeaveOpen = true });
        });
        int width = Guard(file.Path, () => MoveToSheet(workbook, SheetChoice.Of(workbook, options.Worksheet, context), context));
        var reader = new WorkbookReader(workbook, file.Path, records, options, context);
        HashSet<long> markedHidden = Guard(file.Path, () => HiddenRows.MarkedTrue(file.Content, workbook.Name, context));
        reader.Read(reader.Rows(width, options.SkipLines, markedHidden));
        reader.Tell();
    }

    protected override void Complete(SampleRow row) => _merged.FillDown(row.Line, row.Cells);

    protected override void RequireFit(SampleRow row, TableLayout layout)
    {
        if (Array.FindLastIndex(row.Cells, cell => cell.Length > 0) >= layout.Names.Length)
        {
            throw TableFaults.Argument("WrongHeaderCount", $"{Source.At(row.Line)} has more cells than the {layout.Names.Length} that {ImportSettings.Header} names. "
                + $"Give a name for each column.");
        }
    }

    protected override bool IsEmptyRow(long line) => true;

    // Gives the number of columns up to the last that holds anything.
    private static int MoveToSheet(IExcelDataReader workbook, int index, RunContext context)
    {
        Rewind(workbook, index);
        if (workbook.FieldCount <= MostTrustedColumns)
        {
            return workbook.FieldCount;
        }

        int width = 0;
        while (workbook.Read())
        {
            context.ThrowIfCancelled();
            for (int column = width; column < workbook.FieldCount; column++)
            {
                width = SheetCell.TextOf(workbook, column).Length > 0 ? column + 1 : width;
            }
        }

        Rewind(workbook, index);
        return width;
    }

    private static void Rewind(IExcelDataReader workbook, int sheet)
    {
        workbook.Reset();
        for (int i = 0; i < sheet; i++)
        {
            workbook.NextResult();
        }
    }

    // The library answers a damaged file with whatever exception its parsing happens to meet.
    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw TableFaults.Data("UnreadableWorkbook", $"'{path}' has a password. Save a copy without one, or save the table as CSV.", error);
        }
        catch (OutOfMemoryException)
        {
            throw TableFaults.Limit("FileTooLarge", $"'{path}' is damaged, or needs more memory than there is. Save the sheet as CSV, which needs less.");
        }
        catch (Exception error) when (error is not (CausalDiscoveryException or OperationCanceledException))
        {
            throw TableFaults.Data("UnreadableWorkbook", $"'{path}' cannot be read as an Excel workbook: it is damaged, or is another kind of document. "
                + $"Save the table again as xlsx or CSV.", error);
        }
    }

    private IEnumerable<SampleRow> Rows(int width, int skip, HashSet<long> markedHidden)
    {
        if (width > TableLimits.Columns + 1)
        {
            throw Source.TooManyColumns(width);
        }

        Func<string[]?> next = () => _sheet.Read() ? Cells(width) : null;
        for (long line = 1; Guard(_path, next) is { } cells; line++)
        {
            Context.Progress("Reading the rows", (double)line / Math.Max(line, _sheet.RowCount));
            if (line > skip && new SampleRow(line, cells) is { Filled: > 0 } row)
            {
                _rowCount++;
                if (_sheet.RowHeight == 0 || markedHidden.Contains(line))
                {
                    _hiddenRows.Add(line);
                }

                yield return row;
            }
        }
    }

    private string[] Cells(int width)
    {
        var cells = new string[width];
        for (int i = 0; i < width; i++)
        {
            cells[i] = SheetCell.TextOf(_sheet, i);
        }

        return cells;
    }

    private void Tell()
    {
        // Where no row has a height, the writer has left the heights out.
        if (_hiddenRows.Count > 0 && _hiddenRows.Count < _rowCount)
        {
            Context.Warn($"The sheet hides or filters out {Plural.Of(_hiddenRows.Count, "row")}, from row {_hiddenRows[0]} on, "
                + $"and they were read with the others. "
                + $"To use only those that show, copy them to another sheet.");
        }

        if (_merged.Filled > 0)
        {
            Context.Verbose($"Filled {Plural.Of(_merged.Filled, "merged cell")} from the label above.");
        }
    }
}
