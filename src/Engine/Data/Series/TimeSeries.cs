namespace CausalDiscovery.Data;

/// <summary>A table with a row for each step of time and each unit, such as a host. Graphs that are learned from it have lags.</summary>
public sealed class TimeSeries : CategoricalData
{
    internal TimeSeries(IEnumerable<CategoricalColumn> columns, Timeline timeline, TimeSpan? interval)
        : base(columns)
    {
        Timeline = timeline;
        Interval = interval;
    }

    /// <summary>The column that the times came from.</summary>
    public string Time { get; internal init; } = "";

    /// <summary>The column that tells the units apart. Null if there is one series.</summary>
    public string? Unit { get; internal init; }

    /// <summary>The number of units.</summary>
    public int UnitCount => Timeline.Units.Length;

    /// <summary>The length of a step. Null if steps are only numbered.</summary>
    public TimeSpan? Interval { get; }

    /// <summary>The time of the first step. Null if the table has no dates.</summary>
    public DateTime? Start { get; internal init; }

    internal Timeline Timeline { get; }

    /// <summary>The name of each unit, by its number in <see cref="Timeline"/>.</summary>
    internal string[] UnitNames { get; init; } = [];

    /// <summary>For a replicate: the series that it was drawn from, and the rows that count, in rising order. Others serve only as their past.</summary>
    internal (TimeSeries Whole, int[] Rows)? Draw { get; private init; }

    /// <summary>The table as a series. What was chosen, merged or left out on the way is reported as a warning.</summary>
    /// <exception cref="CausalDiscoveryException">The table has no usable times, or does not fit the options.</exception>
    public static TimeSeries Of(CategoricalData table, SeriesOptions? options = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new();
        context ??= RunContext.Default;
        var builder = new SeriesBuilder(table, SeriesShape.Of(table, options, context), options, context);
        TimeSeries series = builder.Build();
        context.Verbose($"Read as {series.Describe()}.");
        ReadingReport.TellUnreported(table, builder.Used, context);
        builder.Notes.ForEach(context.Warn);
        return series;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{base.ToString()}, {Describe()}";

    /// <summary>Such as "a series in steps of 5 minutes of 'Time', with 4 units by 'Host'".</summary>
    internal string Describe() =>
        $"a series in steps of {(Interval is { } interval ? $"{DelayText.Of(interval)} of " : "")}'{Time}'"
        + (Unit is null ? "" : $", with {Plural.Of(UnitCount, "unit")} by '{Unit}'");

    internal override TimeSeries WithColumns(IEnumerable<CategoricalColumn> columns) => With(columns, Timeline);

    /// <summary>Other columns or rows, with all that is known of this series' time, units and source.</summary>
    internal TimeSeries With(IEnumerable<CategoricalColumn> columns, Timeline timeline) =>
        new(columns, timeline, Interval) { Time = Time, Unit = Unit, UnitNames = UnitNames, Start = Start, LeftOut = LeftOut, Source = Source };

    internal TimeSeries Drawn(int[] rows) => new(Columns, Timeline, Interval) { Draw = (this, rows) };
}
