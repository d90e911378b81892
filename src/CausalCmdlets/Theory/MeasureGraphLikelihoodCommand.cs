using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "GraphLikelihood", DefaultParameterSetName = "Whole")]
[OutputType(typeof(GraphLikelihood), ParameterSetName = ["Whole"])]
[OutputType(typeof(LikelihoodTerm), ParameterSetName = [nameof(Terms)])]
public sealed class MeasureGraphLikelihoodCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter(Position = 1)]
    [ValidateNotNull]
    [DataArgument]
    public CategoricalData? Data { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Terms))]
    public SwitchParameter Terms { get; set; }

    private protected override void Process()
    {
        GraphLikelihood likelihood = Run(context => GraphLikelihood.Of(Graph, Data, context));
        WriteObject(Terms ? likelihood.Terms : likelihood, enumerateCollection: true);
    }
}
