using System.Text;

namespace CausalDiscovery.Data;

/// <summary>Gathers the rows of any source, then has them typed. It holds codes, never the text of the rows.</summary>
internal sealed partial class TableBuilder : IDisposable
{
    private const long MostReservedCells = 1L << 30;

    private readonly TableSource _source;
    private readonly ColumnOptions _options;
    private readonly BinningOptions _binning;
    private readonly CellDecoder _decode;
    private readonly List<string> _names = [];
    private readonly List<RawColumn?> _columns = [];
    private readonly List<int>? _weights;
    private byte[] _buffer = new byte[256];
    private long _total;
    private int _storedRows;
    private long _place;

    public TableBuilder(TableSource source, ImportOptions options, CellDecoder? decode = null)
    {
        ColumnChoices.Validate(options);
        _source = source;
        _options = options.Columns;
        _binning = options.Binning;
        _decode = decode ?? (cell => CellText.Clean(Encoding.UTF8.GetString(cell)));
        _weights = options.CountColumn is null ? null : [];
    }

    public int Width => _names.Count;

    /// <summary>The position of the column of counts, or -1.</summary>
    public int CountColumn { get; private set; } = -1;

    /// <summary>The rows added so far, but for those that were counted zero times.</summary>
    public int StoredRows => _storedRows + _held.Count;

    /// <summary>Null for a column whose cells are not kept.</summary>
    public RawColumn? this[int column] => _columns[column];

    /// <summary>Declares all the columns at once, so that a mistyped option fails before any row is read. Blank names are filled in.</summary>
    public void SetColumns(IReadOnlyList<string> names)
    {
        RequireWidth(names.Count);
        var taken = new HashSet<string>(names);
        for (int i = 0; i < names.Count; i++)
        {
            string name = names[i];
            if (name.Length == 0)
            {
                for (name = DefaultName(i); !taken.Add(name);)
                {
                    name += "_";
                }
            }

            _names.Add(name);
        }

        ColumnChoices.RequireKnown(_options, _names);
        for (int i = 0; i < names.Count; i++)
        {
            Open(i, names[i].Length == 0);
        }
    }

    /// <summary>Adds a column that earlier rows lacked, and gives its position.</summary>
    public int AddColumn(string name, bool unnamed = false)
    {
        RequireWidth(Width + 1);
        _names.Add(name);
        RawColumn? column = Open(Width - 1, unnamed);
        try
        {
            for (int row = 0; column is not null && row < _storedRows; row++)
            {
                column.Add(_buffer, 0);
            }
        }
        catch (OutOfMemoryException error)
        {
            throw OutOfMemory(error);
        }

        return Width - 1;
    }

    public static string DefaultName(int column) => FormattableString.Invariant($"Column{column + 1}");

    public bool Wants(int column) => _columns[column] is not null || column == CountColumn;

    /// <summary>Adds a row of text. Null cells, and those past its end, are empty. Totals and notes in the last rows are passed over.</summary>
    public void AddRow(ReadOnlySpan<string?> cells, long place)
    {
        if (CountColumn < 0 && _options.CountColumn is not null)
        {
            Names.Require(_names, _options.CountColumn, "column");
        }

        try
        {
            Hold(cells, place);
        }
        catch (OutOfMemoryException error)
        {
            throw OutOfMemory(error);
        }
    }

    /// <summary>Counts a row in, whose cells the caller then adds. False if its count is zero, so that it must be passed over.</summary>
    public bool Admit(string? count, long place)
    {
        if (_held.Count > 0)
        {
            StoreHeld(_held.Count);
        }

        return Count(count, place);
    }

    /// <summary>Makes room for about this many rows. Room that is never written to takes no memory.</summary>
    public void Reserve(double rows)
    {
        long most = Math.Min(TableLimits.Rows, MostReservedCells / Width);
        try
        {
            _columns.ForEach(column => column?.Codes.Reserve((long)Math.Min(rows, most)));
        }
        catch (OutOfMemoryException)
        {
            // It was an estimate, and the rows may yet fit.
        }
    }

    public void RequireCellSize(int bytes, int column, long place)
    {
        if (bytes > TableLimits.CellBytes && Wants(column))
        {
            throw TableFaults.Limit("CellTooLarge", $"{_source.At(place)} has a cell of {bytes:N0} bytes in column '{_names[column]}', and the limit is {TableLimits.CellBytes:N0}. Leave the column out with {ImportSettings.ExcludeColumn}.");
        }
    }

    public CategoricalData Build(RunContext context)
    {
        try
        {
            EndSource();
            if (_storedRows == 0)
            {
                throw _source.NoRows();
            }

            ColumnChoices.RequireKnown(_options, _names);
            _footerWarnings.ForEach(context.Warn);
            _hasAllRows = true;
            return TableTyper.Type(_columns.FindAll(column => column is not null)!, _weights?.ToArray(), _source, _options, _binning, WithinMemory(context));
        }
        catch (OutOfMemoryException error)
        {
            throw OutOfMemory(error);
        }
    }

    public void Dispose() => _columns.ForEach(column => column?.Dispose());

    private bool Count(string? count, long place)
    {
        long weight = count is null ? 1 : RowCounts.Parse(count, _names[CountColumn], _options.DecimalSeparator, _source, place);
        _place = place;
        _total += weight;
        if (_total > TableLimits.Rows)
        {
            throw TableFaults.Limit("TooManyRows", $"{_source.At(place)} takes the table past the limit of {TableLimits.Rows:N0} rows. Use a sample of the rows.");
        }

        if (weight == 0)
        {
            return false;
        }

        _weights?.Add((int)weight);
        _storedRows++;
        _cellsSinceCheck += Width;
        if (_cellsSinceCheck >= CellsBetweenChecks)
        {
            RequireRoom();
        }

        return true;
    }

    private void Store(string?[] cells, long place)
    {
        string CellAt(int column) => (column < cells.Length ? cells[column] : null) ?? "";

        if (!Count(CountColumn < 0 ? null : CellText.Clean(CellAt(CountColumn)), place))
        {
            return;
        }

        for (int i = 0; i < _columns.Count; i++)
        {
            if (_columns[i] is { } column)
            {
                string cell = CellAt(i);
                int length = Encoding.UTF8.GetByteCount(cell);
                _buffer = _buffer.Length < length + SpellingTable.Overread ? new byte[(2 * length) + SpellingTable.Overread] : _buffer;
                column.Add(_buffer, Encoding.UTF8.GetBytes(cell, _buffer));

                // Long cells that differ fill the heap sooner than their number suggests.
                _cellsSinceCheck += length / 2;
            }
        }
    }

    private RawColumn? Open(int position, bool unnamed)
    {
        ColumnRole role = ColumnChoices.RoleOf(_options, _names, position);
        CountColumn = role.Kind == ColumnKind.Count ? position : CountColumn;
        _columns.Add(role.Kind is ColumnKind.Count or ColumnKind.Unwanted ? null : new RawColumn(_names[position], role, _decode) { IsUnnamed = unnamed });
        return _columns[position];
    }

    private void RequireWidth(int width)
    {
        if (width > TableLimits.Columns)
        {
            throw _source.TooManyColumns(width);
        }
    }
}
