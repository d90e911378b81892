using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "EdgeStability")]
[OutputType(typeof(CausalGraph))]
public sealed class MeasureEdgeStabilityCommand : ResamplingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    [DataArgument]
    public CategoricalData? Data { get; set; }

    private protected override void Process() => WriteObject(Run(context => Measure(Graph, Data, context)));
}
