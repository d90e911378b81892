using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>Says how the incident's table differs from the baseline's in its make-up: columns, levels and units that came or went, and too few rows.</summary>
internal static class Differences
{
    private const int FewRows = 10;
    private const int FewUsualSteps = 30;

    // A column that was nearly always filled is mentioned if this much more of it is blank now.
    private const double MoreBlanks = 0.4;

    public static IEnumerable<string> Of(Comparison rows)
    {
        Period baseline = rows.Baseline;
        Period incident = rows.Incident;
        int count = rows.Count - rows.Before;
        int usualSteps = rows.Ticks?.Take(rows.Before).Distinct().Count() ?? rows.Before;
        string[] usual = [.. baseline.Variables.Where(HasValues).Select(column => column.Name)];
        string[] present = [.. incident.Variables.Where(HasValues).Select(column => column.Name), .. incident.Table.LeftOut.Keys];
        string[] known = [.. usual, .. baseline.Table.LeftOut.Keys];
        string[] frame = rows.IsOneRow ? [] : [.. incident.Axis is null && baseline.IsSeries ? baseline.Axis!.Columns : [], .. incident.Units is null ? baseline.Units?.Columns ?? [] : []];
        string[] gone = [.. usual.Where(name => Names.Find(present, name) < 0), .. frame];
        string[] come = [.. present.Except(incident.Table.LeftOut.Keys).Where(name => baseline.Wants(name) && !baseline.IsTimeOrUnit(name) && Names.Find(known, name) < 0)];
        string[] sparse = [.. usual.Except(gone).Except(rows.Names)];
        string[] blank = [.. rows.Metrics.Where(IsNewlyBlank).Select(metric => metric.Name)];
        string[] levels = [.. rows.Metrics.SelectMany(metric => (metric.Words ?? metric).NewLevels.Select(level => $"{TableFaults.Show(level)} in '{metric.Name}'"))];
        (bool Applies, string Text)[] notes =
        [
            (gone.Length > 0, $"Columns that the incident lacks, or has no value in: {Names.List(gone)}. What they cause may be taken for a root."),
            (come.Length > 0, $"Columns that the baseline lacks, or has no value in: {Names.List(come)}. They cannot be judged."),
            (blank.Length > 0, $"Columns that are blank far more often in the incident: {Names.List(blank)}. They are judged by the values that they have."),
            (sparse.Length > 0, $"Not judged, since the baseline has fewer than {Comparison.FewestUsualRows} of their values: {Names.List(sparse)}."),
            (levels.Length > 0, $"New levels, which the baseline never had: {Listed(levels)}."),
            (rows.NewUnits.Length > 0, $"New units, which may be like any of the baseline's: {Names.List(rows.NewUnits)}."),
            (baseline.IsSeries && usualSteps < FewUsualSteps,
                $"The baseline has only {Plural.Of(usualSteps, "step")} of time, so a change may be missed, and a slow drift taken for one. Give hundreds if you can."),
            (count is > 1 and < FewRows, $"The incident has only {Plural.Of(count, "row")}, so only large changes can show."),
        ];
        return notes.Where(note => note.Applies).Select(note => note.Text);

        bool IsNewlyBlank(Metric metric) =>
            count >= FewRows && (double)metric.Filled(..rows.Before) / rows.Before is > 0.9 and var before && before - ((double)metric.Filled(rows.Before..) / count) > MoreBlanks;
    }

    private static bool HasValues(CategoricalColumn column) => column.Levels.Count > 0;

    private static string Listed(string[] items)
    {
        const int MostListed = 12;
        return string.Join(", ", items.Take(MostListed)) + (items.Length > MostListed ? FormattableString.Invariant($" and {items.Length - MostListed} more") : "");
    }
}
