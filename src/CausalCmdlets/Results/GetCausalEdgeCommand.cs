using System.Management.Automation;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "CausalEdge", DefaultParameterSetName = "Present")]
[OutputType(typeof(CausalEdge), ParameterSetName = ["Present"])]
[OutputType(typeof(GraphChange), ParameterSetName = [nameof(Removed)])]
public sealed class GetCausalEdgeCommand : CausalCmdlet
{
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[] Variable { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter(ParameterSetName = "Present")]
    [ValidateSet("-->", "<->", "o->", "o-o", "---", "--o")]
    public string[]? Type { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Removed))]
    public SwitchParameter Removed { get; set; }

    private protected override void Process()
    {
        if (Removed)
        {
            WriteObject(Run(context => EdgeQueries.Removed(Graph.Whole(), Variable, context)), enumerateCollection: true);
            return;
        }

        IEnumerable<CausalEdge> found = Run(_ => EdgeQueries.Present(Graph, Variable)).Where(edge => Type?.Contains(edge.Type, StringComparer.OrdinalIgnoreCase) ?? true);
        WriteAnswers(found.Select(WithAssociationShown), () => NoAnswer.OfEdges(Graph, Variable, Type));
    }

    // A type name sticks to the object, so a copy gets it and the graph's own edges keep their shorter view.
    private static PSObject WithAssociationShown(CausalEdge edge)
    {
        var copy = new PSObject(edge with { });
        copy.TypeNames.Insert(0, $"{typeof(CausalEdge).FullName}#Association");
        return copy;
    }
}
