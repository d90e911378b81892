using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "BayesianNetwork", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BayesianNetwork))]
public sealed class ImportBayesianNetworkCommand : FileImportCmdlet
{
    private protected override object Read(string file, RunContext context) => BayesianNetwork.Read(file, context);
}
