using System.Collections.Concurrent;
using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>The baseline's rows and then the incident's, each in order of time, with the variables that both have.</summary>
internal sealed class Comparison
{
    /// <summary>With fewer values in the baseline, nothing is known of what is usual.</summary>
    public const int FewestUsualRows = 10;

    public const int None = -1;

    private const int FewestRowsOfUnit = 30;

    private readonly ConcurrentDictionary<int, int[]> _earlier = [];

    /// <param name="cycles">The lengths, in ticks, of the cycles that were found in the baseline.</param>
    public Comparison(Period baseline, Period incident, IEnumerable<double> cycles, RunContext context)
    {
        Baseline = baseline;
        Incident = incident;
        bool hasTimes = baseline.Axis is not null && incident.Axis is not null;
        int[] before = RowOrder.Of(baseline, hasTimes);
        int[] after = RowOrder.Of(incident, hasTimes);
        Before = before.Length;
        Count = before.Length + after.Length;
        Ticks = hasTimes ? [.. StoredRows.Pick(baseline.Axis!.Ticks, before), .. StoredRows.Pick(incident.Axis!.Ticks, after)] : null;
        Metrics = Matched(before, after, context);
        Names = Array.ConvertAll(Metrics, metric => metric.Name);

        bool hasUnits = baseline.Units is not null && incident.Units is not null;
        var units = hasUnits ? new UnitMatch(this, before, after) : null;
        UnitOf = units?.UnitOf ?? new int[Count];
        NewUnits = units?.NewUnits ?? [];
        GuessedRows = units?.GuessedRows ?? [];
        UsualByUnit = hasUnits ? [.. Enumerable.Range(0, Before).OrderBy(row => UnitOf[row])] : [];
        UnitCount = UnitOf.Distinct().Count();
        IncidentUnitCount = Math.Max(1, UnitOf.Skip(Before).Distinct().Count());
        Times = Trend.TimesOf(HasTrueTimes ? Ticks : null, Before);
        Previous = PreviousRows();
        Scopes = [Scope.Of(this, [.. Enumerable.Range(0, Count)]), .. units is null ? [] : ScopesOfUnits(units)];

        var rhythms = new Rhythms(this, cycles);
        context.For(Metrics.Length, variable => Metrics[variable].AllowFor(rhythms), "Allowing for cycles and units");
    }

    public Period Baseline { get; }

    public Period Incident { get; }

    /// <summary>The number of the baseline's rows, and so the incident's first row.</summary>
    public int Before { get; }

    public int Count { get; }

    public bool IsOneRow => Count == Before + 1;

    /// <summary>In ordinal order of name.</summary>
    public Metric[] Metrics { get; }

    public string[] Names { get; }

    /// <summary>Null unless both periods have times.</summary>
    public long[]? Ticks { get; }

    /// <summary>The baseline's rows follow one another in time, so neighbours may be alike.</summary>
    public bool IsOrdered => Baseline.Axis is not null;

    /// <summary>Rows have steps before them, in the incident too.</summary>
    public bool HasSteps => Ticks is not null && Baseline.IsSeries && !IsOneRow;

    /// <summary>The times are the table's own, and can be shown.</summary>
    public bool HasTrueTimes => Ticks is not null && !Baseline.LostStart && !Incident.LostStart;

    /// <summary>Each row's unit, as the baseline numbers them.</summary>
    public int[] UnitOf { get; }

    public int UnitCount { get; }

    public int IncidentUnitCount { get; }

    public string[] NewUnits { get; }

    /// <inheritdoc cref="UnitMatch.GuessedRows"/>
    public int[] GuessedRows { get; }

    /// <summary>The baseline's rows, one unit after another. Empty without units.</summary>
    public int[] UsualByUnit { get; }

    /// <inheritdoc cref="Trend.TimesOf"/>
    public double[]? Times { get; }

    /// <summary>The row of the same unit a step before, or <see cref="None"/>.</summary>
    public int[] Previous { get; }

    /// <summary>All rows, and then those of each unit that can be judged by itself.</summary>
    public Scope[] Scopes { get; }

    /// <inheritdoc cref="Repetition.Of"/>
    public double Repeats(string variable) => Repetition.Of(Baseline, variable);

    /// <summary>For each row, the one so many steps before it, or <see cref="None"/>.</summary>
    public int[] Earlier(int lag) => _earlier.GetOrAdd(lag, _ =>
    {
        int[] earlier = [.. Enumerable.Range(0, Count)];
        for (int step = 0; step < Math.Min(lag, Count) && HasSteps; step++)
        {
            earlier = Array.ConvertAll(earlier, row => row == None ? None : Previous[row]);
        }

        return earlier;
    });

    private Metric[] Matched(int[] before, int[] after, RunContext context)
    {
        CategoricalColumn[] columns = [.. Baseline.Variables];
        var metrics = new Metric?[columns.Length];
        context.For(columns.Length, variable =>
        {
            int own = CausalDiscovery.Names.Find(Incident.Table.Variables, columns[variable].Name);
            Metric? metric = own < 0 ? null : new ColumnPair(columns[variable], before, Incident.Table.SortedColumns[own], after).ToMetric();
            metrics[variable] = metric?.Filled(..Before) >= FewestUsualRows && metric.Filled(Before..) > 0 ? metric : null;
        });
        return [.. metrics.OfType<Metric>()];
    }

    private int[] PreviousRows()
    {
        var previous = new int[Count];
        var latest = new Dictionary<int, int>();
        double reach = (Timeline.LongestHole + 1.5) * Baseline.Interval;
        for (int row = 0; row < Count; row++)
        {
            int last = latest.GetValueOrDefault(UnitOf[row], None);
            bool isNear = HasSteps && last != None && Ticks![row] > Ticks[last] && Ticks[row] - Ticks[last] <= reach;
            previous[row] = isNear ? last : None;
            latest[UnitOf[row]] = row;
        }

        return previous;
    }

    private IEnumerable<Scope> ScopesOfUnits(UnitMatch units)
    {
        IGrouping<int, int>[] groups = [.. Enumerable.Range(0, Count).GroupBy(row => UnitOf[row]).OrderBy(group => group.Key)];
        Scope[] scopes = [.. groups.Select(rows => Scope.Of(this, [.. rows]) with { Unit = units.NameOf(rows.Key) }).Where(scope => scope.After.Length > 0)];
        return scopes.Where(scope => !IsOneRow && scope.Before.Length >= FewestRowsOfUnit).Select(scope => scope with { Cost = Math.Log(4 * scopes.Length) });
    }
}
