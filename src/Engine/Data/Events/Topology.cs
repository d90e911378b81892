namespace CausalDiscovery.Data;

/// <summary>Reads which units are next to which. A pair counts both ways round.</summary>
internal static class Topology
{
    /// <summary>For each unit of the log, its neighbours in rising order.</summary>
    public static int[][] Neighbours(CategoricalData table, LabelColumn units, int unitCount, RunContext context)
    {
        var exact = new Dictionary<string, int>(units.Levels.Select((name, unit) => KeyValuePair.Create(name, unit)));
        var anyCase = new Dictionary<string, int>(exact.DistinctBy(unit => unit.Key, StringComparer.OrdinalIgnoreCase), StringComparer.OrdinalIgnoreCase);
        (LabelColumn one, LabelColumn other) = Ends(table, UnitOf, units, context);

        // A file without a header has lost its first pair to the columns' names.
        List<(int, int)> pairs = [(UnitOf(one.Name), UnitOf(other.Name))];
        int[] unitOfOne = Array.ConvertAll(one.Levels, UnitOf);
        int[] unitOfOther = Array.ConvertAll(other.Levels, UnitOf);
        pairs.AddRange(one.Codes.Zip(other.Codes, (a, b) => a < 0 || b < 0 ? (-1, -1) : (unitOfOne[a], unitOfOther[b])));
        pairs.RemoveAll(pair => pair.Item1 < 0 || pair.Item2 < 0 || pair.Item1 == pair.Item2);
        if (pairs.Count == 0)
        {
            throw TableFaults.Data("TopologyDoesNotFit", $"No pair of {EventRemedies.Topology} joins two units of the log. "
                + $"It names such as {Names.List(one.Levels.Take(3))}, and '{units.Name}' has such as {Names.List(units.Levels.Take(3))}. Spell them alike.");
        }

        string[] unknown = [.. one.Levels.Union(other.Levels).Where(name => UnitOf(name) < 0).Order(StringComparer.Ordinal)];
        if (unknown.Length > 0)
        {
            context.Warn($"The topology names {Plural.Of(unknown.Length, "unit")} without events, whose pairs are passed over: {Names.List(unknown)}.");
        }

        ILookup<int, int> next = pairs.Concat(pairs.Select(pair => (pair.Item2, pair.Item1))).ToLookup(pair => pair.Item1, pair => pair.Item2);
        return [.. Enumerable.Range(0, unitCount).Select(unit => next[unit].Distinct().Order().ToArray())];

        int UnitOf(string name) => exact.TryGetValue(name, out int unit) ? unit : anyCase.GetValueOrDefault(name, -1);
    }

    // Further columns, such as a link's speed, name no units.
    private static (LabelColumn, LabelColumn) Ends(CategoricalData table, Func<string, int> unitOf, LabelColumn units, RunContext context)
    {
        IEnumerable<string> names = table.Labels.Select(labels => labels.Name).Concat(table.Columns.Select(column => column.Name));
        LabelColumn[] columns = [.. names.Select(name => LabelColumn.Named(table, [name], context))];
        return columns.OrderByDescending(column => column.Levels.Count(level => unitOf(level) >= 0)).ToArray() is [var one, var other, ..]
            ? (one, other)
            : throw TableFaults.Data("InvalidTopology", $"{EventRemedies.Topology} needs two columns, with a pair of '{units.Name}' in each row.");
    }
}
