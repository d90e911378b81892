using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "CausalDiscovery")]
[OutputType(typeof(CausalGraph))]
public sealed class InvokeCausalDiscoveryCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [DataArgument]
    public CategoricalData Data { get; set; } = null!;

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

    private protected override void Process() => WriteObject(Run(context => Learn(Data, context)));

    private CausalGraph Learn(CategoricalData data, RunContext context)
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
