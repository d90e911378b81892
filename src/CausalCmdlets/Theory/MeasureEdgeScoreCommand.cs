using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Information;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "EdgeScore")]
[OutputType(typeof(EdgeScore))]
public sealed class MeasureEdgeScoreCommand : ThreadedCmdlet
{
    [Parameter(Position = 0)]
    [Alias("Variable")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[]? From { get; set; }

    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? To { get; set; }

    [Parameter(Mandatory = true, Position = 2, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    [DataArgument]
    public CategoricalData? Data { get; set; }

    [Parameter]
    public Complexity? Complexity { get; set; }

    private protected override void Process() => WriteObject(Run(context => EdgeScore.Of(Graph, From, To, Data, Complexity, context)), enumerateCollection: true);
}
