using System.Data;

namespace CausalDiscovery.Formats;

/// <summary>Adds the rows of ADO.NET's tables and readers to a table of records.</summary>
internal static class DatabaseRows
{
    public static void Add(this RecordTable records, DataTable table, CancellationToken cancellation)
    {
        foreach (DataRow row in table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            records.Add(row);
        }
    }

    public static void Add(this RecordTable records, DataRow row)
    {
        if (row.RowState != DataRowState.Deleted)
        {
            foreach (DataColumn column in row.Table.Columns)
            {
                records.Set(records.ColumnOf(column.ColumnName), row[column]);
            }

            records.EndRecord();
        }
    }

    public static void Add(this RecordTable records, IDataRecord record)
    {
        for (int i = 0; i < record.FieldCount; i++)
        {
            records.Set(records.ColumnOf(record.GetName(i)), record.GetValue(i));
        }

        records.EndRecord();
    }
}
