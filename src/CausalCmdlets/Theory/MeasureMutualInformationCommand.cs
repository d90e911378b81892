using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Information;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "MutualInformation")]
[OutputType(typeof(MutualInformation))]
public sealed class MeasureMutualInformationCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    [Alias("Variables")]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[] Variable { get; set; } = [];

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? Given { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [DataArgument]
    public CategoricalData Data { get; set; } = null!;

    [Parameter]
    public Complexity Complexity { get; set; }

    private protected override void Process() => WriteObject(Run(context => MutualInformation.Of(Data, Variable, Given, Complexity, context)));
}
