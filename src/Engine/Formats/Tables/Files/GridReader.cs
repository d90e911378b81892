using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Finds the table among rows of cells, below any titles and header, and adds it to the records.</summary>
internal abstract class GridReader(RecordTable records, TableSource source, ImportOptions options, RunContext context)
{
    private readonly RowNotes _notes = new();

    protected TableSource Source => source;

    /// <param name="rows">Those that hold anything, in order.</param>
    protected void Read(IEnumerable<SampleRow> rows)
    {
        records.Begin(source);
        using IEnumerator<SampleRow> rest = rows.GetEnumerator();
        var sample = new List<SampleRow>();
        while (sample.Count < DialectSniffer.SampleRows && rest.MoveNext())
        {
            sample.Add(rest.Current);
        }

        var layout = new TableLayout([.. sample], source, options, context);
        int[] columns = records.Declare(layout.Names, areAll: true);
        long previous = layout.FirstDataLine - 1;
        foreach (SampleRow row in sample.Concat(Remaining(rest)).Where(row => row.Line >= layout.FirstDataLine))
        {
            // Where blanks mean something, so do the empty rows between others.
            for (long line = previous + 1; line < row.Line && options.MissingAsLevel; line++)
            {
                if (IsEmptyRow(line))
                {
                    Add([], columns, line);
                }
            }

            previous = row.Line;
            if (!_notes.IsRepeatedHeader(row, layout))
            {
                Add(CellsOf(row, layout), columns, row.Line);
            }
        }

        _notes.Tell(source, context);
    }

    /// <summary>The cells to add for a row of data. It throws if the row does not fit the table.</summary>
    protected abstract string[] CellsOf(SampleRow row, TableLayout layout);

    /// <summary>Whether a line that was not among the rows is a row of empty cells.</summary>
    protected abstract bool IsEmptyRow(long line);

    private static IEnumerable<SampleRow> Remaining(IEnumerator<SampleRow> rows)
    {
        while (rows.MoveNext())
        {
            yield return rows.Current;
        }
    }

    private void Add(string[] cells, int[] columns, long line)
    {
        records.Place = line;
        for (int i = 0; i < Math.Min(cells.Length, columns.Length); i++)
        {
            records.Set(columns[i], cells[i]);
        }

        records.EndRecord();
    }
}
