using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads delimited text as one of several files. <see cref="DelimitedReader"/> is faster, but makes a table of its own.</summary>
internal sealed class DelimitedPart : GridReader
{
    private readonly TableFile _file;
    private readonly TextBlocks _text;
    private readonly Dialect _dialect;
    private readonly CellReader _cells;
    private readonly RecordScanner _scanner = new();
    private readonly HashSet<long> _linesOfEmptyCells = [];

    private DelimitedPart(TableFile file, TextBlocks text, Dialect dialect, RecordTable records, ImportOptions options, RunContext context)
        : base(records, new($"'{file.Path}'", "Line") { FavoursDecimalComma = dialect.Separator == ';' }, options, context)
    {
        _file = file;
        _text = text;
        _dialect = dialect;
        _cells = new(file.Path);
    }

    public static void Read(TableFile file, RecordTable records, ImportOptions options, RunContext context)
    {
        var text = new TextBlocks(file.Content, file.Path);
        char? declared = TextPreamble.Skip(text, options.SkipLines);
        char? given = options.Delimiter ?? declared;
        Dialect dialect;
        if (given is null or '|' && DrawnTable.Detect(text.Lines) is { } drawn)
        {
            text = new(new DrawnTableStream(text, drawn), text.Path, text.Line);
            dialect = new('\t') { IsDrawn = true };
            text.ReadMore();
        }
        else
        {
            dialect = DialectSniffer.Detect(text, new RecordScanner(), given);
        }

        var part = new DelimitedPart(file, text, dialect, records, options, context);
        part.Read(part.Rows());
        part._cells.Tell(context);
    }

    protected override void RequireFit(SampleRow row, TableLayout layout)
    {
        int width = layout.Names.Length;
        bool endsInSeparator = layout.HasTrailingSeparator && Array.FindLastIndex(row.Cells, cell => cell.Length > 0) < width;
        if (row.Cells.Length < layout.LeastWidth || (row.Cells.Length > width && !endsInSeparator))
        {
            throw TableFaults.Data("RaggedRow", $"{Source.At(row.Line)} has {Plural.Of(row.Cells.Length, "cell")}, but the table has {width}. "
                + $"Put quotes around any cell that holds the separator, or remove the line.");
        }
    }

    protected override bool IsEmptyRow(long line) => _linesOfEmptyCells.Remove(line);

    // The end-of-file mark of DOS, or a line of dashes such as the one over a total.
    private static bool IsDecoration(SampleRow row) =>
        row.Cells is [var only] && (only == "\u001A" || (only.Length > 2 && !only.AsSpan().ContainsAnyExcept("-=+_")));

    private IEnumerable<SampleRow> Rows()
    {
        do
        {
            Context.Progress("Reading the rows", _file.ShareRead());
            _scanner.Scan(_text, _dialect);
            for (int record = 0; record < _scanner.Count; record++)
            {
                SampleRow row = RowOf(record);
                if (row.Filled > 0 && !IsDecoration(row))
                {
                    yield return row;
                }
                else if (row.Cells.Length > 1 && !_dialect.Aligned)
                {
                    _linesOfEmptyCells.Add(row.Line);
                }
            }

            _text.Consume(_scanner.Next, _scanner.Line(_scanner.Count));
            RequireClosedQuotes();
        }
        while (_text.ReadMore());

        if (!_text.IsLast)
        {
            throw _text.RowTooLong();
        }
    }

    private SampleRow RowOf(int record)
    {
        int width = _scanner.Width(record);
        var cells = new string[width <= 2 * TableLimits.Columns ? width : throw Source.TooManyColumns(width)];
        for (int i = 0; i < width; i++)
        {
            cells[i] = _cells.Read(_scanner.Cell(record, i));
        }

        bool endsInSpace = _dialect.Aligned && width > 1 && _scanner.Cell(record, width - 1).Trim(" \t"u8).IsEmpty;
        return new(_scanner.Line(record), endsInSpace ? cells[..^1] : cells);
    }

    private void RequireClosedQuotes()
    {
        bool canReadOn = !_text.IsLast && !_text.IsFull;
        long line = _scanner.BrokenQuoteLine > 0 || canReadOn ? _scanner.BrokenQuoteLine : _scanner.OpenQuoteLine;
        if (line > 0)
        {
            throw TableFaults.Data("UnclosedQuote", $"{Source.At(line)} opens a quote that is not closed at the end of its cell. Close it.");
        }
    }
}
