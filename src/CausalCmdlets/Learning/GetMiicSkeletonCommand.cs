using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "MiicSkeleton")]
[OutputType(typeof(CausalGraph))]
public sealed class GetMiicSkeletonCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [DataArgument]
    public CategoricalData Data { get; set; } = null!;

    [Parameter]
    public SwitchParameter NoOrientation { get; set; }

    [Parameter]
    public Consistency Consistency { get; set; }

    [Parameter]
    public Complexity Complexity { get; set; }

    [Parameter]
    [ValidateNotNull]
    [KnowledgeArgument]
    public CausalKnowledge? Knowledge { get; set; }

    private protected override void Process()
    {
        var options = new DiscoveryOptions { NoOrientation = NoOrientation, Consistency = Consistency, Complexity = Complexity, Knowledge = Knowledge };
        WriteObject(Run(context => Discovery.Miic(Data, options, context)));
    }
}
