using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Test, "AncestralGraph", DefaultParameterSetName = "Boolean")]
[OutputType(typeof(bool), ParameterSetName = ["Boolean"])]
[OutputType(typeof(AncestralCheck), ParameterSetName = [nameof(Detailed)])]
public sealed class TestAncestralGraphCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Detailed))]
    public SwitchParameter Detailed { get; set; }

    private protected override void Process()
    {
        AncestralCheck check = Run(_ => GraphTheory.CheckAncestral(Graph));
        if (!Detailed && check.Reason is { } reason)
        {
            WriteWarning(reason);
        }

        WriteObject(Detailed ? check : check.IsAncestral);
    }
}
