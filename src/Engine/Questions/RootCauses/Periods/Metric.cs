namespace CausalDiscovery.Incidents;

/// <summary>One variable's values in the baseline's rows and then in the incident's: numbers, or positions among its levels. NaN is a blank.</summary>
internal sealed class Metric
{
    private readonly Lazy<Sample> _usual;
    private readonly Lazy<Sample> _usualSteady;

    /// <param name="levels">Null for a number.</param>
    public Metric(string name, double[] values, int before, string[]? levels = null)
    {
        Name = name;
        Values = values;
        Steady = values;
        Before = before;
        Levels = levels ?? [];
        IsNumber = levels is null;
        UsualCounts = new int[Levels.Length];
        for (int row = 0; row < before && !IsNumber; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                UsualCounts[(int)values[row]]++;
            }
        }

        _usual = new(() => new(Values.AsSpan(..before)));
        _usualSteady = new(() => Steady == Values ? Usual : new(Steady.AsSpan(..before)));
    }

    public string Name { get; }

    public double[] Values { get; }

    /// <summary>The number of the baseline's rows.</summary>
    public int Before { get; }

    public bool IsNumber { get; }

    public string[] Levels { get; }

    /// <summary>How many of the baseline's rows have each level.</summary>
    public int[] UsualCounts { get; }

    public string? Unit { get; init; }

    /// <summary>For a number with words among its values: which word each row has, as a category.</summary>
    public Metric? Words { get; init; }

    /// <summary>A number's values without what the unit, the cycles and the trend account for.</summary>
    public double[] Steady { get; private set; }

    /// <summary>How far each of those may be off, since a trend was carried on past the baseline, or a unit was guessed.</summary>
    public double[]? SteadySlack { get; private set; }

    /// <summary>For a category: its rows in groups whose units and times make its levels about equally likely.</summary>
    public List<int[]> RhythmGroups { get; } = [];

    /// <summary>A number's values in the baseline.</summary>
    public Sample Usual => _usual.Value;

    public Sample UsualSteady => _usualSteady.Value;

    /// <summary>A number that barely moves is not thought more exact than this.</summary>
    public double LeastSpread => 0.01 * Math.Abs(Usual.Mean);

    /// <summary>
    /// A smaller move is no change, however clear: a rounding error, or a thousandth of a gauge in the millions, as of bytes in use.
    /// Of a smaller number a thousandth may matter, as it does of an availability.
    /// </summary>
    public double Trifle => Math.Abs(Usual.Mean) * (Math.Abs(Usual.Mean) >= 1e6 ? 1e-3 : 1e-9);

    public IEnumerable<string> NewLevels => Values[Before..].Where(value => !IsNumber && IsNew(value)).Distinct().Order().Select(value => Levels[(int)value]);

    public bool IsNew(double level) => !double.IsNaN(level) && UsualCounts[(int)level] == 0;

    public int Filled(Range rows)
    {
        int filled = 0;
        foreach (double value in (Words ?? this).Values.AsSpan(rows))
        {
            filled += double.IsNaN(value) ? 0 : 1;
        }

        return filled;
    }

    /// <summary>1 in the rows that have the level, and 0 in the others.</summary>
    public double[] Indicator(int level) => Array.ConvertAll(Values, value => double.IsNaN(value) ? value : value == level ? 1 : 0);

    /// <summary>It must be called before anything is asked of <see cref="Steady"/>.</summary>
    public void AllowFor(Rhythms rhythms)
    {
        if (IsNumber)
        {
            (Steady, SteadySlack) = rhythms.Remove(Values);
            return;
        }

        // The commonest levels stand for the rest.
        IEnumerable<int> levels = Enumerable.Range(0, Levels.Length).OrderByDescending(level => UsualCounts[level]).Take(Math.Min(3, Levels.Length - 1));
        RhythmGroups.AddRange(levels.Select(level => rhythms.GroupsOf(Indicator(level))).OfType<int[]>());
    }
}
