using System.Management.Automation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.New, "CausalKnowledge")]
[OutputType(typeof(CausalKnowledge))]
public sealed class NewCausalKnowledgeCommand : CausalCmdlet
{
    [Parameter(Position = 0)]
    [SupportsWildcards]
    public object[]? Tier { get; set; }

    [Parameter]
    [SupportsWildcards]
    public object[]? ForbidCause { get; set; }

    [Parameter]
    [SupportsWildcards]
    public object[]? ForbidDirectCause { get; set; }

    [Parameter]
    [SupportsWildcards]
    public object[]? ForbidEdge { get; set; }

    [Parameter]
    [SupportsWildcards]
    public object[]? RequireCause { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? Contextual { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? Consequence { get; set; }

    private protected override void Process() => WriteObject(Statements.Checked(new()
    {
        Tiers = [.. (Tier ?? []).Select(tier => NameList.Read(tier, nameof(Tier)))],
        ForbiddenCauses = PairList.Read(ForbidCause, nameof(ForbidCause), directed: true),
        ForbiddenDirectCauses = PairList.Read(ForbidDirectCause, nameof(ForbidDirectCause), directed: true),
        ForbiddenEdges = PairList.Read(ForbidEdge, nameof(ForbidEdge), directed: false),
        RequiredCauses = PairList.Read(RequireCause, nameof(RequireCause), directed: true),
        Contextual = Contextual ?? [],
        Consequences = Consequence ?? [],
    }));
}
