using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Delimited text from its first row on, with its dialect found. It reads the scanned records as rows, and words their faults.</summary>
internal sealed class DelimitedText
{
    public const int FewestSampleRows = 30;

    public DelimitedText(TextBlocks text, ImportOptions options)
    {
        char? declared = TextPreamble.Skip(text, options.SkipLines);
        char? given = options.Delimiter ?? declared;
        ReadSample(text);
        DrawnTable? drawn = given is null or '|' ? DrawnTable.Detect(text.Lines) : null;
        Blocks = drawn is null ? text : new TextBlocks(new DrawnTableStream(text, drawn), text.Path, text.Line);
        ReadSample(Blocks);
        Dialect = drawn is null ? DialectSniffer.Detect(text, Scanner, given) : new Dialect('\t') { IsDrawn = true };
        Source = new($"'{text.Path}'", "Line") { FavoursDecimalComma = Dialect.Separator == ';' };
        Cells = new(text.Path);
    }

    public TextBlocks Blocks { get; }

    public Dialect Dialect { get; }

    public TableSource Source { get; }

    public CellReader Cells { get; }

    public RecordScanner Scanner { get; } = new();

    public static bool IsSpace(ReadOnlySpan<byte> cell) => cell[Ascii.Trim(cell)].IsEmpty;

    public SampleRow ReadRow(int record)
    {
        int width = Scanner.Width(record);
        width -= Dialect.Aligned && width > 1 && IsSpace(Scanner.Cell(record, width - 1)) ? 1 : 0;
        var cells = new string[width <= 2 * TableLimits.Columns ? width : throw Source.TooManyColumns(width)];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Cells.Read(Scanner.Cell(record, i));
        }

        return new(Scanner.Line(record), cells);
    }

    /// <summary>A line of dashes, such as the one over a total, or the fence that ends a block of Markdown.</summary>
    public bool IsRule(int record) =>
        Scanner.Width(record) == 1 && Scanner.Record(record) is { Length: > 2 } line && line.IndexOfAnyExcept("-=+_`"u8) < 0;

    /// <summary>Notes a cell of the record that seems to have swallowed rows.</summary>
    public void NoteLinesInCells(int record, int tableWidth, RowNotes notes)
    {
        for (int i = 0; tableWidth > 1 && !Dialect.Aligned && i < Scanner.Width(record); i++)
        {
            ReadOnlySpan<byte> cell = Scanner.Cell(record, i);
            if (cell.ContainsAny((byte)'\n', (byte)'\r'))
            {
                notes.NoteLinesInCell(cell, (byte)Dialect.Separator, tableWidth, Scanner.Line(record));
            }
        }
    }

    /// <param name="atEnd">No more text can come to close a quote.</param>
    public void RequireClosedQuotes(bool atEnd)
    {
        long line = Scanner.BrokenQuoteLine > 0 || !atEnd ? Scanner.BrokenQuoteLine : Scanner.OpenQuoteLine;
        if (line > 0)
        {
            throw TableFaults.Data("UnclosedQuote", $"{Source.At(line)} opens a quote ({Dialect.Quote}) that is not closed at the end of its cell. "
                + $"Close it, and write any quote inside a quoted cell twice.");
        }
    }

    /// <param name="text">The row as it is written.</param>
    public CausalDiscoveryException Ragged(SampleRow row, string text, TableLayout layout)
    {
        int width = row.Cells.Length;
        string standard = layout.Header is { } header ? FormattableString.Invariant($"the header on line {header.Line} has") : "the other rows have";
        string advice = width > layout.Names.Length ? "Put quotes around any cell that holds the separator" : "Add the cells that it lacks, or remove the line";
        return TableFaults.Data("RaggedRow", $"{Source.At(row.Line)} has {width} {(width == 1 ? "cell" : "cells")}, "
            + $"but {standard} {layout.Names.Length}: {TableFaults.Show(text)}. {advice}. "
            + $"If the cells are not separated by {Dialect}, use {ImportSettings.Delimiter}; if the table starts lower, {ImportSettings.SkipLines}.");
    }

    private static void ReadSample(TextBlocks text)
    {
        while (text.Lines.Count((byte)'\n') + text.Lines.Count((byte)'\r') < 2 * FewestSampleRows && text.ReadMore())
        {
        }
    }
}
