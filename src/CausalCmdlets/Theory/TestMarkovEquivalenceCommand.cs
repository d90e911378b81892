using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "MarkovEquivalence")]
[OutputType(typeof(bool))]
public sealed class TestMarkovEquivalenceCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [GraphArgument]
    public CausalGraph Reference { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject", "Difference")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    private protected override void Process() => WriteObject(Run(context => GraphTheory.AreEquivalent(Reference, Graph, context)));
}
