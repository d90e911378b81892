using System.Data;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using Microsoft.Data.Analysis;

namespace CausalDiscovery.Formats;

/// <summary>Converts between categorical data and the tables of other libraries.</summary>
public static class TableConverter
{
    private const long MostFrameCells = 500_000_000;

    /// <summary>Types and codes the columns of a <see cref="DataTable"/>, as those of a file would be.</summary>
    public static CategoricalData FromDataTable(DataTable table, ImportOptions? options = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        context ??= RunContext.Default;
        using var records = new RecordTable(options ?? new ImportOptions());
        records.Add(table, context.Cancellation);
        return records.Build(context);
    }

    /// <summary>Types and codes the columns of a <see cref="DataFrame"/>, as those of a file would be.</summary>
    public static CategoricalData FromDataFrame(DataFrame frame, ImportOptions? options = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(frame);
        context ??= RunContext.Default;
        using var records = new RecordTable(options ?? new ImportOptions());
        AddFrame(records, frame, context.Cancellation);
        return records.Build(context);
    }

    /// <summary>A frame of text columns, with null for a missing value.</summary>
    /// <param name="data">The table.</param>
    /// <param name="countColumn">If given, tallied rows are not repeated, and a column of this name holds their counts.</param>
    /// <param name="context">For cancellation.</param>
    public static DataFrame ToDataFrame(CategoricalData data, string? countColumn = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        RequireFreeName(data, countColumn);
        long cells = (long)(countColumn is null ? data.RowCount : data.StoredRowCount) * data.Columns.Count;
        if (cells > MostFrameCells)
        {
            throw TableFaults.Limit("TooManyCells", $"The frame would have {cells:N0} cells, and the limit is {MostFrameCells:N0}. "
                + $"Keep a tallied table tallied with {ImportSettings.CountColumn}, or use fewer rows.");
        }

        var frame = new DataFrame();
        foreach (CategoricalColumn column in data.Columns)
        {
            context?.ThrowIfCancelled();
            frame.Columns.Add(new StringDataFrameColumn(column.Name, Rows(data, tallied: countColumn is not null).Select(row => LevelAt(column, row))));
        }

        if (countColumn is not null)
        {
            frame.Columns.Add(new Int32DataFrameColumn(countColumn, data.Weights ?? Enumerable.Repeat(1, data.StoredRowCount)));
        }

        return frame;
    }

    /// <summary>Takes an object, so that a caller's code does not load the library until it meets a frame.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static void AddFrame(RecordTable records, object frameOrRow, CancellationToken cancellation)
    {
        foreach (DataFrameRow row in frameOrRow is DataFrame frame ? frame.Rows : (IEnumerable<DataFrameRow>)[(DataFrameRow)frameOrRow])
        {
            cancellation.ThrowIfCancellationRequested();
            foreach ((string name, object value) in row.GetValues())
            {
                records.Set(records.ColumnOf(name), value);
            }

            records.EndRecord();
        }
    }

    /// <summary>The stored rows, each as often as it counts unless they are to stay tallied.</summary>
    internal static IEnumerable<int> Rows(CategoricalData data, bool tallied) =>
        Enumerable.Range(0, data.StoredRowCount).SelectMany(row => Enumerable.Repeat(row, tallied ? 1 : data.Weights?[row] ?? 1));

    internal static string? LevelAt(CategoricalColumn column, int row) =>
        column.Codes[row] < column.Levels.Count ? column.Levels[column.Codes[row]] : null;

    internal static void RequireFreeName(CategoricalData data, string? countColumn)
    {
        if (data.Variables.Contains(countColumn, StringComparer.OrdinalIgnoreCase))
        {
            throw TableFaults.Argument("DuplicateColumn", $"The table already has a column '{countColumn}'. "
                + $"Give {ImportSettings.CountColumn} another name.");
        }
    }
}
