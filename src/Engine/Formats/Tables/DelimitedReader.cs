using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Streams delimited text into a table, a block at a time: it finds the cells, checks the rows, then codes each column.</summary>
internal sealed class DelimitedReader : IDisposable
{
    private const byte EndOfFileMark = 0x1A;

    // By then the number of rows can be guessed, which saves copying the columns as they grow.
    private const int BlocksBeforeEstimate = 32;

    // These rows stay in the processor's cache while one column after another is coded.
    private const int RowsAtOnce = 128;

    // How much of a block's end waits for the next block, in case the table ends there.
    private const int NoteBytesHeld = 16_384;
    private const int FullRowBytesHeld = 2048;
    private const int SpareCellsOfNote = 20;

    private readonly DelimitedText _input;
    private readonly TextBlocks _text;
    private readonly RecordScanner _scanner;
    private readonly CellReader _cells;
    private readonly Dialect _dialect;
    private readonly TableSource _source;
    private readonly TableLayout _layout;
    private readonly TableBuilder _table;
    private readonly bool _keepsBlankRows;
    private readonly RowNotes _notes = new();
    private readonly HeaderFilter _header = new();
    private int[] _rows = [];

    private DelimitedReader(TextBlocks text, ImportOptions options, RunContext context)
    {
        _input = new(text, options);
        _text = _input.Blocks;
        _scanner = _input.Scanner;
        _cells = _input.Cells;
        _dialect = _input.Dialect;
        _source = _input.Source;
        _keepsBlankRows = options.MissingAsLevel;
        _layout = new TableLayout(Sample(), _source, options, context);
        _table = new TableBuilder(_source, options, _cells.Read);
        _table.SetColumns(_layout.Names);
    }

    public static CategoricalData Read(TextBlocks text, ImportOptions options, RunContext context, Func<double> shareRead)
    {
        using DelimitedReader reader = Open(text, options, context);
        try
        {
            reader.ReadRows(context, shareRead);
        }
        catch (OutOfMemoryException error)
        {
            throw reader._table.OutOfMemory(error);
        }

        if (reader._table.Width == 1 && options.Delimiter is null)
        {
            context.Warn($"Only one column was found. If the cells are separated by something other than commas, semicolons, tabs, bars or spaces, give it with {ImportSettings.Delimiter}.");
        }

        CategoricalData data = reader._table.Build(context);
        reader._notes.Tell(reader._source, context);
        reader._cells.Tell(context);
        context.Verbose($"Read {data} from {reader._source.Name}, separated by {reader._dialect}.");
        return data;
    }

    public static string[] PeekNames(TextBlocks text, ImportOptions options)
    {
        using var reader = new DelimitedReader(text, options, RunContext.Default);
        return Array.FindAll(reader._layout.Names, name => name.Length > 0);
    }

    public void Dispose() => _table.Dispose();

    private static DelimitedReader Open(TextBlocks text, ImportOptions options, RunContext context)
    {
        try
        {
            return new(text, options, context);
        }
        catch (OutOfMemoryException error)
        {
            throw MemoryRoom.Exceeded($"'{text.Path}'", "There was no room for its first rows.", error);
        }
    }

    private List<SampleRow> Sample()
    {
        var rows = new List<SampleRow>();
        do
        {
            rows.Clear();
            _scanner.Scan(_text, _dialect, DialectSniffer.SampleRows);
            for (int record = 0; record < _scanner.Count; record++)
            {
                if (!IsBlank(_scanner.Record(record)) && _input.ReadRow(record) is { Filled: > 0 } row)
                {
                    rows.Add(row);
                }
            }
        }
        while (_scanner.Count < DelimitedText.FewestSampleRows && _scanner.BrokenQuoteLine == 0 && _text.ReadMore());

        if (_scanner.Count < DelimitedText.FewestSampleRows)
        {
            _input.RequireClosedQuotes(atEnd: _text.IsLast || rows.Count == 0);
        }

        return rows.Count == 0 && !_text.IsLast && _scanner.Count == 0 ? throw _text.RowTooLong() : rows;
    }

    private void ReadRows(RunContext context, Func<double> shareRead)
    {
        int blocks = 0;
        do
        {
            double share = shareRead();
            context.Progress("Reading the rows", share);
            if (++blocks == BlocksBeforeEstimate && share > 0)
            {
                _table.Reserve(1.1 * _table.StoredRows / share);
            }
        }
        while (ReadBlock());
    }

    private bool ReadBlock()
    {
        _scanner.Scan(_text, _dialect);
        bool isCut = _scanner.BrokenQuoteLine > 0 || _text.IsFull;
        int tail = isCut ? _scanner.Count : StartOfTail();
        CodeColumns(ChooseRows(0, tail));
        if (_text.IsLast)
        {
            CodeColumns(ChooseRows(tail, _scanner.OpenQuoteLine > 0 ? _scanner.Count : StartOfFooter(tail)));
        }

        // The tail of any other block is scanned again with the next.
        bool isOverfull = _text.IsFull && _scanner.Count == 0;
        _text.Consume(_scanner.Start(tail), _scanner.Line(tail));
        _input.RequireClosedQuotes(atEnd: _text.IsLast || isOverfull);
        return _text.ReadMore() || (_text.IsLast ? false : throw _text.RowTooLong());
    }

    // The first of the block's last records, which would be totals or notes if the text ended here.
    private int StartOfTail()
    {
        int record = _scanner.Count;
        int fullRows = 0;
        int notes = 0;
        while (record > 0 && fullRows < Footer.MostFullRows && notes < Footer.MostNotes
            && (_text.IsLast || record == _scanner.Count || _scanner.Next - _scanner.Start(record - 1) <= (fullRows > 1 ? FullRowBytesHeld : NoteBytesHeld)))
        {
            record--;
            bool isFull = _scanner.Width(record) == _table.Width && _scanner.Cell(record, _table.Width - 1).Length > 0;
            fullRows += isFull ? 1 : 0;
            notes += isFull ? 0 : 1;
        }

        return record;
    }

    private int StartOfFooter(int start)
    {
        var tail = new List<TailRow>();
        var records = new List<int>();
        for (int record = start; record < _scanner.Count; record++)
        {
            if (_scanner.Line(record) >= _layout.FirstDataLine && !IsBlank(_scanner.Record(record)) && !IsStrayRule(record))
            {
                int width = Math.Min(_scanner.Width(record), _table.Width + SpareCellsOfNote);
                string[] cells = [.. Enumerable.Range(0, width).Select(i => CellReader.Glance(_scanner.Cell(record, i)))];
                bool isRagged = width < _layout.LeastWidth || Array.FindLastIndex(cells, cell => cell.Length > 0) >= _table.Width;
                tail.Add(new(_scanner.Line(record), cells, isRagged) { FollowsGap = FollowsGap(record) });
                records.Add(record);
            }
        }

        int data = _table.FindFooter(tail);
        return data == tail.Count ? _scanner.Count : data == 0 ? records[0] : records[data - 1] + 1;
    }

    // Where every row has an empty line after it, the gap says nothing.
    private bool FollowsGap(int record)
    {
        bool IsBlankAbove(int distance) => IsBlank(_scanner.Record(record - distance));

        return record > 2 && IsBlankAbove(1) && (IsBlankAbove(2) || !IsBlankAbove(3));
    }

    private bool IsStrayRule(int record) => _table.Width > 1 && _input.IsRule(record);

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
    private int ChooseRows(int from, int to)
    {
        _rows = _rows.Length < _scanner.Count ? new int[2 * _scanner.Count] : _rows;
        int count = 0, spare = 0, width = _table.Width;
        for (int record = from; record < to; record++)
        {
            ReadOnlySpan<byte> bytes = _scanner.Record(record);
            long line = _scanner.Line(record);
            bool plain = line >= _layout.FirstDataLine && _scanner.Width(record) == width && _scanner.Line(record + 1) == line + 1
                && bytes.Length <= TableLimits.CellBytes && !IsBlank(bytes) && !MayRepeatHeader(record, line);
            if ((plain || IsData(record)) && _table.Admit(_table.CountColumn < 0 ? null : CountOf(record), line))
            {
                _rows[count++] = _scanner.Width(record) >= width ? _scanner.First(record) : _scanner.Pad(record, width, ref spare);
            }
        }

        return count;
    }

    private string CountOf(int record) => _table.CountColumn < _scanner.Width(record) ? _cells.Read(_scanner.Cell(record, _table.CountColumn)) : "";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayRepeatHeader(int record, long line) => _header.MayMatch(_scanner, record) || _notes.IsUnderRepeat(line, _layout);

    // Judges a record that is out of the ordinary.
    private bool IsData(int record)
    {
        ReadOnlySpan<byte> bytes = _scanner.Record(record);
        long line = _scanner.Line(record);
        int width = _scanner.Width(record);
        if (line < _layout.FirstDataLine)
        {
            if (_layout.IsHeaderLine(line))
            {
                _header.Add(_scanner, record);
            }

            return false;
        }

        if (IsBlank(bytes))
        {
            return _keepsBlankRows && width == _table.Width && width > 1 && !_dialect.Aligned;
        }

        if (IsStrayRule(record) || (MayRepeatHeader(record, line) && _notes.IsRepeatedHeader(_input.ReadRow(record), _layout)))
        {
            return false;
        }

        while (width > _table.Width && (_layout.HasTrailingSeparator || _dialect.Aligned) && IsBlank(_scanner.Cell(record, width - 1)))
        {
            width--;
        }

        if (width > _table.Width || width - (_dialect.Aligned && DelimitedText.IsSpace(_scanner.Cell(record, width - 1)) ? 1 : 0) < _layout.LeastWidth)
        {
            throw _input.Ragged(_input.ReadRow(record), _cells.Read(bytes), _layout);
        }

        for (int i = 0; i < width; i++)
        {
            _table.RequireCellSize(_scanner.Cell(record, i).Length, i, line);
        }

        _input.NoteLinesInCells(record, _table.Width, _notes);
        return true;
    }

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
}
