namespace CausalDiscovery.Data;

/// <summary>
/// Finds the totals and notes under a table. A label alone is never enough, since Total may be a real level:
/// the row must also differ from those above it.
/// </summary>
/// <param name="tail">The last rows, none of which is in the table yet.</param>
/// <param name="summarize">Describes a column's rows before the tail.</param>
/// <param name="isKept">Whether the user has said that all labels of a column are data.</param>
internal sealed class Footer(IReadOnlyList<TailRow> tail, int width, long rowsBefore, Func<int, ColumnSummary> summarize, Predicate<int> isKept)
{
    public const int MostNotes = 100;

    /// <summary>Room for some totals, and for rows above them to compare with.</summary>
    public const int MostFullRows = 12;

    private const int MostColumnsJudged = 32;
    private const int FewestRowsUnlabelled = 5;
    private const int FewestRowsForWeakSigns = 10;
    private const int FewestSpacesInSentence = 4;

    private readonly Dictionary<int, ColumnSummary> _summaries = [];

    // The rows of the tail that are known to be data.
    private int _passed;

    /// <summary>The column of the label, if the footer starts with a total that has one. Else -1.</summary>
    public int LabelColumn { get; private set; } = -1;

    public bool StartsWithTotal { get; private set; }

    private long RowsAbove => rowsBefore + _passed;

    private IEnumerable<int> Judged => Enumerable.Range(0, Math.Min(width, MostColumnsJudged));

    /// <summary>The position in the tail of the footer's first row, or the tail's length if there is none.</summary>
    public int Find()
    {
        for (; _passed < tail.Count; _passed++)
        {
            TailRow row = tail[_passed];
            if (row.Filled > 0 && RowsAbove > 0 && MayStartHere())
            {
                StartsWithTotal = IsTotal(row);
                if ((StartsWithTotal || IsNote(row)) && tail.Skip(_passed + 1).All(GoesOn))
                {
                    LabelColumn = StartsWithTotal ? LabelOf(row) : -1;
                    return _passed;
                }
            }

            foreach ((int column, ColumnSummary summary) in _summaries)
            {
                summary.Add(row[column], 1);
            }
        }

        return tail.Count;
    }

    private static int LabelOf(TailRow row) => Array.FindIndex(row.Cells, 0, Math.Min(row.Cells.Length, MostColumnsJudged), SummaryLabels.IsSummary);

    private static bool IsNumber(string cell) => ColumnSummary.TryRead(cell, out _, out _);

    private static bool IsWord(string cell) => !MissingMarkers.LooksBlank(cell) && !IsNumber(cell);

    private bool IsSparse(TailRow row) => row.IsRagged || 2 * row.Filled <= width;

    // Spares an ordinary table the cost of summing up its columns.
    private bool MayStartHere() => _passed == tail.Count - 1 || (MayBelong(tail[^1]) && MayBelong(tail[_passed + 1]));

    private bool MayBelong(TailRow row) =>
        row.Filled == 0 || IsSparse(row) || LabelOf(row) >= 0 || NoteText.OpenerOf(row[row.Lead]) is not null || Identifiers.IsProse(row[row.Lead]);

    // Whether a row under the start of a footer is more of it.
    private bool GoesOn(TailRow row)
    {
        if (row.Filled == 0 || row.Lead >= width || NoteText.IsRowCount(row.Text) || IsNote(row))
        {
            return true;
        }

        int label = LabelOf(row);
        if (label >= 0 && label < width)
        {
            return !HasKnownWord(row) && !Column(label).Has(row[label]);
        }

        string text = row[row.Lead];
        bool isText = row.IsRagged || row.FollowsGap || (StartsAtEdge(row) && !IsNumber(text));
        return isText && MayBelong(row) && !Column(row.Lead).Has(text) && !HasKnownWord(row) && !LooksLikeData(row);
    }

    private bool StartsAtEdge(TailRow row) => Enumerable.Range(0, row.Lead).All(column => Column(column).IsEmpty);

    // A blank in a column that has none above.
    private bool HasOddBlank(TailRow row) =>
        Judged.Any(column => MissingMarkers.LooksBlank(row[column]) && !Column(column).HasBlanks && !Column(column).Has(row[column]));

    // The commas of a note may leave it one cell that fits by chance, as in "Source: Eurostat, 2024".
    private bool LooksLikeData(TailRow row)
    {
        bool restFits = row.Filled > 1 && Judged.All(column => column == row.Lead || row[column].Length == 0 || Column(column).Fits(row[column]));
        return restFits && (row.Filled > 2 || HasKnownWord(row) || Column(row.Lead).Fits(row[row.Lead]));
    }

    private bool IsNote(TailRow row)
    {
        if (NoteText.IsRowCount(row.Text, mayBeBare: row.IsRagged) && (row.IsRagged || row.Filled == 1 || row.FollowsGap))
        {
            return row.Lead >= width || !Column(row.Lead).Has(row[row.Lead]);
        }

        if (width == 1 || row.Lead >= width || !StartsAtEdge(row))
        {
            return false;
        }

        string text = row[row.Lead];
        ColumnSummary column = Column(row.Lead);
        bool isLongSentence = text.AsSpan().Count(' ') >= FewestSpacesInSentence && !column.HasProse && RowsAbove > 2;
        bool isAlone = row.Filled == 1 && (isLongSentence || HasOddBlank(row));
        bool standsOut = row.IsRagged || isAlone || (row.FollowsGap && IsSparse(row));
        string? opener = NoteText.OpenerOf(text);
        if (opener is not null && (NoteText.HasColonAfter(text, opener) || row.FollowsGap))
        {
            return !column.HasWordStarting(opener) && (standsOut || !LooksLikeData(row));
        }

        bool isSurelyOdd = row.IsRagged || row.FollowsGap || isLongSentence || (RowsAbove >= FewestRowsForWeakSigns && text.Contains(' '));
        if (!standsOut || !isSurelyOdd)
        {
            return false;
        }

        bool readsLikeNote = Identifiers.IsProse(text) || text.Contains(": ", StringComparison.Ordinal) || text.EndsWith(':') || row.FollowsGap;
        return opener is not null
            ? !column.HasWordStarting(opener)
            : readsLikeNote && !IsNumber(text) && !HasKnownWord(row) && !column.Fits(text);
    }

    private bool IsTotal(TailRow row)
    {
        int label = LabelOf(row);
        if (width == 1 || RowsAbove < 2 || label >= width || (label >= 0 && isKept(label)))
        {
            return false;
        }

        return label < 0 ? IsUnlabelledTotal(row) : IsLabelledTotal(row, label);
    }

    private bool IsLabelledTotal(TailRow row, int label)
    {
        int[] others = [.. Judged.Where(column => column != label)];
        int[] numbers = Array.FindAll(others, column => IsNumber(row[column]));
        bool isLevel = Column(label).Has(row[label]);
        bool hasKnownWord = HasKnownWord(row, except: label);
        if (Array.Exists(numbers, column => Column(column).AddsUpTo(row[column], isLevel || hasKnownWord ? FewestRowsUnlabelled : 2)))
        {
            return true;
        }

        bool isDwarfing = Array.Exists(numbers, column => Column(column).IsDwarfedBy(row[column]));
        bool hasOddBlank = HasOddBlank(row);
        if (isLevel || hasKnownWord)
        {
            return !hasKnownWord && isDwarfing && hasOddBlank;
        }

        // A whole number is too often the rounded mean by chance.
        bool isAverage = Array.Exists(numbers, column => row[column].AsSpan().ContainsAny('.', ','))
            && Array.TrueForAll(numbers, column => Column(column).AveragesTo(row[column]));
        if (isDwarfing || isAverage || row.FollowsGap || Column(label).HoldsNumbersOrDates)
        {
            return true;
        }

        // In a few rows, any value may be the first of its kind.
        bool hasOtherWords = Array.Exists(others, column => IsWord(row[column]) && !SummaryLabels.IsSummary(row[column]) && !Column(column).IsOneWord);
        if (RowsAbove < FewestRowsForWeakSigns || hasOtherWords)
        {
            return false;
        }

        bool repeatsLabel = Array.Exists(others, column => row[column] == row[label]);
        bool isBareTotal = row.Filled == 1 && StartsAtEdge(row) && SummaryLabels.IsTotal(row[label]) && !row[label].Contains(' ');
        return hasOddBlank || repeatsLabel || isBareTotal || Array.Exists(numbers, column => Column(column).HoldsOnlyWords);
    }

    // With no label, or one in a language that is not listed, only the sums can show it.
    private bool IsUnlabelledTotal(TailRow row)
    {
        int[] large = [.. Judged.Where(column => TowersOverTail(row, column))];
        if (large.Length == 0 || HasKnownWord(row))
        {
            return false;
        }

        int sums = large.Count(column => Column(column).AddsUpTo(row[column], FewestRowsUnlabelled - 1) && Column(column).IsDwarfedBy(row[column]));
        return sums > 1 || (sums == 1 && !Judged.All(column => IsNumber(row[column])));
    }

    private bool TowersOverTail(TailRow row, int column)
    {
        // 1,234 may be thousands.
        const NumberShape Unsure = NumberShape.UnsureComma | NumberShape.UnsurePoint;
        if (!ColumnSummary.TryRead(row[column], out double number, out NumberShape shape) || number <= 0)
        {
            return false;
        }

        double most = NumberText.Settle(number, shape, Unsure);
        return tail.Take(_passed).All(above => !ColumnSummary.TryRead(above[column], out double other, out _) || 2 * other < most);
    }

    // A level of the rows above, such as yes, has no place in a total. A word that every row has, such as the name of its file, shows nothing.
    private bool HasKnownWord(TailRow row, int except = -1) =>
        Judged.Any(column => column != except && !MissingMarkers.IsDash(row[column]) && Column(column) is { IsOneWord: false } above && above.Has(row[column]));

    private ColumnSummary Column(int column)
    {
        if (!_summaries.TryGetValue(column, out ColumnSummary? summary))
        {
            summary = summarize(column);
            foreach (TailRow row in tail.Take(_passed))
            {
                summary.Add(row[column], 1);
            }

            _summaries[column] = summary;
        }

        return summary;
    }
}
