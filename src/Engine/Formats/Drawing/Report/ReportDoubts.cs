using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>What to doubt in a graph and its table. Whoever reads a report has not seen the warnings of the run.</summary>
internal static class ReportDoubts
{
    private const int FewRows = 500;
    private const double NotableMissingShare = 0.05;
    private const int MostNamed = 5;

    // From this many edges a variable, a graph is more likely a tangle around what was not measured than a mechanism.
    private const double DenseEdges = 2.5;

    public static IEnumerable<Message> Of(CausalGraph graph)
    {
        CausalGraph whole = graph.Whole();
        IEnumerable<string> ofTable = whole.Table is { } table ? OfColumns(table, [.. graph.Variables], whole.HasTime) : [];
        IEnumerable<string> ofRows = whole.Data is { } data ? OfRows(data) : [];
        return Doubts.Notes(graph).Concat(ofRows.Concat(ofTable).Concat(OfEdges(graph, whole)).Select(Message (note) => note));
    }

    private static IEnumerable<string> OfRows(CategoricalData data)
    {
        if (data.Likeness is { } likeness)
        {
            string alike = likeness.Units is null ? $"are close in '{likeness.Column}'" : $"share a '{likeness.Column}'";
            yield return $"Rows that {alike} are alike, so the table holds less evidence than its number of rows suggests.";
        }

        if (data is not TimeSeries && TallyColumn.Find(data) is { } counts)
        {
            yield return $"'{counts}' looks like a count of rows, but each row was read as one observation.";
        }

        if (data is not TimeSeries && InnerTotals.Find(data) is [_, ..] totals)
        {
            yield return $"Rows that look like totals were read as data, which makes false edges: {Names.Few(totals, MostNamed)}.";
        }
    }

    private static IEnumerable<string> OfColumns(TableSummary table, HashSet<string> drawn, bool hasTime)
    {
        if (table.Rows < FewRows)
        {
            yield return $"With only {Plural.Of(table.Rows, "row")}, weak links are missed and directions are hard to tell.";
        }

        CategoricalColumn[] columns = [.. table.Columns.Where(column => drawn.Contains(column.Name))];
        string[] gappy =
        [
            .. columns.Where(column => column.MissingCount >= NotableMissingShare * table.Rows)
                .OrderByDescending(column => column.MissingCount)
                .Select(column => FormattableString.Invariant($"{100.0 * column.MissingCount / table.Rows:0}% of '{column.Name}'")),
        ];
        if (gappy.Length > 0)
        {
            yield return $"Values are missing: {Names.Few(gappy, MostNamed)}. If they are missing for a reason, edges there may be false.";
        }

        if (columns.Where(column => column.Levels.Count < 2).Select(column => $"'{column.Name}'").ToArray() is [_, ..] constant)
        {
            yield return $"Nothing can be learned of what never varies: {Names.Few(constant, MostNamed)}.";
        }

        // The times and units of a series are no variables, but they were used.
        string[] leftOut =
        [
            .. (table.LeftOut ?? []).Where(column => !(hasTime && column.Value is Identifiers.Timestamp or Identifiers.Unit))
                .Select(column => $"'{column.Key}' ({column.Value})"),
        ];
        if (leftOut.Length > 0)
        {
            yield return $"Not taken as variables, so never named as a cause: {Names.Few(leftOut, MostNamed)}.";
        }
    }

    private static IEnumerable<string> OfEdges(CausalGraph graph, CausalGraph whole)
    {
        bool isLearned = whole.Table is not null || whole.Origin.EventRates is not null;
        CausalGraph untangled = whole.Untangled();
        double density = (double)untangled.Structure.Edges().Count / Math.Max(1, untangled.Variables.Count);
        if (whole.Origin.EventRates is not null)
        {
            yield return "Directions rest on the order of the logged times. A kind of event that is reported late can look like an effect of its own effects.";
        }

        if (density >= DenseEdges && isLearned)
        {
            yield return FormattableString.Invariant(
                $"A variable is linked to {2 * density:0} others on average. So dense a graph often means that something unmeasured drives many of them.");
        }

        string[] reversed = [.. graph.Edges.Where(edge => edge is { Trend.IsReversed: true, IsFirm: not false }).Select(edge => $"'{edge.To}' by '{edge.From}'")];
        if (reversed.Length > 0)
        {
            yield return $"A plain chart would mislead, since it goes the other way once other causes are held fixed: {Names.Few(reversed, MostNamed)}.";
        }

        if (isLearned && graph.Edges.Count > 0)
        {
            yield return "This comes from watching, not from an experiment. Even a firm claim can be wrong, so test it before much depends on it.";
        }
    }
}
