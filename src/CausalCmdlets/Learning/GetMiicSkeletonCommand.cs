using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "MiicSkeleton", DefaultParameterSetName = nameof(Data))]
[OutputType(typeof(CausalGraph))]
public sealed class GetMiicSkeletonCommand : TableCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Data))]
    [Alias("InputObject")]
    [AnyTableArgument]
    public CategoricalData Data { get; set; } = null!;

    [Parameter]
    public SwitchParameter NoOrientation { get; set; }

    [Parameter]
    public Consistency Consistency { get; set; }

    [Parameter]
    public Complexity Complexity { get; set; }

    [Parameter]
    [ValidateNotNull]
    [KnowledgeArgument]
    public CausalKnowledge? Knowledge { get; set; }

    [Parameter]
    [ValidateRange(1, GraphBuilder.LongestLag)]
    public int MaxLag { get; set; }

    [Parameter]
    public SwitchParameter IgnoreTime { get; set; }

    private protected override string? NothingCame => IsGiven(nameof(Data)) ? base.NothingCame : null;

    private protected override void TakeObject() => Input.AddTableOrPath(AnyTableArgumentAttribute.Given(Data));

    private protected override ImportOptions Adjust(ImportOptions options) => options with { MayBeSeries = !IgnoreTime };

    private protected override CausalGraph Use(CategoricalData data, RunContext context)
    {
        var options = new DiscoveryOptions
        {
            NoOrientation = NoOrientation,
            Consistency = Consistency,
            Complexity = Complexity,
            Knowledge = Knowledge,
            MaxLag = IsGiven(nameof(MaxLag)) ? MaxLag : null,
            IgnoreTime = IgnoreTime,
        };
        return Discovery.Miic(data, options, context);
    }
}
