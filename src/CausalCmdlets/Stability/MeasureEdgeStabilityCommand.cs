using System.Management.Automation;
using System.Management.Automation.Runspaces;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "EdgeStability")]
[OutputType(typeof(CausalGraph))]
public sealed class MeasureEdgeStabilityCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateRange(1, EdgeStability.MostReplicates)]
    public int Replicates { get; set; } = StabilityOptions.DefaultReplicates;

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Threshold { get; set; }

    [Parameter]
    public Resampling Resampling { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    public int Seed { get; set; } = new StabilityOptions().Seed;

    [Parameter]
    [ValidateNotNull]
    [DataArgument]
    public CategoricalData? Data { get; set; }

    [Parameter]
    [ValidateNotNull]
    [EventsArgument]
    public EventSequence? Log { get; set; }

    private protected override void Process()
    {
        var options = new StabilityOptions { Replicates = Replicates, Threshold = Threshold, Resampling = Resampling, Seed = Seed };
        WriteObject(Run(context => Log is null && Graph.Origin.EventRates is null
            ? EdgeStability.Measure(Graph, options, Data, context, SessionReplicates.In(Session, this, context))
            : OfEvents(options, context)));
    }

    private CausalGraph OfEvents(StabilityOptions options, RunContext context)
    {
        string[] applying = [nameof(Graph), nameof(Log), nameof(Replicates), nameof(Threshold), nameof(Resampling), nameof(Seed), nameof(ThrottleLimit)];
        EventParameters.WarnOfOthers(this, applying, context);
        return EventStability.Measure(Graph, options, Log, context);
    }
}
