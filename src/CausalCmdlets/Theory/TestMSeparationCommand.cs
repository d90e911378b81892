using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "MSeparation")]
[OutputType(typeof(bool))]
public sealed class TestMSeparationCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("X")]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[] From { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1)]
    [Alias("Y")]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[] To { get; set; } = [];

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? Given { get; set; }

    [Parameter(Mandatory = true, Position = 2, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    private protected override void Process() => WriteObject(Run(context => GraphTheory.AreSeparated(Graph, From, To, Given, context)));
}
