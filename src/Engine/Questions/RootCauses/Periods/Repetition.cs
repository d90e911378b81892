using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>Allows for rows that are no series, but repeat: several of one customer, say. Other customers in the incident are then no change.</summary>
internal static class Repetition
{
    // With fewer new subjects than this, their arrival may be the very change that is sought.
    private const int FewestNewSubjects = 5;

    /// <summary>The baseline with its column of subjects, if it has one that the graph does not take for a variable, or whose subjects were replaced.</summary>
    public static Period Noticed(Period baseline, Period incident, CausalGraph? graph, RunContext context)
    {
        CategoricalData table = baseline.Table;
        IEnumerable<RowGroups> candidates = baseline.IsSeries || table.Weights is not null ? [] : UnitColumn.Candidates(table, null)
            .Where(units => graph?.Variables.Contains(units.Name) != true)
            .Concat(table.SortedColumns.Where(column => HasOtherSubjects(column, incident.Table)).Select(column => RowGroups.By(column)));
        RowLikeness? likeness = table.Likeness ?? candidates
            .Select(units => RowLikeness.ByUnit([.. table.Columns.Where(column => column.Name != units.Name)], units, context))
            .FirstOrDefault(found => found is not null);
        if (likeness is { Units: not null })
        {
            context.Verbose($"'{likeness.Column}' is taken as the subject, and its rows count as fewer.");
        }

        return baseline with { Likeness = likeness };
    }

    /// <summary>How many rows count as one for a variable's mean.</summary>
    public static double Of(Period baseline, string variable)
    {
        if (baseline.Likeness is not { } likeness)
        {
            return 1;
        }

        // The likeness gives 1 + others * r * r for a tie of the variable with itself, and a mean needs 1 + others * r.
        double others = ((double)likeness.BlockOf.Length / (likeness.BlockOf.Max() + 1)) - 1;
        return 1 + Math.Sqrt(others * (likeness.Inflation(variable, variable) - 1));
    }

    // A few dozen subjects are an ordinary variable while they stay. But they cannot be held fixed if most of the incident's are new.
    private static bool HasOtherSubjects(CategoricalColumn column, CategoricalData incident)
    {
        int own = UnitColumn.NamesUnits(column) ? Names.Find(incident.Variables, column.Name) : -1;
        IReadOnlyList<string> subjects = own < 0 ? [] : incident.SortedColumns[own].Levels;
        return subjects.Except(column.Levels).Count() >= Math.Max(FewestNewSubjects, subjects.Count / 2.0);
    }
}
