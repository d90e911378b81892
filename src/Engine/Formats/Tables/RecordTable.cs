using System.Data;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Gathers records of named values into a table. A value that a record lacks is missing.</summary>
internal sealed class RecordTable(ImportOptions options) : IDisposable
{
    private readonly TableBuilder _table = new(new TableSource("the input", "Row"), options);
    private readonly Dictionary<string, int> _exact = [];
    private readonly Dictionary<string, int> _anyCase = new(StringComparer.OrdinalIgnoreCase);
    private string?[] _cells = new string?[16];
    private long[] _setInRecord = new long[16];
    private long _record = 1;

    /// <summary>
    /// The column for a value of the current record, or -1 if the value is not wanted and so need not be computed.
    /// Names that differ in case alone are one column, unless a single record has both.
    /// </summary>
    public int ColumnOf(string name)
    {
        if (!_exact.TryGetValue(name, out int column) && !(_anyCase.TryGetValue(name, out column) && _setInRecord[column] != _record))
        {
            bool unnamed = string.IsNullOrWhiteSpace(name);
            string given = unnamed ? TableBuilder.DefaultName(_table.Width) : name;
            column = _exact[name] = _table.AddColumn(_exact.ContainsKey(given) ? throw Duplicate(given) : given, unnamed);
            _exact[given] = column;
            _anyCase.TryAdd(name, column);
            if (column == _cells.Length)
            {
                Array.Resize(ref _cells, 2 * column);
                Array.Resize(ref _setInRecord, 2 * column);
            }
        }

        _setInRecord[column] = _setInRecord[column] == _record ? throw Duplicate(name) : _record;
        return _table.Wants(column) ? column : -1;
    }

    public void Set(int column, object? value)
    {
        if (column >= 0)
        {
            _cells[column] = ValueText.Of(value);
        }
    }

    public void EndRecord()
    {
        _table.AddRow(_cells, _record++);
        Array.Clear(_cells);
    }

    public void Add(DataTable table, CancellationToken cancellation)
    {
        foreach (DataRow row in table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            Add(row);
        }
    }

    public void Add(DataRow row)
    {
        if (row.RowState != DataRowState.Deleted)
        {
            foreach (DataColumn column in row.Table.Columns)
            {
                Set(ColumnOf(column.ColumnName), row[column]);
            }

            EndRecord();
        }
    }

    public void Add(IDataRecord record)
    {
        for (int i = 0; i < record.FieldCount; i++)
        {
            Set(ColumnOf(record.GetName(i)), record.GetValue(i));
        }

        EndRecord();
    }

    public CategoricalData Build(RunContext context) => _table.Build(context);

    public void Dispose() => _table.Dispose();

    private CausalDiscoveryException Duplicate(string name) =>
        TableFaults.Data("DuplicateColumn", $"Row {_record} of the input has two values named {TableFaults.Show(name)}. Rename one.");
}
