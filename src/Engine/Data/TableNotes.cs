using static System.FormattableString;

namespace CausalDiscovery.Data;

/// <summary>
/// The routine facts of how a table or a log was read, a short line for each kind.
/// They are worked out from the result, so they never name a column in a role that it has since lost.
/// </summary>
internal static class TableNotes
{
    private const int MostNamed = 6;
    private const int MostLeftOut = 12;

    /// <summary>Duplicates apart, of which a graph has its own account.</summary>
    public static IEnumerable<string> Of(CategoricalData data)
    {
        if (data is not TimeSeries series)
        {
            string[] alike = data.Likeness is { } likeness ? [$"Counted as fewer rows, since they are alike by: {likeness.Column}"] : [];
            return alike.Concat(Of(data.Columns, data.LeftOut));
        }

        // The columns of times and units are no variables, but they were used.
        IEnumerable<KeyValuePair<string, string>> unused = series.LeftOut
            .Where(column => column.Value != Identifiers.Unit && !(column.Value == Identifiers.Timestamp && series.Time.Contains(column.Key, StringComparison.Ordinal)));
        int gaps = series.Timeline.GapEnds().Count();
        return Of(series.Columns, unused).Prepend($"Read as {series.Describe()}{(gaps == 0 ? "" : $", with {Plural.Of(gaps, "gap")}")}");
    }

    public static IEnumerable<string> Of(IReadOnlyList<CategoricalColumn> columns, IEnumerable<KeyValuePair<string, string>> leftOut)
    {
        IEnumerable<CategoricalColumn> incomplete = columns.Where(column => column.MissingCount > 0).OrderByDescending(column => column.MissingCount);
        string?[] lines =
        [
            Line("Read as numbers", Those(column => column.Cuts.Count > 0)),
            Line("Missing values", incomplete.Select(column => Invariant($"{column.MissingCount:N0} in {column.Name}"))),
            Line("Spellings merged", Those(column => column.ReadAs == ColumnTyper.SpellingsMerged)),
            Line("Never varying", Those(column => column.Levels.Count < 2)),
            Line("Left out", leftOut.Select(column => $"{column.Key} ({column.Value})"), MostLeftOut),
        ];
        return lines.OfType<string>();

        IEnumerable<string> Those(Func<CategoricalColumn, bool> test) => columns.Where(test).Select(column => column.Name);
    }

    public static IEnumerable<string> Of(EventSequence log)
    {
        string?[] lines =
        [
            log.EndTime is null ? null : $"End times: {log.EndTime}",
            log.LinkCount == 0 ? null : Invariant($"Pairs of neighbours: {log.LinkCount}"),
            Line("Set aside as too rare", log.RareKinds.Select(kind => Invariant($"{kind.Name} ({kind.Count})"))),
        ];
        return lines.OfType<string>();
    }

    public static IEnumerable<string> OfDuplicates(CategoricalData data) => OfGroups("Duplicates", TwinColumns.Find(data.Columns, RunContext.Default));

    public static IEnumerable<string> OfGroups(string label, IEnumerable<IEnumerable<string>> groups) =>
        Line(label, groups.Select(group => string.Join(" = ", group))) is { } line ? [line] : [];

    private static string? Line(string label, IEnumerable<string> items, int most = MostNamed) =>
        Names.Few(items, most) is { Length: > 0 } listed ? $"{label}: {listed}" : null;
}
