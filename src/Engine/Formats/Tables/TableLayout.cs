using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Where a table starts among the first rows of a file or sheet, and what its columns are called.</summary>
internal sealed class TableLayout
{
    private const int MostRowsWithGaps = 5;

    private readonly List<SampleRow> _rows;
    private readonly TableSource _source;
    private readonly MissingMarkers _markers;
    private readonly int _width;
    private readonly HashSet<string> _tellingNames;
    private string[]? _joinedNames;

    /// <param name="rows">The first rows that hold anything.</param>
    /// <param name="source">For messages.</param>
    /// <param name="options">What the user has said of the header.</param>
    /// <param name="context">Hears of every row that is passed over.</param>
    public TableLayout(List<SampleRow> rows, TableSource source, ImportOptions options, RunContext context)
        : this(rows, source, options.Layout, new MissingMarkers(options.Columns), context)
    {
    }

    private TableLayout(List<SampleRow> rows, TableSource source, LayoutOptions options, MissingMarkers markers, RunContext context)
    {
        _rows = rows.FindAll(row => !row.IsRule);
        _source = source;
        _markers = markers;
        if (_rows.Count == 0)
        {
            throw source.NoRows();
        }

        List<SampleRow> withRules = rows;
        rows = _rows;
        var widths = new List<int>();
        rows.FindAll(row => !row.IsComment || row.Cells.Length == rows[^1].Cells.Length).ForEach(row => widths.Add(row.Cells.Length));
        _width = CommonestWidth(widths, out _);
        if (_width > TableLimits.Columns + 1)
        {
            throw source.TooManyColumns(_width);
        }

        bool? hasHeader = options.HasHeader ?? (options.Header is null ? null : false);
        int top = FirstTableRow(hasHeader, options.SkipLines > 0);
        var evidence = new HeaderEvidence(rows, top, _markers);
        long topLine = rows[top].Line;
        bool isUnderlined = withRules.Find(row => row.Line > topLine) is { IsRule: true } rule && rule.Cells.Length != _width;
        bool repeatsGivenNames = options is { Header: not null, HasHeader: null } && rows[top].Cells.SequenceEqual(options.Header, StringComparer.OrdinalIgnoreCase);
        if (hasHeader != false && !isUnderlined && top > 0 && !evidence.FavoursNames && MayNameColumns(rows[top - 1]))
        {
            HeaderRows.Add(rows[--top]);
        }
        else if ((hasHeader ?? (isUnderlined || !evidence.FavoursData)) || repeatsGivenNames)
        {
            HeaderRows.Add(rows[top]);
        }

        Header = HeaderRows.FirstOrDefault();
        int first = top + HeaderRows.Count;
        if (Header is not null && options.Header is null)
        {
            first += StackHeader(ref top, mayPassOver: hasHeader is null, context);
        }

        FirstDataLine = FindFirstDataLine(withRules, top);
        List<SampleRow> data = rows[first..];
        Name(data, options.Header);
        _tellingNames = TellingNames(data);
        Tell(top, evidence, options, context);
    }

    /// <summary>All the rows of the header, from the top. Empty if the table has none.</summary>
    public List<SampleRow> HeaderRows { get; } = [];

    /// <summary>The row of names, if the table has one.</summary>
    public SampleRow? Header { get; }

    /// <summary>A name for each column, which is empty where the header has none.</summary>
    public string[] Names { get; private set; } = [];

    public long FirstDataLine { get; }

    /// <summary>The fewest cells that a row may have: it need not reach into unnamed columns at the end.</summary>
    public int LeastWidth { get; private set; }

    /// <summary>Rows may end in a separator that the header lacks.</summary>
    public bool HasTrailingSeparator { get; private set; }

    /// <summary>The commonest width above one, and the first to occur of those equally common. It is 1 if there is none.</summary>
    public static int CommonestWidth(List<int> widths, out int count)
    {
        int commonest = 1;
        count = 0;
        int[] all = [.. widths];
        foreach (int width in all)
        {
            int occurrences = width > 1 && width != commonest ? all.AsSpan().Count(width) : 0;
            (commonest, count) = occurrences > count ? (width, occurrences) : (commonest, count);
        }

        return commonest;
    }

    public bool IsHeaderLine(long line) => HeaderRows.Exists(row => row.Line == line);

    /// <summary>Refuses a row that is the header of a joined file with other columns, or with the same in another order.</summary>
    public void RequireSameColumns(SampleRow row)
    {
        if (_tellingNames.Count > 1 && IsMostlyNames(row, _tellingNames))
        {
            int column = Enumerable.Range(0, int.MaxValue).First(i => !row.At(i).Equals(Header!.At(i), StringComparison.OrdinalIgnoreCase));
            throw TableFaults.Data("HeaderChanged", $"{_source.At(row.Line)} is a header again, as where files were joined, but its columns differ: "
                + $"column {column + 1} is {TableFaults.Show(row.At(column))} there, and {TableFaults.Show(Header!.At(column))} at the top. "
                + $"Read the separate files with {SourceRemedies.Combine}, which matches columns by name, or give them the same columns in the same order.");
        }
    }

    private static bool IsMostlyNames(SampleRow row, HashSet<string> names) =>
        Array.Exists(row.Cells, names.Contains) && row.Cells.Where(names.Contains).Distinct().Count() is > 1 and var found && 2 * found > row.Filled;

    // The names that the data do not use as values.
    private HashSet<string> TellingNames(List<SampleRow> data)
    {
        var names = new HashSet<string>(Header?.Cells.Where(SampleRow.IsTellingName) ?? [], StringComparer.OrdinalIgnoreCase);
        List<SampleRow> others = data.FindAll(row => !HeaderRows.Exists(row.RepeatsInAnyCase));
        List<SampleRow> plain = others.FindAll(row => !IsMostlyNames(row, names));
        int headers = others.Count - plain.Count;
        bool areTooManyForHeaders = headers > 1 && 5 * headers > others.Count;
        (areTooManyForHeaders ? others : plain).ForEach(row => names.ExceptWith(row.Cells));
        return names;
    }

    // Adds the rows above and below that belong to the header, and gives the number of those below.
    private int StackHeader(ref int top, bool mayPassOver, RunContext context)
    {
        int lower = StackedHeader.CountLowerRows(Header!, _rows[(top + 1)..], _markers);
        List<SampleRow> stack = _rows.GetRange(top, 1 + lower);
        bool joinsLower = StackedHeader.NeedsJoining(stack);
        if (!joinsLower && !mayPassOver)
        {
            lower = 0;
        }

        int upper = StackedHeader.CountUpperRows(_rows[..top], joinsLower ? stack : [Header!]);
        top -= upper;
        HeaderRows.Clear();
        HeaderRows.AddRange(_rows.GetRange(top, upper + 1 + lower));
        List<SampleRow> joined = joinsLower ? HeaderRows : HeaderRows[..(upper + 1)];
        if (joined.Count > 1)
        {
            _joinedNames = StackedHeader.Join(joined);
            context.Warn($"{Places(joined)} were taken for one header, and joined into names such as {TableFaults.Show(_joinedNames[^1])}. "
                + $"To give other names, use {ImportSettings.SkipLines} and {ImportSettings.Header}.");
        }

        if (!joinsLower && lower > 0)
        {
            string passed = lower == 1 ? "is unlike the rows under it, so it was" : "are unlike the rows under them, so they were";
            context.Warn($"{Places(HeaderRows[^lower..])} {passed} taken for units or more of the header, and passed over. "
                + $"If {(lower == 1 ? "it is" : "they are")} data, use {ImportSettings.HasHeader}.");
        }

        return lower;
    }

    private Message Places(List<SampleRow> rows) =>
        rows.Count == 1 ? Message.Of($"{_source.Unit} {rows[0].Line}") : $"{_source.Unit}s {rows[0].Line} to {rows[^1].Line}";

    // One rule may part the header from the data. Any other row of dashes is data.
    private long FindFirstDataLine(List<SampleRow> withRules, int top)
    {
        int first = Header is not null ? withRules.IndexOf(HeaderRows[^1]) + 1
            : withRules.FindIndex(row => row == _rows[top] || (top == 0 && row.Cells.Length == _width));
        first += Header is not null && first < withRules.Count && withRules[first].IsRule ? 1 : 0;
        return first < withRules.Count ? withRules[first].Line : withRules[^1].Line + 1;
    }

    private int FirstTableRow(bool? hasHeader, bool userSkipped)
    {
        int fullest = 0, top = 0;
        _rows.ForEach(row => fullest = Math.Max(fullest, row.Cells.Length == _width ? row.Filled : 0));
        while (top < _rows.Count - 1 && !userSkipped && IsTitle(top, fullest, hasHeader))
        {
            top++;
        }

        // Notes and group headings have gaps, and a full row of names may follow them.
        if (!userSkipped && hasHeader is null && _rows[top].Filled < fullest - (_rows[top].Cells[0].Length == 0 ? 1 : 0)
            && _rows.FindIndex(top, row => row.Filled == fullest) is var full && full - top is > 0 and <= MostRowsWithGaps
            && new HeaderEvidence(_rows, full, _markers).RulesOutData(words: 1) && _rows.Count - full > MostRowsWithGaps)
        {
            return full;
        }

        // Lines that the user has skipped leave no titles, but the header may still be a cell short.
        return userSkipped && hasHeader != false && _rows.Count > 1 && _rows[0].Cells.Length == _width - 1 && !new HeaderEvidence(_rows, 1, _markers).FavoursNames ? 1 : top;
    }

    private bool IsTitle(int index, int fullest, bool? hasHeader)
    {
        SampleRow row = _rows[index];
        if (row.Cells.Length != _width && (row.Cells.Length < _width || row.Filled != _width))
        {
            return hasHeader != false || row.Filled == 1 || row.IsComment;
        }

        // A spreadsheet pads its titles to the width of the table.
        bool sparse = 2 * row.Filled <= fullest && (fullest > 2 || row.Cells[0].Length > 0);
        if (hasHeader == false || !(sparse || row.IsComment))
        {
            return false;
        }

        int next = _rows.FindIndex(index + 1, other => 2 * other.Filled > fullest && !other.IsComment);
        return next >= 0 && !new HeaderEvidence(_rows, index, _markers).FavoursData
            && new HeaderEvidence(_rows, next, _markers) is var below && (below.FavoursNames || (sparse && row.Filled == 1 && (fullest > 2 || !below.FavoursData)));
    }

    // A header of the wrong width must not pass for a title, or the error in it would go unseen.
    private bool MayNameColumns(SampleRow row) =>
        row.Cells.Length != _width && !row.IsComment && (row.Filled > 1 || (_width == 2 && _rows[^1].Cells[^1].Length == 0));

    private void Name(List<SampleRow> data, IReadOnlyList<string>? given)
    {
        int width = Header?.Cells.Length ?? _width;
        List<SampleRow> longer = data.FindAll(row => row.Cells.Length > (given?.Count ?? width));
        HasTrailingSeparator = 2 * longer.Count > data.Count && 2 * longer.FindAll(row => row.Cells[^1].Length == 0).Count > longer.Count && !(given is null && HasRowNames(data, width));
        if (given is not null)
        {
            Names = [.. given.Select(CellText.Clean)];
            if (Names.Length != _width && !(Names.Length < _width && HasTrailingSeparator))
            {
                throw TableFaults.Argument("WrongHeaderCount", $"{ImportSettings.Header} gives {Names.Length} names, but the rows of {_source.Name} have {_width} cells. Give a name for each column.");
            }
        }
        else if (Header is null)
        {
            Names = new string[width > 1 && data.TrueForAll(row => row.Cells[^1].Length == 0) ? width - 1 : width];
            for (int i = 0; i < Names.Length; i++)
            {
                Names[i] = TableBuilder.DefaultName(i);
            }

            Names = Names.Length < width ? [.. Names, ""] : Names;
        }
        else
        {
            string[] cells = _joinedNames ?? Header.Cells;
            Names = HasRowNames(data, width) ? ["", .. cells] : [.. cells];
            Names[0] = Names[0] == "Unnamed: 0" ? "" : Names[0].StartsWith("# ", StringComparison.Ordinal) && !Names[0].StartsWith("# of", StringComparison.OrdinalIgnoreCase) ? Names[0][2..] : Names[0];
        }

        LeastWidth = Array.FindLastIndex(Names, name => name.Length > 0) + 1;
        RequireDistinct(given is null ? _source.At(Header?.Line ?? 0) : Message.Of($"{ImportSettings.Header}"));
    }

    // R leaves the row names' cell out of the header.
    private static bool HasRowNames(List<SampleRow> data, int width) =>
        data.Count > 1 && data.TrueForAll(row => row.Cells.Length == width + 1) && data.Exists(row => row.Cells[^1].Length > 0)
        && data.DistinctBy(row => row.Cells[0]).Count() == data.Count;

    private void RequireDistinct(Message place)
    {
        var positions = new Dictionary<string, int>();
        for (int i = 0; i < Names.Length; i++)
        {
            if (Names[i].Length > 0 && !positions.TryAdd(Names[i], i))
            {
                throw TableFaults.Data("DuplicateColumn", $"{place} gives the name {TableFaults.Show(Names[i])} to columns {positions[Names[i]] + 1} and {i + 1}. Rename one, or give all the names with {ImportSettings.Header} and {ImportSettings.HasHeader}. If the row is data, use {ImportSettings.NoHeader}.");
            }
        }
    }

    private void Tell(int titles, HeaderEvidence evidence, LayoutOptions options, RunContext context)
    {
        if (titles > 0)
        {
            string first = TableFaults.Show(Array.Find(_rows[0].Cells, cell => cell.Length > 0)!);
            context.Warn($"The table was taken to start at {_source.Unit.ToLowerInvariant()} {_rows[titles].Line}, and the text above it ({first}) was passed over. Say where it starts with {ImportSettings.SkipLines}.");
        }

        if (Header is null && options.Header is null && options.HasHeader is null)
        {
            context.Warn($"There seems to be no header, since the first row looks like the others, so the columns are Column1, Column2 and so on. Name them with {ImportSettings.Header}, or use {ImportSettings.HasHeader} if that row does hold names.");
        }
        else if (Header is null && options.HasHeader is null && evidence.FavoursNames)
        {
            context.Warn($"The first row, which starts {TableFaults.Show(_rows[titles].Cells[0])}, looks like a header but was read as data. Add {ImportSettings.HasHeader} to replace it, or {ImportSettings.NoHeader} if it is data.");
        }
    }
}
