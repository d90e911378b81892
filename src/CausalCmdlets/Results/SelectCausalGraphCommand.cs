using System.Management.Automation;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Select, "CausalGraph", DefaultParameterSetName = nameof(Firm))]
[OutputType(typeof(CausalGraph))]
public sealed class SelectCausalGraphCommand : CausalCmdlet
{
    private const string Around = "Around";

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = Around)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[] Variable { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter(ParameterSetName = Around)]
    [ValidateRange(0, int.MaxValue)]
    public int? Depth { get; set; }

    [Parameter(ParameterSetName = Around)]
    public SwitchParameter Upstream { get; set; }

    [Parameter(ParameterSetName = Around)]
    public SwitchParameter Downstream { get; set; }

    [Parameter(ParameterSetName = Around)]
    [Parameter(Mandatory = true, ParameterSetName = nameof(Firm))]
    public SwitchParameter Firm { get; set; }

    private protected override void Process()
    {
        var selection = new GraphSelection { Variables = Variable, Depth = Depth, Upstream = Upstream, Downstream = Downstream, Firm = Firm };
        if (Run(context => GraphParts.Select(Graph, selection, context)) is { } part)
        {
            WriteObject(part);
        }
    }
}
