using System.Management.Automation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "Pag")]
[OutputType(typeof(CausalGraph))]
public sealed class ConvertToPagCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Graph { get; set; } = null!;

    private protected override void Process() => WriteObject(Run(context => Discovery.ToPag(Graph, context)));
}
