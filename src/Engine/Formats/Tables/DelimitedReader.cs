using System.Runtime.CompilerServices;
using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Streams delimited text into a table, a block at a time: it finds the cells, checks the rows, then codes each column.</summary>
internal sealed class DelimitedReader : IDisposable
{
    private const int FewestSampleRows = 30;
    private const byte EndOfFileMark = 0x1A;

    // By then the number of rows can be guessed, which saves copying the columns as they grow.
    private const int BlocksBeforeEstimate = 32;

    // These rows stay in the processor's cache while one column after another is coded.
    private const int RowsAtOnce = 128;

    private readonly TextBlocks _text;
    private readonly RecordScanner _scanner = new();
    private readonly CellReader _cells;
    private readonly Dialect _dialect;
    private readonly TableSource _source;
    private readonly TableLayout _layout;
    private readonly TableBuilder _table;
    private readonly bool _keepsBlankRows;
    private readonly RowNotes _notes = new();
    private byte[]? _header;
    private int[] _rows = [];

    private DelimitedReader(TextBlocks text, ImportOptions options, RunContext context)
    {
        (_text, _cells, _keepsBlankRows) = (text, new CellReader(text.Path), options.MissingAsLevel);
        char? declared = TextPreamble.Skip(text, options.SkipLines);
        while (text.Lines.Count((byte)'\n') + text.Lines.Count((byte)'\r') < 2 * FewestSampleRows && text.ReadMore())
        {
        }

        _dialect = DialectSniffer.Detect(text, _scanner, options.Delimiter ?? declared);
        _source = new($"'{text.Path}'", "Line") { FavoursDecimalComma = _dialect.Separator == ';' };
        _layout = new TableLayout(Sample(), _source, options, context);
        _table = new TableBuilder(_source, options, _cells.Read);
        _table.SetColumns(_layout.Names);
    }

    public static CategoricalData Read(TextBlocks text, ImportOptions options, RunContext context, Func<double> shareRead)
    {
        using var reader = new DelimitedReader(text, options, context);
        int blocks = 0;
        do
        {
            double share = shareRead();
            context.Progress("Reading the rows", share);
            if (++blocks == BlocksBeforeEstimate && share > 0)
            {
                reader._table.Reserve(1.1 * reader._table.StoredRows / share);
            }
        }
        while (reader.ReadBlock());

        if (reader._table.Width == 1 && options.Delimiter is null)
        {
            context.Warn($"Only one column was found. If the cells are separated by something other than commas, semicolons, tabs, bars or spaces, give it with {ImportSettings.Delimiter}.");
        }

        CategoricalData data = reader._table.Build(context);
        reader._notes.Tell(reader._source, context);
        if (reader._cells.LegacyExample is { } example)
        {
            context.Warn($"The text is not UTF-8, and was read as Windows-1252. If {TableFaults.Show(example)} looks wrong, give the code page with {ImportSettings.Encoding}.");
        }

        context.Verbose($"Read {data} from {reader._source.Name}, separated by {reader._dialect}.");
        return data;
    }

    public static string[] PeekNames(TextBlocks text, ImportOptions options)
    {
        using var reader = new DelimitedReader(text, options, RunContext.Default);
        return Array.FindAll(reader._layout.Names, name => name.Length > 0);
    }

    public void Dispose() => _table.Dispose();

    private List<SampleRow> Sample()
    {
        var rows = new List<SampleRow>();
        do
        {
            rows.Clear();
            _scanner.Scan(_text, _dialect, DialectSniffer.SampleRows);
            for (int record = 0; record < _scanner.Count; record++)
            {
                if (!IsBlank(_scanner.Record(record)) && ReadRow(record) is { Filled: > 0 } row)
                {
                    rows.Add(row);
                }
            }
        }
        while (_scanner.Count < FewestSampleRows && _scanner.BrokenQuoteLine == 0 && _text.ReadMore());

        if (_scanner.Count < FewestSampleRows)
        {
            RequireClosedQuotes(atEnd: _text.IsLast || rows.Count == 0);
        }

        return rows.Count == 0 && !_text.IsLast && _scanner.Count == 0 ? throw RowTooLong() : rows;
    }

    private SampleRow ReadRow(int record)
    {
        int width = _scanner.Width(record);
        width -= _dialect.Aligned && width > 1 && IsSpace(_scanner.Cell(record, width - 1)) ? 1 : 0;
        var cells = new string[width <= 2 * TableLimits.Columns ? width : throw _source.TooManyColumns(width)];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = _cells.Read(_scanner.Cell(record, i));
        }

        return new(_scanner.Line(record), cells);
    }

    private bool ReadBlock()
    {
        _scanner.Scan(_text, _dialect);
        CodeColumns(ChooseRows());
        _text.Consume(_scanner.Next, _scanner.Line(_scanner.Count));
        RequireClosedQuotes(atEnd: _text.IsLast || _text.IsFull);
        return _text.ReadMore() || (_text.IsLast ? false : throw RowTooLong());
    }

    // One thread does this: handing a block to another core can cost more than coding it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void CodeColumns(int count)
    {
        fixed (byte* bytes = _text.Bytes)
        fixed (int* bounds = _scanner.Bounds, rows = _rows)
        {
            for (int row = 0; row < count; row += RowsAtOnce)
            {
                for (int column = 0; column < _table.Width; column++)
                {
                    _table[column]?.Add(bytes, bounds + column, rows + row, Math.Min(RowsAtOnce, count - row));
                }
            }
        }
    }

    // Lists where the bounds of each row of data start.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseRows()
    {
        _rows = _rows.Length < _scanner.Count ? new int[2 * _scanner.Count] : _rows;
        int count = 0, spare = 0, width = _table.Width;
        for (int record = 0; record < _scanner.Count; record++)
        {
            ReadOnlySpan<byte> bytes = _scanner.Record(record);
            long line = _scanner.Line(record);
            bool plain = line >= _layout.FirstDataLine && _scanner.Width(record) == width && _scanner.Line(record + 1) == line + 1
                && bytes.Length <= TableLimits.CellBytes && !IsBlank(bytes) && !MayRepeatHeader(bytes);
            if ((plain || IsData(record)) && _table.Admit(_table.CountColumn < 0 ? null : CountOf(record), line))
            {
                _rows[count++] = _scanner.Width(record) >= width ? _scanner.First(record) : _scanner.Pad(record, width, ref spare);
            }
        }

        return count;
    }

    private string CountOf(int record) => _table.CountColumn < _scanner.Width(record) ? _cells.Read(_scanner.Cell(record, _table.CountColumn)) : "";

    // The header of a joined file may bring its byte-order mark along.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayRepeatHeader(ReadOnlySpan<byte> bytes) => _header is not null && (uint)(bytes.Length - _header.Length) <= 3 && bytes.EndsWith(_header);

    // Judges a record that is out of the ordinary.
    private bool IsData(int record)
    {
        ReadOnlySpan<byte> bytes = _scanner.Record(record);
        long line = _scanner.Line(record);
        int width = _scanner.Width(record);
        if (line < _layout.FirstDataLine)
        {
            _header = line == _layout.Header?.Line ? bytes.ToArray() : _header;
            return false;
        }

        if (IsBlank(bytes))
        {
            return _keepsBlankRows && width == _table.Width && width > 1 && !_dialect.Aligned;
        }

        if (MayRepeatHeader(bytes) && _notes.IsRepeatedHeader(ReadRow(record), _layout))
        {
            return false;
        }

        while (width > _table.Width && (_layout.HasTrailingSeparator || _dialect.Aligned) && IsBlank(_scanner.Cell(record, width - 1)))
        {
            width--;
        }

        if (width > _table.Width || width - (_dialect.Aligned && IsSpace(_scanner.Cell(record, width - 1)) ? 1 : 0) < _layout.LeastWidth)
        {
            throw Ragged(record);
        }

        for (int i = 0; i < width; i++)
        {
            ReadOnlySpan<byte> cell = _scanner.Cell(record, i);
            _table.RequireCellSize(cell.Length, i, line);
            if (_table.Width > 1 && !_dialect.Aligned && cell.ContainsAny((byte)'\n', (byte)'\r'))
            {
                _notes.NoteLinesInCell(cell, (byte)_dialect.Separator, _table.Width, line);
            }
        }

        return true;
    }

    private static bool IsSpace(ReadOnlySpan<byte> cell) => cell[Ascii.Trim(cell)].IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBlank(ReadOnlySpan<byte> bytes)
    {
        foreach (byte b in bytes)
        {
            if (b != _dialect.Separator && b != _dialect.Quote && b is not ((byte)' ' or (byte)'\t' or EndOfFileMark))
            {
                return false;
            }
        }

        return true;
    }

    private void RequireClosedQuotes(bool atEnd)
    {
        long line = _scanner.BrokenQuoteLine > 0 || !atEnd ? _scanner.BrokenQuoteLine : _scanner.OpenQuoteLine;
        if (line > 0)
        {
            throw TableFaults.Data("UnclosedQuote", $"{_source.At(line)} opens a quote ({_dialect.Quote}) that is not closed at the end of its cell. Close it, and write any quote inside a quoted cell twice.");
        }
    }

    private CausalDiscoveryException Ragged(int record)
    {
        int width = ReadRow(record).Cells.Length;
        string start = TableFaults.Show(_cells.Read(_scanner.Record(record)));
        string standard = _layout.Header is { } header ? FormattableString.Invariant($"the header on line {header.Line} has") : "the other rows have";
        string advice = width > _table.Width ? "Put quotes around any cell that holds the separator" : "Add the cells that it lacks, or remove the line";
        return TableFaults.Data("RaggedRow", $"{_source.At(_scanner.Line(record))} has {width} {(width == 1 ? "cell" : "cells")}, but {standard} {_table.Width}: {start}. {advice}. If the cells are not separated by {_dialect}, use {ImportSettings.Delimiter}; if the table starts lower, {ImportSettings.SkipLines}.");
    }

    private CausalDiscoveryException RowTooLong() =>
        TableFaults.Limit("RowTooLong", $"{_source.At(_text.Line)} is longer than the limit of {TableLimits.RowBytes:N0} bytes for a row. Check that the file is a table with a line for each row.");
}
