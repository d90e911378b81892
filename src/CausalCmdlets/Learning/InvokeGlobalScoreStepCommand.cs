using System.Management.Automation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "GlobalScoreStep")]
[OutputType(typeof(CausalGraph))]
public sealed class InvokeGlobalScoreStepCommand : GraphStepCmdlet
{
    [Parameter]
    public Effort Effort { get; set; } = DiscoveryOptions.Default.Effort;

    [Parameter]
    public int Seed { get; set; } = DiscoveryOptions.Default.Seed;

    [Parameter]
    [ValidateNotNull]
    [TimeLimitArgument]
    public TimeSpan? TimeLimit { get; set; }

    private protected override CausalGraph Step(DiscoveryOptions options, RunContext context) =>
        Discovery.ScoreGlobally(Graph, Data, options with { Effort = Effort, Seed = Seed, TimeLimit = TimeLimit }, context);
}
