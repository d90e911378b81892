using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "AcConnectedSubset")]
[OutputType(typeof(AcConnectedSubset))]
public sealed class GetAcConnectedSubsetCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [Alias("MinSize")]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumSize { get; set; } = 1;

    [Parameter]
    [Alias("MaxSize")]
    [ValidateRange(1, int.MaxValue)]
    public int MaximumSize { get; set; } = int.MaxValue;

    private protected override void Process()
    {
        // On the pipeline's own thread, so that each subset is found only when the next command wants it.
        foreach (AcConnectedSubset subset in GraphTheory.AcConnectedSubsets(Graph, MinimumSize, MaximumSize, new() { Cancellation = Cancellation }))
        {
            WriteObject(subset);
        }
    }
}
