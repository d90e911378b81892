using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Gathers records of named values into a table, from one source or from several in turn. A value that a record lacks is missing.</summary>
internal sealed class RecordTable : IDisposable
{
    private readonly ImportOptions _options;
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _exact = [];
    private readonly Dictionary<string, int> _anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _mentioned = [];
    private TableBuilder? _builder;
    private TableSource _source = new("the input", "Row");
    private string?[] _cells = new string?[16];

    // Each record and each header takes a turn, and each column notes the last turn that named it.
    private long[] _namedInTurn = new long[16];
    private long _turn = 1;
    private long _firstTurnOfSource = 1;
    private int _labelColumn = -1;
    private string? _labelName;
    private string? _label;

    public RecordTable(ImportOptions options)
    {
        ColumnChoices.Validate(options);
        _options = options;
    }

    /// <summary>Several files go into the table, so that none of them has the last word on its columns.</summary>
    public bool JoinsFiles { get; init; }

    /// <summary>Where the current record stands in its source. Unless it is set, records are counted.</summary>
    public long Place { get; set; } = 1;

    /// <summary>Where the current records come from.</summary>
    public TableSource Source => _source;

    public long RecordCount { get; private set; }

    public IReadOnlyList<string> Names => _names;

    /// <summary>The wanted columns that the current source has named.</summary>
    public IEnumerable<string> NamesInSource => _names.Where((_, column) => _namedInTurn[column] >= _firstTurnOfSource && Builder.Wants(column));

    private TableBuilder Builder => _builder ??= new(JoinsFiles ? _source with { Name = "the input" } : _source, _options);

    /// <summary>Says where the records that follow come from.</summary>
    public void Begin(TableSource source)
    {
        _source = source;
        _firstTurnOfSource = ++_turn;
    }

    /// <summary>Gives each record that follows this value, in a column that no source may have.</summary>
    public void Label(string name, string value)
    {
        _labelName = name;
        _label = value;
    }

    /// <summary>
    /// The column for a value of the current record, or -1 if the value is not wanted and so need not be computed.
    /// Names that differ in case alone are one column, unless a single record has both.
    /// </summary>
    public int ColumnOf(string name)
    {
        if (!_exact.TryGetValue(name, out int column))
        {
            bool isOtherSpelling = _anyCase.TryGetValue(name, out column) && _namedInTurn[column] != _turn;
            column = isOtherSpelling ? column : AddColumn(name);
        }

        return Claim(column, name);
    }

    /// <summary>As <see cref="ColumnOf"/>, for each name of a header. A name is empty where the header has none.</summary>
    /// <param name="areAll">The source will name no others, so that a mistyped option can fail before any row is read.</param>
    public int[] Declare(IReadOnlyList<string> names, bool areAll)
    {
        string[] given = [.. names.Where(name => name.Length > 0)];
        if (areAll && !JoinsFiles && given.Distinct().Count() == given.Length)
        {
            Builder.SetColumns(names);
            _names.AddRange(names);
            Grow();
            return [.. names.Select((_, column) => Builder.Wants(column) ? column : -1)];
        }

        int[] columns = [.. names.Select((name, position) => name.Length > 0 ? ColumnOf(name) : UnnamedColumn(position, names))];
        _turn++;
        return columns;
    }

    /// <summary>Notes a name that has no value here. It becomes an empty column, unless other records give it a value or fields of its own.</summary>
    public void Mention(string name)
    {
        if (!_exact.ContainsKey(name) && _mentioned.Add(name) && _mentioned.Count > TableLimits.Columns)
        {
            throw _source.TooManyColumns(_mentioned.Count);
        }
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
        if (_label is not null)
        {
            SetLabel();
        }

        try
        {
            Builder.AddRow(_cells, Place);
        }
        catch (CausalDiscoveryException fault) when (JoinsFiles)
        {
            throw NamingSource(fault);
        }

        Array.Clear(_cells);
        RecordCount++;
        Place++;
        _turn++;
    }

    /// <summary>Says that one of several sources has ended, so that the rows still held back are stored under its name.</summary>
    public void EndSource()
    {
        try
        {
            _builder?.EndSource();
        }
        catch (CausalDiscoveryException fault)
        {
            throw NamingSource(fault);
        }
    }

    public CategoricalData Build(RunContext context)
    {
        // An inner name sorts after its outer one, and so is a column by the time that the outer one is judged.
        foreach (string name in _mentioned.OrderDescending(StringComparer.Ordinal))
        {
            string outer = name + ".";
            if (!_anyCase.ContainsKey(name) && !_names.Exists(other => other.StartsWith(outer, StringComparison.OrdinalIgnoreCase)))
            {
                AddColumn(name);
            }
        }

        return Builder.Build(context);
    }

    public void Dispose() => _builder?.Dispose();

    private int AddColumn(string name)
    {
        bool isUnnamed = string.IsNullOrWhiteSpace(name);
        int column = Open(isUnnamed ? TableBuilder.DefaultName(_names.Count) : name, isUnnamed);
        _exact[name] = column;
        _anyCase.TryAdd(name, column);
        return column;
    }

    // Such columns of several files are matched by their position.
    private int UnnamedColumn(int position, IReadOnlyList<string> header)
    {
        string name = TableBuilder.DefaultName(position);
        while (header.Contains(name))
        {
            name += "_";
        }

        return Claim(_exact.TryGetValue(name, out int column) ? column : Open(name, isUnnamed: true), name);
    }

    private int Open(string name, bool isUnnamed)
    {
        int column = _exact.ContainsKey(name) ? throw Duplicate(name) : Builder.AddColumn(name, isUnnamed);
        _exact[name] = column;
        _names.Add(name);
        Grow();
        return column;
    }

    private void Grow()
    {
        if (_names.Count > _cells.Length)
        {
            Array.Resize(ref _cells, 2 * _names.Count);
            Array.Resize(ref _namedInTurn, 2 * _names.Count);
        }
    }

    private int Claim(int column, string name)
    {
        if (column == _labelColumn)
        {
            throw LabelClash(name);
        }

        _namedInTurn[column] = _namedInTurn[column] == _turn ? throw Duplicate(name) : _turn;
        return Builder.Wants(column) ? column : -1;
    }

    private void SetLabel()
    {
        if (_labelColumn < 0)
        {
            _labelColumn = _anyCase.ContainsKey(_labelName!) ? throw LabelClash(_labelName!) : AddColumn(_labelName!);
        }

        _cells[_labelColumn] = _label;
    }

    // The builder knows one name for all its sources.
    private CausalDiscoveryException NamingSource(CausalDiscoveryException fault) => new(fault.Id, fault.Kind, $"In {_source.Name}: {fault.Text}", fault);

    private CausalDiscoveryException LabelClash(string name) =>
        TableFaults.Argument("DuplicateColumn", $"There is already a column '{name}' in {_source.Name}. Give {SourceRemedies.SourceColumn} another name.");

    private CausalDiscoveryException Duplicate(string name) =>
        TableFaults.Data("DuplicateColumn", $"{_source.At(Place)} has two values named {TableFaults.Show(name)}. Rename one.");
}
