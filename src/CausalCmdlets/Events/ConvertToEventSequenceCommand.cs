using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "EventSequence", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(EventSequence))]
public sealed class ConvertToEventSequenceCommand : SourceCmdlet
{
    private EventOptions? _options;

    // Once a line of JSON has come, no later text is a path.
    private bool _takesJson;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[] Event { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Time { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? EndTime { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Unit { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Topology { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumCount { get; set; } = EventOptions.DefaultMinimumCount;

    [Parameter]
    public DateOrder DateOrder { get; set; }

    private protected override string NothingCame => "No events came in. Give the path of a log, or pipe objects.";

    private EventOptions Options => _options ??= new()
    {
        Event = Event,
        Time = Time,
        EndTime = EndTime,
        Unit = Unit,
        Topology = Topology is null ? null : TopologyInput.Read(Topology, this),
        MinimumCount = MinimumCount,
        DateOrder = IsGiven(nameof(DateOrder)) ? DateOrder : null,
    };

    private protected override void TakeObject()
    {
        string? text = InputObject?.BaseObject as string;
        _takesJson |= text is not null && JsonLines.Begins(text);
        if (text is null || !_takesJson)
        {
            Input.AddTableOrPath(InputObject);
        }
        else if (!string.IsNullOrWhiteSpace(text))
        {
            // A broken line goes in as text, which is refused and ends the table.
            Input.AddTable(JsonLines.Parse(text) ?? (object)text);
        }
    }

    private protected override ImportOptions Adjust(ImportOptions options) => Options.ForLog(options);

    private protected override EventSequence Use(CategoricalData data, RunContext context) => EventSequence.Of(data, Options, context);
}
