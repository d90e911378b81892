using System.Management.Automation;
using System.Management.Automation.Runspaces;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet that can measure the stability of a graph's edges.</summary>
public abstract class ResamplingCmdlet : ThreadedCmdlet
{
    private static readonly StabilityOptions Defaults = new();

    private protected ResamplingCmdlet()
    {
    }

    [Parameter]
    [ValidateRange(1, EdgeStability.MostReplicates)]
    public int Replicates { get; set; } = Defaults.Replicates;

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Threshold { get; set; }

    [Parameter]
    public Resampling Resampling { get; set; }

    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    private protected bool AsksForStability => IsBound(nameof(Replicates)) || IsBound(nameof(Threshold)) || IsBound(nameof(Resampling)) || IsBound(nameof(Session));

    private protected CausalGraph Measure(CausalGraph graph, CategoricalData? data, RunContext context)
    {
        var options = new StabilityOptions { Replicates = Replicates, Threshold = Threshold, Resampling = Resampling, Seed = Seed };
        Version version = MyInvocation.MyCommand.Module?.Version ?? GetType().Assembly.GetName().Version!;
        SessionReplicates? remote = Session is null ? null : new(Session, version, IsBound(nameof(ThrottleLimit)) ? ThrottleLimit : null, context);
        return EdgeStability.Measure(graph, options, data, context, remote is null ? null : remote.Run);
    }

    private bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);
}
