using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.New, "NetworkSample")]
[OutputType(typeof(CategoricalData))]
public sealed class NewNetworkSampleCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateRange(1, NetworkSampler.MostRows)]
    public int Count { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [NetworkArgument]
    public BayesianNetwork Network { get; set; } = null!;

    [Parameter]
    public int Seed { get; set; } = 1;

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? Hidden { get; set; }

    private protected override void Process() => WriteObject(Run(context => Network.Sample(Count, Seed, Hidden, context)));
}
