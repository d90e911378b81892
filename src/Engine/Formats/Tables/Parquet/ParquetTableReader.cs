using CausalDiscovery.Data;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace CausalDiscovery.Formats;

/// <summary>Reads a Parquet file a row group at a time. Columns that are not wanted are not unpacked.</summary>
internal sealed class ParquetTableReader(TableFile file, RecordTable records, RunContext context)
{
    private const int RowsPerReport = 1024;

    private long _rowsRead;
    private long _rowCount;

    /// <summary>Waits for the library, which has only asynchronous calls, apart from any context that the caller's thread has.</summary>
    public static void Await(Func<Task> work) => Task.Run(work).GetAwaiter().GetResult();

    public void Read()
    {
        records.Begin(new($"'{file.Path}'", "Row"));
        try
        {
            ParquetReader parquet = Open();
            _rowCount = parquet.Metadata?.NumRows ?? 0;
            ParquetColumn[] all = [.. ParquetColumn.Of(parquet.Schema)];
            ParquetColumn[] maps = Array.FindAll(all, column => column.Keys is not null);
            ParquetColumn[] plain = Array.FindAll(all, column => column.Keys is null);
            int[] positions = records.Declare(Array.ConvertAll(plain, column => column.Name), areAll: maps.Length == 0);
            (ParquetColumn Column, int Position)[] wanted = [.. plain.Zip(positions).Where(pair => pair.Second >= 0)];
            for (int index = 0; index < parquet.RowGroupCount; index++)
            {
                using ParquetRowGroupReader group = parquet.OpenRowGroupReader(index);
                ReadGroup(group, wanted, maps);
            }
        }
        catch (Exception error) when (IsLibraryFault(error))
        {
            throw TableFaults.Data("UnreadableParquet", $"'{file.Path}' is a Parquet file that is damaged, cut short or encrypted, "
                + $"or has a layout that cannot be read. Copy it again, or save it as CSV.", error);
        }
    }

    // The library answers a damaged file with whatever exception its parsing happens to meet. A damaged length asks for too much memory.
    private static bool IsLibraryFault(Exception error) => error is not (CausalDiscoveryException or OperationCanceledException);

    // The reader holds nothing but the stream, which the file closes.
    private ParquetReader Open()
    {
        var options = new ParquetOptions { UseBigDecimal = true };
        ParquetReader parquet = null!;
        var bytes = new BufferedStream(file.Content);
        Await(async () => parquet = await ParquetReader.CreateAsync(bytes, options, leaveStreamOpen: true, context.Cancellation));
        return parquet;
    }

    private void ReadGroup(ParquetRowGroupReader group, (ParquetColumn Column, int Position)[] wanted, ParquetColumn[] maps)
    {
        if (group.RowCount == 0)
        {
            return;
        }

        RequireSize(group, [.. wanted.Select(pair => pair.Column), .. maps]);
        ParquetChunk[] chunks = Array.ConvertAll(wanted, pair => Load(group, pair.Column.Values, pair.Column.Name));
        ParquetChunk[] keys = Array.ConvertAll(maps, map => Load(group, map.Keys!, map.Name));
        ParquetChunk[] values = Array.ConvertAll(maps, map => Load(group, map.Values, map.Name));
        for (long row = 0; row < group.RowCount; row++)
        {
            records.Place = ++_rowsRead;
            for (int i = 0; i < chunks.Length; i++)
            {
                records.Set(wanted[i].Position, chunks[i].NextCell());
            }

            for (int i = 0; i < maps.Length; i++)
            {
                AddEntries(maps[i].Name, keys[i].NextItems(), values[i].NextItems());
            }

            records.EndRecord();
            if (row % RowsPerReport == 0)
            {
                Report();
            }
        }
    }

    private void AddEntries(string map, List<string?> keys, List<string?> values)
    {
        for (int i = 0; i < keys.Count; i++)
        {
            if (keys[i] is { } key)
            {
                records.Set(records.ColumnOf($"{map}.{key}"), values[i]);
            }
        }
    }

    private void RequireSize(ParquetRowGroupReader group, ParquetColumn[] columns)
    {
        double values = 0;
        foreach (ParquetColumn column in columns)
        {
            ColumnMetaData stored = group.GetMetadata(column.Values)!.MetaData!;
            values += Math.Max(0, stored.NumValues) * (column.Keys is null ? 1.0 : 2.0);
            if (stored.TotalUncompressedSize > SourceLimits.ColumnChunkBytes)
            {
                throw TooLarge($"{stored.TotalUncompressedSize:N0} bytes in column '{column.Name}', and the limit is {SourceLimits.ColumnChunkBytes:N0}");
            }
        }

        values = Math.Max(values, group.RowCount);
        if (values > SourceLimits.RowGroupValues)
        {
            throw TooLarge($"{values:N0} values, and the limit is {SourceLimits.RowGroupValues:N0}");
        }
    }

    private ParquetChunk Load(ParquetRowGroupReader group, DataField field, string name)
    {
        Report();
        try
        {
            return ParquetChunk.Read(group, field, context.Cancellation);
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge($"more in column '{name}' than fits in memory");
        }
        catch (Exception error) when (IsLibraryFault(error))
        {
            throw TableFaults.Data("UnreadableParquet", $"Column '{name}' of '{file.Path}' is damaged after row {_rowsRead}, "
                + $"or is stored in a way that cannot be read. "
                + $"Leave it out with {ImportSettings.ExcludeColumn}, or save the file as CSV.", error);
        }
    }

    private void Report() => context.Progress("Reading the rows", (double)_rowsRead / Math.Max(_rowsRead + 1, _rowCount));

    private CausalDiscoveryException TooLarge(Message excess) =>
        TableFaults.Limit("RowGroupTooLarge", $"The row group after row {_rowsRead} of '{file.Path}' has {excess}. "
            + $"Choose fewer columns with {ImportSettings.Column}, or save the file with smaller row groups.");
}
