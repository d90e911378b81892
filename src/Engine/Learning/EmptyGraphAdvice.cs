using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Says why a table gave no edges, as far as that can be known.</summary>
internal static class EmptyGraphAdvice
{
    private const int FewRows = 100;
    private const int FewRowsPerLevel = 5;

    public static Message For(CategoricalData data, DiscoveryOptions options)
    {
        int[] varying = [.. Enumerable.Range(0, data.Variables.Count).Where(node => data.SortedColumns[node].Levels.Count > 1)];
        Constraints constraints = Constraints.Of(options.Knowledge, data.Variables);
        IEnumerable<(int X, int Y)> allowed = varying.SelectMany(x => varying.Where(y => x < y && constraints.AllowsLink(x, y)).Select(y => (x, y)));
        string[] crowded = [.. data.SortedColumns.Where(column => (long)column.Levels.Count * FewRowsPerLevel > data.RowCount).Select(column => column.Name)];
        Message reason =
            varying.Length < 2 ? $"fewer than two columns have more than one level. Check the separator, and which columns were left out."
            : !allowed.Any() ? $"the knowledge forbids every link."
            : allowed.All(pair => Scores.For(data).CompleteIn([pair.X, pair.Y]).Rows < RowScope.FewestRows)
                ? $"no two columns have values together in {RowScope.FewestRows} rows or more. If blanks mean something, import with {new Setting(nameof(ImportOptions.MissingAsLevel))}."
            : data is TimeSeries ? Message.Of($"no variable tells of another beyond that one's own past, its trend and its cycles, in {data.RowCount} rows.")
            : data.Likeness is { } alike ? Message.Of($"no two columns share more than chance gives in rows that are alike by '{alike.Column}'.")
            : data.RowCount < FewRows ? $"with {data.RowCount} rows, only very strong links can be told from chance. Collect more rows."
            : crowded.Length > 0 ? $"there are too few rows for each level of {Names.List(crowded)}. Merge levels, or collect more rows."
            : Message.Of($"no two columns share more information than chance gives in {data.RowCount} rows.");
        return $"The graph has no edges: {reason}";
    }
}
