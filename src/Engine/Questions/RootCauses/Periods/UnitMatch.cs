using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>Finds the baseline's unit for each of the incident's: the one of that name, or else the one that it is most like.</summary>
internal sealed class UnitMatch
{
    private readonly Comparison _rows;
    private readonly RowGroups _known;
    private readonly RowGroups _own;
    private readonly Dictionary<int, string> _nameOf = [];

    public UnitMatch(Comparison rows, int[] before, int[] after)
    {
        _rows = rows;
        _known = rows.Baseline.Units!;
        _own = rows.Incident.Units!;
        int[] knownOf = StoredRows.Pick(_known.Of, before);
        int[] ownOf = StoredRows.Pick(_own.Of, after);
        int[] present = [.. knownOf.Distinct().Order()];
        var profiles = new Lazy<(Dictionary<int, double[]> Known, Dictionary<int, double[]> Own)>(() => (Profiles(knownOf, 0), Profiles(ownOf, before.Length)));
        var matches = new Dictionary<int, int>();
        List<string> newUnits = [];
        HashSet<int> guessed = [];
        foreach (int unit in ownOf.Distinct().Order())
        {
            string name = unit == RowGroups.None ? "" : _own.Labels[unit];
            int named = Names.Find(_known.Labels, name);
            bool isKnown = Array.BinarySearch(present, named) >= 0;
            matches[unit] = isKnown ? named : present.MinBy(known => Distance(known, unit));
            _nameOf[matches[unit]] = _nameOf.TryGetValue(matches[unit], out string? other) ? $"{other} or {name}" : name;
            guessed.UnionWith(isKnown ? [] : [unit]);
            newUnits.AddRange(!isKnown && name.Length > 0 ? [name] : []);
        }

        UnitOf = [.. knownOf, .. ownOf.Select(unit => matches[unit])];
        NewUnits = [.. newUnits];
        GuessedRows = [.. Enumerable.Range(before.Length, after.Length).Where(row => guessed.Contains(ownOf[row - before.Length]))];

        // The logarithm keeps the few variables that the incident moved from deciding.
        double Distance(int known, int unit) =>
            profiles.Value.Known[known].Zip(profiles.Value.Own[unit], (one, other) => double.IsNaN(one - other) ? 0 : Math.Log(1 + Math.Pow(one - other, 2))).Sum();
    }

    public int[] UnitOf { get; }

    /// <summary>The incident's units that the baseline lacks.</summary>
    public string[] NewUnits { get; }

    /// <summary>The rows whose unit was matched by likeness alone.</summary>
    public int[] GuessedRows { get; }

    /// <summary>The incident's name for one of the baseline's units.</summary>
    public string? NameOf(int unit) => _nameOf.GetValueOrDefault(unit);

    // Each unit's mean of each number, in standard deviations.
    private Dictionary<int, double[]> Profiles(int[] unitOf, int firstRow)
    {
        Metric[] numbers = Array.FindAll(_rows.Metrics, metric => metric.IsNumber && metric.Usual.Spread > 0);
        return Enumerable.Range(firstRow, unitOf.Length)
            .GroupBy(row => unitOf[row - firstRow])
            .ToDictionary(unit => unit.Key, unit => Array.ConvertAll(numbers, metric => MeanOf(metric, [.. unit])));

        static double MeanOf(Metric metric, int[] rows) => Sample.Of(metric.Values, rows) is { Count: > 0 } values ? values.Mean / metric.Usual.Spread : double.NaN;
    }
}
