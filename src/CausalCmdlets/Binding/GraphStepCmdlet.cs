using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>A step that takes a graph with data and gives the next graph.</summary>
public abstract class GraphStepCmdlet : ThreadedCmdlet
{
    private protected GraphStepCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    [DataArgument]
    public CategoricalData? Data { get; set; }

    [Parameter]
    [ValidateNotNull]
    [KnowledgeArgument]
    public CausalKnowledge? Knowledge { get; set; }

    private protected sealed override void Process() =>
        WriteObject(Run(context => Step(Graph.Options with { Knowledge = Knowledge ?? Graph.Knowledge }, context)));

    private protected abstract CausalGraph Step(DiscoveryOptions options, RunContext context);
}
