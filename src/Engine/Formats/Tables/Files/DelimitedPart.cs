using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads delimited text as one of several files. <see cref="DelimitedReader"/> is faster, but makes a table of its own.</summary>
internal sealed class DelimitedPart(TableFile file, DelimitedText text, RecordTable records, ImportOptions options, RunContext context)
    : GridReader(records, text.Source, options, context)
{
    private const string EndOfFileMark = "\u001A";

    private readonly HashSet<long> _linesOfEmptyCells = [];

    public static void Read(TableFile file, RecordTable records, ImportOptions options, RunContext context)
    {
        var text = new DelimitedText(new(file.Content, file.Path), options);
        var part = new DelimitedPart(file, text, records, options, context);
        part.Read(part.Rows());
        text.Cells.Tell(context);
    }

    protected override void RequireFit(SampleRow row, TableLayout layout)
    {
        int width = layout.Names.Length;
        bool endsInSeparator = layout.HasTrailingSeparator && Array.FindLastIndex(row.Cells, cell => cell.Length > 0) < width;
        if (row.Cells.Length < layout.LeastWidth || (row.Cells.Length > width && !endsInSeparator))
        {
            throw text.Ragged(row, string.Join(text.Dialect.Separator, row.Cells), layout);
        }
    }

    protected override bool IsEmptyRow(long line) => _linesOfEmptyCells.Remove(line);

    private IEnumerable<SampleRow> Rows()
    {
        TextBlocks blocks = text.Blocks;
        RecordScanner scanner = text.Scanner;
        do
        {
            Context.Progress("Reading the rows", file.ShareRead());
            scanner.Scan(blocks, text.Dialect);
            for (int record = 0; record < scanner.Count; record++)
            {
                SampleRow row = text.ReadRow(record);
                if (row.Filled > 0 && row.Cells is not [EndOfFileMark] && !text.IsRule(record))
                {
                    text.NoteLinesInCells(record, row.Cells.Length, Notes);
                    yield return row;
                }
                else if (row.Cells.Length > 1 && !text.Dialect.Aligned)
                {
                    _linesOfEmptyCells.Add(row.Line);
                }
            }

            bool isOverfull = blocks.IsFull && scanner.Count == 0;
            blocks.Consume(scanner.Next, scanner.Line(scanner.Count));
            text.RequireClosedQuotes(atEnd: blocks.IsLast || isOverfull);
        }
        while (blocks.ReadMore());

        if (!blocks.IsLast)
        {
            throw blocks.RowTooLong();
        }
    }
}
