namespace CausalDiscovery.Data;

/// <summary>An immutable table of categorical columns.</summary>
public class CategoricalData
{
    /// <param name="columns">Of equal length, with distinct names, and with no level that never occurs.</param>
    /// <param name="weights">How many rows each stored row stands for, at least 1. Null means 1 throughout.</param>
    internal CategoricalData(IEnumerable<CategoricalColumn> columns, int[]? weights = null, LabelColumn[]? labels = null)
    {
        Labels = labels ?? [];
        Columns = columns.ToFixedList();
        SortedColumns = [.. Columns.OrderBy(column => column.Name, StringComparer.Ordinal)];
        Variables = Array.ConvertAll(SortedColumns, column => column.Name).ToFixedList();
        Weights = weights;
        StoredRowCount = Columns.Count == 0 ? labels?.FirstOrDefault()?.Codes.Length ?? 0 : Columns[0].Codes.Length;
        RowCount = weights?.Sum() ?? StoredRowCount;
    }

    /// <summary>The number of rows. For a tallied table, it is the sum of the counts.</summary>
    public int RowCount { get; }

    /// <summary>The columns, in the order of their source.</summary>
    public IReadOnlyList<CategoricalColumn> Columns { get; }

    /// <summary>The columns of the source that were judged of no use, each with what it was taken for, such as "identifier".</summary>
    public IReadOnlyDictionary<string, string> LeftOut { get; internal init; } = FixedMap<string>.None;

    /// <summary>The full path of the file that was read, or those of combined files with commas between. Null if there was no file.</summary>
    public string? Source { get; internal set; }

    /// <summary>The routine facts of how it was read, a short line for each kind. What may make a result wrong comes as a warning.</summary>
    public IReadOnlyList<string> Notes => TableNotes.Of(this).Concat(TableNotes.OfDuplicates(this)).ToFixedList();

    /// <summary>The columns in ordinal order of name. The engine numbers variables so, which makes column order irrelevant.</summary>
    internal CategoricalColumn[] SortedColumns { get; }

    /// <summary>The columns that were left out as timestamps and could be read, in the order of their source.</summary>
    internal IReadOnlyList<TimeColumn> Times { get; init; } = [];

    /// <summary>The columns of a log's kinds and units, which are no variables.</summary>
    internal IReadOnlyList<LabelColumn> Labels { get; }

    /// <summary>The numbers of the columns that were left out as serial numbers, or as timestamps by their size alone. They may be steps of time, or counters.</summary>
    internal IReadOnlyDictionary<string, ColumnNumbers> Serials { get; init; } = new Dictionary<string, ColumnNumbers>();

    /// <summary>The columns that were left out without a word, since they may be the time of a series. Whoever does not use them says so.</summary>
    internal IReadOnlyList<string> Unreported { get; init; } = [];

    /// <summary>Likewise, the columns that were read as numbers without a word.</summary>
    internal IReadOnlyList<string> UnreportedNumbers { get; init; } = [];

    /// <summary>Null unless rows were found to be alike by unit or by time.</summary>
    internal RowLikeness? Likeness { get; private init; }

    internal IReadOnlyList<string> Variables { get; }

    internal int StoredRowCount { get; }

    internal int[]? Weights { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Plural.Of(RowCount, "row")}, {Plural.Of(Columns.Count + Labels.Count, "column")}";

    /// <summary>The same rows with other columns.</summary>
    internal virtual CategoricalData WithColumns(IEnumerable<CategoricalColumn> columns) =>
        new(columns, Weights) { LeftOut = LeftOut, Source = Source, Times = Times, Serials = Serials, Likeness = Likeness };

    /// <summary>The same rows with what is known of their likeness. A column of units is left out.</summary>
    internal CategoricalData With(RowLikeness likeness) => new(Columns.Where(column => column.Name != likeness.Column))
    {
        LeftOut = likeness.Units is null ? LeftOut : LeftOut.Append(new(likeness.Column, Identifiers.Unit)).ToDictionary().ToFixedMap(),
        Source = Source,
        Likeness = likeness,
    };

    /// <summary>The table of the given stored rows, each standing for its weight.</summary>
    internal CategoricalData SelectRows(int[] storedRows, int[]? weights) =>
        new(Columns.Select(column => column.SelectRows(storedRows, weights)), weights)
        {
            Times = [.. Times.Select(times => times.Select(storedRows))],
        };
}
