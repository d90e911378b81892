using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "CausalDiscovery", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(CausalGraph))]
public sealed class InvokeCausalDiscoveryCommand : TableInputCmdlet
{
    [Parameter]
    public DiscoveryMethod Method { get; set; }

    [Parameter]
    public Consistency Consistency { get; set; }

    [Parameter]
    public Complexity Complexity { get; set; }

    [Parameter]
    [ValidateNotNull]
    public CausalKnowledge? Knowledge { get; set; }

    [Parameter]
    public Effort Effort { get; set; } = DiscoveryOptions.Default.Effort;

    [Parameter]
    public int Seed { get; set; } = DiscoveryOptions.Default.Seed;

    [Parameter]
    [ValidateNotNull]
    [TimeLimitArgument]
    public TimeSpan? TimeLimit { get; set; }

    private protected override CausalGraph Use(CategoricalData data, RunContext context)
    {
        var options = new DiscoveryOptions
        {
            Consistency = Consistency,
            Complexity = Complexity,
            Knowledge = Knowledge,
            Effort = Effort,
            Seed = Seed,
            TimeLimit = TimeLimit,
        };
        return Discovery.Learn(data, Method, options, context);
    }
}
