using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "Mag")]
[OutputType(typeof(CausalGraph))]
public sealed class ConvertToMagCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? Hidden { get; set; }

    private protected override void Process() => WriteObject(Run(context => GraphTheory.ToMag(Graph, Hidden, context)));
}
