namespace CausalDiscovery.Evaluation;

/// <summary>A probability block: its entries as they were written, checked and laid out once the variables are known.</summary>
internal sealed class BifTable(string child, string[] parents, int line, BifTokens tokens)
{
    /// <summary>The limit for a whole network.</summary>
    public const int MostProbabilities = 50_000_000;

    // Files round their probabilities, so a row may be this far from 1.
    private const double Rounding = 0.0011;

    private readonly List<Entry> _entries = [];

    private enum EntryKind
    {
        Row,
        Table,
        Default,
    }

    public string Child => child;

    public string[] Parents => parents;

    public int Line => line;

    public void ReadEntry()
    {
        int at = tokens.Line;
        EntryKind kind = tokens.Accept("(") ? EntryKind.Row
            : tokens.Accept("table") ? EntryKind.Table
            : tokens.Accept("default") ? EntryKind.Default
            : throw tokens.Unexpected("'(', 'table', 'default' or '}'");
        _entries.Add(new(kind, kind == EntryKind.Row ? tokens.Names(")", parents.Length) : [], tokens.Numbers(), at));
    }

    /// <summary>A row for each combination of the parents' levels, the last parent changing fastest.</summary>
    public double[] Probabilities(BifVariable variable, BifVariable[] given, long room)
    {
        int levels = variable.Levels.Length;
        double combinations = given.Aggregate(1.0, (product, parent) => product * parent.Levels.Length);
        if (combinations * levels > room)
        {
            throw tokens.Fault("NetworkTooLarge", line, $"With '{child}' the network passes the limit of {MostProbabilities:N0} probabilities. Give it fewer parents.", FaultKind.LimitExceeded);
        }

        var (table, filled) = (new double[(int)combinations * levels], new bool[(int)combinations]);
        Dictionary<string, int>[] codes = Array.ConvertAll(given, parent => parent.Levels.Select((level, code) => (level, code)).ToDictionary());
        foreach (Entry entry in _entries.OrderBy(entry => entry.Kind == EntryKind.Default))
        {
            int wanted = entry.Kind == EntryKind.Table ? table.Length : levels;
            if (entry.Values.Length != wanted)
            {
                throw tokens.Fault("WrongRowLength", entry.Line, $"'{child}' needs {wanted} probabilities here, but has {entry.Values.Length}. Give one for each level, with a point for decimals.");
            }

            IEnumerable<int> rows = entry.Kind == EntryKind.Row ? [RowOf(entry, given, codes)] : Enumerable.Range(0, filled.Length);
            foreach (int row in rows.Where(row => entry.Kind != EntryKind.Default || !filled[row]))
            {
                // In a whole table the variable's own level changes slowest.
                for (int level = 0; level < levels; level++)
                {
                    table[(row * levels) + level] = entry.Values[entry.Kind == EntryKind.Table ? (level * filled.Length) + row : level];
                }

                CheckRow(table.AsSpan(row * levels, levels), filled[row], entry.Line, () => Describe(row, given));
                filled[row] = true;
            }
        }

        return Array.IndexOf(filled, false) is >= 0 and int missing
            ? throw tokens.Fault("MissingRow", line, $"There are no probabilities of {Describe(missing, given)}. Add them, or a default.")
            : table;
    }

    private int RowOf(Entry entry, BifVariable[] given, Dictionary<string, int>[] codes)
    {
        if (entry.Key.Length != given.Length)
        {
            throw tokens.Fault("WrongRowLength", entry.Line, $"'{child}' has {given.Length} parents, but this row names {entry.Key.Length} levels. Name one for each parent.");
        }

        int row = 0;
        for (int i = 0; i < given.Length; i++)
        {
            row = codes[i].TryGetValue(entry.Key[i], out int code)
                ? (row * codes[i].Count) + code
                : throw tokens.Fault("UnknownLevel", entry.Line, $"'{given[i].Name}' has no level '{entry.Key[i]}'. Its levels are {Names.List(given[i].Levels)}.");
        }

        return row;
    }

    private void CheckRow(ReadOnlySpan<double> row, bool isRepeat, int at, Func<string> describe)
    {
        double sum = 0;
        foreach (double probability in row)
        {
            sum += probability >= 0 ? probability : throw tokens.Fault("InvalidProbability", at, $"{describe()} has the probability {probability}. Give one from 0 to 1.");
        }

        if (Math.Abs(sum - 1) > Rounding)
        {
            throw tokens.Fault("RowDoesNotSumToOne", at, $"The probabilities of {describe()} sum to {sum:0.######}. Make them sum to 1.");
        }

        if (isRepeat)
        {
            throw tokens.Fault("DuplicateRow", at, $"The probabilities of {describe()} are given twice. Keep one of the rows.");
        }
    }

    private string Describe(int row, BifVariable[] given)
    {
        var levels = new string[given.Length];
        for (int i = given.Length - 1; i >= 0; row /= given[i--].Levels.Length)
        {
            levels[i] = given[i].Levels[row % given[i].Levels.Length];
        }

        return given.Length == 0 ? $"'{child}'" : $"'{child}' given ({string.Join(", ", levels)})";
    }

    private sealed record Entry(EntryKind Kind, string[] Key, double[] Values, int Line);
}
