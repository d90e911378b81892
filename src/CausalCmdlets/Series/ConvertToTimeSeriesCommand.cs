using System.Collections;
using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "TimeSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(TimeSeries))]
public sealed class ConvertToTimeSeriesCommand : TableCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Time { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Unit { get; set; }

    [Parameter]
    [ValidateNotNull]
    [IntervalArgument]
    public TimeSpan? Interval { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(AggregateCompleter))]
    public object? Aggregate { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? Name { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? Value { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Counter { get; set; }

    [Parameter]
    public DateOrder DateOrder { get; set; }

    private protected override void TakeObject() => Input.AddTableOrPath(InputObject);

    private protected override ImportOptions Adjust(ImportOptions options) => options with
    {
        // The columns that shape the series are read even if -Column names only the variables.
        Column = Column?.Concat(Time ?? []).Concat(Unit ?? []).Append(Name).Append(Value).OfType<string>().ToArray(),
        MayBeSeries = true,
    };

    private protected override TimeSeries Use(CategoricalData data, RunContext context)
    {
        var options = new SeriesOptions
        {
            Time = Time,
            Unit = Unit,
            Interval = Interval,
            Aggregate = Aggregates(),
            Name = Name,
            Value = Value,
            Counter = Counter,
            DateOrder = IsGiven(nameof(DateOrder)) ? DateOrder : null,
        };
        return TimeSeries.Of(data, options, context);
    }

    private static Aggregate Parse(object? value) =>
        Enum.GetValues<Aggregate>().Cast<Aggregate?>().FirstOrDefault(known => $"{known}".Equals($"{value}", StringComparison.OrdinalIgnoreCase))
        ?? throw TableFaults.Argument(
            "InvalidAggregate",
            $"'{value}' is no aggregate. Give one of {string.Join(", ", Enum.GetNames<Aggregate>())}, or one for each variable, as in -Aggregate @{{ Errors = 'Sum' }}.");

    private Dictionary<string, Aggregate>? Aggregates() => Argument.Unwrap(Aggregate) switch
    {
        null => null,
        IDictionary byName => byName.Keys.Cast<object>().ToDictionary(name => $"{name}", name => Parse(byName[name])),
        var forAll => new() { ["*"] = Parse(forAll) },
    };
}
