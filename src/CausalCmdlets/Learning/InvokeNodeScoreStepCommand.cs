using System.Management.Automation;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "NodeScoreStep")]
[OutputType(typeof(CausalGraph))]
public sealed class InvokeNodeScoreStepCommand : GraphStepCmdlet
{
    [Parameter]
    public Complexity? Complexity { get; set; }

    private protected override CausalGraph Step(DiscoveryOptions options, RunContext context) =>
        Discovery.ScoreNodes(Graph, Data, options with { Complexity = Complexity ?? options.Complexity }, context);
}
