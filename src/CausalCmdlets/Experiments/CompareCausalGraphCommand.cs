using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Compare, "CausalGraph", DefaultParameterSetName = "Edges")]
[OutputType(typeof(EdgeDifference), ParameterSetName = ["Edges"])]
[OutputType(typeof(GraphComparison), ParameterSetName = [nameof(Summary)])]
public sealed class CompareCausalGraphCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Reference { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject", "Difference")]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Summary))]
    public SwitchParameter Summary { get; set; }

    private protected override void Process() => WriteObject(
        Run<object>(context => Summary ? GraphComparison.Of(Reference, Graph, context) : GraphComparison.ListDifferences(Reference, Graph, context)),
        enumerateCollection: true);
}
