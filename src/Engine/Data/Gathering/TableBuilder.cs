using System.Text;

namespace CausalDiscovery.Data;

/// <summary>Gathers the rows of any source, then has them typed. It holds codes, never the text of the rows.</summary>
internal sealed class TableBuilder : IDisposable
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

    public int StoredRows { get; private set; }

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
        for (int row = 0; column is not null && row < StoredRows; row++)
        {
            column.Add(_buffer, 0);
        }

        return Width - 1;
    }

    public static string DefaultName(int column) => FormattableString.Invariant($"Column{column + 1}");

    public bool Wants(int column) => _columns[column] is not null || column == CountColumn;

    /// <summary>Adds a row of text. Null cells, and those past its end, are empty.</summary>
    public void AddRow(ReadOnlySpan<string?> cells, long place)
    {
        if (CountColumn < 0 && _options.CountColumn is not null)
        {
            Names.Require(_names, _options.CountColumn, "column");
        }

        if (!Admit(CountColumn < 0 ? null : CellText.Clean((CountColumn < cells.Length ? cells[CountColumn] : null) ?? ""), place))
        {
            return;
        }

        for (int i = 0; i < _columns.Count; i++)
        {
            if (_columns[i] is { } column)
            {
                string cell = (i < cells.Length ? cells[i] : null) ?? "";
                int length = Encoding.UTF8.GetByteCount(cell);
                RequireCellSize(length, i, place);
                _buffer = _buffer.Length < length + SpellingTable.Overread ? new byte[2 * length + SpellingTable.Overread] : _buffer;
                column.Add(_buffer, Encoding.UTF8.GetBytes(cell, _buffer));
            }
        }
    }

    /// <summary>Counts a row in, whose cells the caller then adds. False if its count is zero, so that it must be passed over.</summary>
    public bool Admit(string? count, long place)
    {
        long weight = count is null ? 1 : ParseCount(count, place);
        if ((_total += weight) > TableLimits.Rows)
        {
            throw TableFaults.Limit("TooManyRows", $"{_source.At(place)} takes the table past the limit of {TableLimits.Rows:N0} rows. Use a sample of the rows.");
        }

        if (weight > 0)
        {
            _weights?.Add((int)weight);
            StoredRows++;
        }

        return weight > 0;
    }

    /// <summary>Makes room for about this many rows. Room that is never written to takes no memory.</summary>
    public void Reserve(double rows)
    {
        long most = Math.Min(TableLimits.Rows, MostReservedCells / Width);
        _columns.ForEach(column => column?.Codes.Reserve((long)Math.Min(rows, most)));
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
        if (StoredRows == 0)
        {
            throw _source.NoRows();
        }

        ColumnChoices.RequireKnown(_options, _names);
        return TableTyper.Type(_columns.FindAll(column => column is not null)!, _weights?.ToArray(), _source, _options, _binning, context);
    }

    public void Dispose() => _columns.ForEach(column => column?.Dispose());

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

    private long ParseCount(string text, long place)
    {
        if (NumberText.TryParse(text, out double count, out NumberShape shape))
        {
            // 1.000 may be one or a thousand, and so may 1,000 where commas are decimal marks.
            bool unsure = (shape & NumberShape.UnsurePoint) != 0 || ((shape & NumberShape.UnsureComma) != 0 && _source.FavoursDecimalComma);
            count = NumberText.Settle(count, shape, NumberText.ThousandsFor(_options.DecimalSeparator ?? '.'));
            if (unsure && _options.DecimalSeparator is null)
            {
                throw TableFaults.Data("InvalidCount", $"{_source.At(place)} has the count '{text}', which may be a fraction or thousands. Counts must be whole numbers; say which mark is decimal with {ImportSettings.DecimalSeparator}.");
            }

            if (count >= 0 && count == Math.Floor(count))
            {
                return (long)Math.Min(count, TableLimits.Rows + 1.0);
            }
        }

        throw TableFaults.Data("InvalidCount", $"{_source.At(place)} has {TableFaults.Show(text)} in the count column '{_names[CountColumn]}'. Counts must be whole numbers from 0 up.");
    }
}
