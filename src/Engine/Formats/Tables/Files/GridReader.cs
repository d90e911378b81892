using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Finds the table among rows of cells, below any titles and header, and adds it to the records.</summary>
internal abstract class GridReader(RecordTable records, TableSource source, ImportOptions options, RunContext context)
{
    protected RowNotes Notes { get; } = new();

    protected TableSource Source => source;

    protected RunContext Context => context;

    /// <param name="rows">Those that hold anything, in order.</param>
    protected void Read(IEnumerable<SampleRow> rows)
    {
        records.Begin(source);
        using IEnumerator<SampleRow> rest = rows.GetEnumerator();
        List<SampleRow> sample = [.. Remaining(rest).Take(DialectSniffer.SampleRows)];
        var layout = new TableLayout([.. sample], source, options, context);
        int[] columns = records.Declare(layout.Names, areAll: true);
        IEnumerable<SampleRow> data = DataRows(sample.Concat(Remaining(rest)), layout);
        foreach (SampleRow row in records.JoinsFiles ? WithoutFooter(data, layout) : data)
        {
            if (row.Cells.Length > 0)
            {
                RequireFit(row, layout);
            }

            records.Place = row.Line;
            for (int i = 0; i < Math.Min(row.Cells.Length, columns.Length); i++)
            {
                records.Set(columns[i], row.Cells[i]);
            }

            records.EndRecord();
        }

        Notes.Tell(source, context);
    }

    /// <summary>Fills in any cells of a row of data that the source leaves implied.</summary>
    protected virtual void Complete(SampleRow row)
    {
    }

    /// <summary>Throws if a row of data does not fit the table.</summary>
    protected abstract void RequireFit(SampleRow row, TableLayout layout);

    /// <summary>Whether a line that was not among the rows is a row of empty cells.</summary>
    protected abstract bool IsEmptyRow(long line);

    private static IEnumerable<SampleRow> Remaining(IEnumerator<SampleRow> rows)
    {
        while (rows.MoveNext())
        {
            yield return rows.Current;
        }
    }

    private IEnumerable<SampleRow> DataRows(IEnumerable<SampleRow> rows, TableLayout layout)
    {
        long previous = layout.FirstDataLine - 1;
        foreach (SampleRow row in rows.Where(row => row.Line >= layout.FirstDataLine))
        {
            // Where blanks mean something, so do the empty rows between others.
            for (long line = previous + 1; line < row.Line && options.MissingAsLevel; line++)
            {
                if (IsEmptyRow(line))
                {
                    yield return new(line, []);
                }
            }

            previous = row.Line;
            if (!Notes.IsRepeatedHeader(row, layout))
            {
                Complete(row);
                yield return row;
            }
        }
    }

    // A total adds up the rows of its own file alone. So the file also goes into a table of its own, which says where its data ends.
    private IEnumerable<SampleRow> WithoutFooter(IEnumerable<SampleRow> rows, TableLayout layout)
    {
        using var alone = new TableBuilder(source, options.CountColumn is null ? options : options with { CountColumn = null, Column = null });
        Array.ForEach(layout.Names, name => alone.AddColumn(name));
        var tail = new Queue<SampleRow>();
        long given = 0;
        foreach (SampleRow row in rows)
        {
            alone.AddRow(row.Cells, row.Line);
            tail.Enqueue(row);
            if (tail.Count > Footer.MostNotes + Footer.MostFullRows)
            {
                given++;
                yield return tail.Dequeue();
            }
        }

        alone.EndSource();
        for (; given < alone.StoredRows; given++)
        {
            yield return tail.Dequeue();
        }

        if (tail.FirstOrDefault(row => row.Filled > 0) is { } first)
        {
            string text = TableFaults.Show(new TailRow(first.Line, first.Cells).Text);
            context.Warn($"{source.Unit} {first.Line} ({text}) and any under it were taken for totals or notes, and passed over. "
                + $"If they are data, move them up among the other rows.");
        }
    }
}
