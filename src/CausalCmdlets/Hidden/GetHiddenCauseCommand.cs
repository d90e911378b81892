using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "HiddenCause", DefaultParameterSetName = Listing)]
[OutputType(typeof(HiddenCause), ParameterSetName = [Listing])]
[OutputType(typeof(CategoricalData), ParameterSetName = [Adding])]
public sealed class GetHiddenCauseCommand : CausalCmdlet
{
    private const string Listing = "List";
    private const string Adding = "AddColumn";

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[]? Variable { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = Adding)]
    public SwitchParameter AddColumn { get; set; }

    [Parameter(ParameterSetName = Adding)]
    [ValidateNotNull]
    [DataArgument]
    public CategoricalData? Data { get; set; }

    private protected override void Process()
    {
        if (AddColumn)
        {
            WriteObject(Run(context => HiddenCauseQueries.AddStates(Graph, Variable, Data, context)));
            return;
        }

        WriteAnswers(Run(context => HiddenCauseQueries.Of(Graph, Variable, context)), () => NoAnswer.OfHiddenCauses(Graph, Variable));
    }
}
