using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.New, "CausalGraph")]
[OutputType(typeof(CausalGraph))]
public sealed class NewCausalGraphCommand : CausalCmdlet
{
    private readonly List<CausalEdge> _edges = [];
    private bool _failed;

    [Parameter(Position = 0, ValueFromPipeline = true)]
    [ValidateNotNull]
    public object[] Edge { get; set; } = [];

    [Parameter(Position = 1)]
    [ValidateNotNull]
    public string[] Variable { get; set; } = [];

    private protected override void Process()
    {
        // A graph that lacks an edge it was given must not go down the pipeline.
        (bool failedBefore, _failed) = (_failed, true);
        foreach (object edge in Edge)
        {
            _edges.Add(Argument.Unwrap(edge) is CausalEdge given ? given : GraphBuilder.ParseEdge(edge.ToString() ?? ""));
        }

        _failed = failedBefore;
    }

    private protected override void End()
    {
        if (!_failed)
        {
            WriteObject(_edges.Count > 0 || Variable.Length > 0
                ? GraphBuilder.FromEdges(Variable, _edges)
                : throw new CausalDiscoveryException("EmptyGraph", FaultKind.InvalidArgument, "A graph needs variables. Give -Edge 'A --> B' or -Variable A, B."));
        }
    }
}
