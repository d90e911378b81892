using System.Management.Automation;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "EdgeOrientationStep")]
[OutputType(typeof(CausalGraph))]
public sealed class InvokeEdgeOrientationStepCommand : GraphStepCmdlet
{
    [Parameter]
    public Complexity? Complexity { get; set; }

    private protected override CausalGraph Step(DiscoveryOptions options, RunContext context) =>
        Discovery.OrientEdges(Graph, Data, options with { Complexity = Complexity ?? options.Complexity }, context);
}
