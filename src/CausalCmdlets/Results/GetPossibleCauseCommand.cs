using System.Management.Automation;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "PossibleCause")]
[OutputType(typeof(PossibleCause))]
public sealed class GetPossibleCauseCommand : CausalCmdlet
{
    private const int RoomForCause = 14;

    [Parameter(Mandatory = true, Position = 0)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[] Variable { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    public SwitchParameter IncludeConfounded { get; set; }

    private protected override void Process()
    {
        IReadOnlyList<PossibleCause> causes = Run(context => CauseQueries.Of(Graph, Variable, IncludeConfounded, context));
        WriteObject(LongNames.Marked(causes, cause => cause.Cause, RoomForCause), enumerateCollection: true);
    }
}
