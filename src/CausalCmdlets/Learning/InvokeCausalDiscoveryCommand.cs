using System.Management.Automation;
using System.Management.Automation.Runspaces;
using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "CausalDiscovery", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(CausalGraph))]
public sealed class InvokeCausalDiscoveryCommand : TableCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [Alias("Data")]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public DiscoveryMethod Method { get; set; }

    [Parameter]
    public Consistency Consistency { get; set; }

    [Parameter]
    public Complexity Complexity { get; set; }

    [Parameter]
    [ValidateNotNull]
    [KnowledgeArgument]
    public CausalKnowledge? Knowledge { get; set; }

    [Parameter]
    public Effort Effort { get; set; } = DiscoveryOptions.Default.Effort;

    [Parameter]
    public int Seed { get; set; } = DiscoveryOptions.Default.Seed;

    [Parameter]
    [ValidateNotNull]
    [TimeLimitArgument]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    [ValidateRange(1, EdgeStability.MostReplicates)]
    public int Replicates { get; set; } = StabilityOptions.DefaultReplicates;

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Threshold { get; set; }

    [Parameter]
    public Resampling Resampling { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [ValidateRange(1, GraphBuilder.LongestLag)]
    public int MaxLag { get; set; }

    [Parameter]
    public SwitchParameter IgnoreTime { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? Target { get; set; }

    [Parameter]
    [ValidateRange(ThreadedCmdlet.LeastMemory, long.MaxValue)]
    public long MemoryLimit { get; set; }

    // The clock starts before a file is read, since the time limit is for the whole run.
    private protected override RunContext Resources => base.Resources.Timed() with { MemoryLimit = MemoryLimit == 0 ? null : MemoryLimit };

    private bool AsksForStability => Array.Exists([nameof(Replicates), nameof(Threshold), nameof(Resampling), nameof(Session)], IsGiven);

    private protected override void TakeObject() => Input.AddTableOrPath(InputObject, UseEvents);

    private protected override ImportOptions Adjust(ImportOptions options) => options with { MayBeSeries = !IgnoreTime };

    private protected override CausalGraph Use(CategoricalData data, RunContext context)
    {
        if (Method != DiscoveryMethod.Global && Array.Exists([nameof(Effort), nameof(TimeLimit)], IsGiven))
        {
            context.Warn($"-Effort and -TimeLimit shorten the global score step, which -Method {Method} does not run. If MIIC passes the time limit, the graph has no edges.");
        }

        var options = new DiscoveryOptions
        {
            Consistency = Consistency,
            Complexity = Complexity,
            Knowledge = Knowledge,
            Effort = Effort,
            Seed = Seed,
            TimeLimit = TimeLimit,
            MaxLag = IsGiven(nameof(MaxLag)) ? MaxLag : null,
            IgnoreTime = IgnoreTime,
            Target = Target,
        };
        CausalGraph pag = Discovery.Learn(data, Method, options, context);
        return AsksForStability ? WithStability(pag, context) : pag;
    }

    private CausalGraph UseEvents(EventSequence events, RunContext context)
    {
        string[] applying = [nameof(InputObject), nameof(Knowledge), nameof(Replicates), nameof(Threshold), nameof(Resampling), nameof(Seed), nameof(ThrottleLimit)];
        EventParameters.WarnOfOthers(this, applying, context);
        CausalGraph pag = EventDiscovery.Learn(events, new() { Knowledge = Knowledge }, context);
        return AsksForStability ? EventStability.Measure(pag, Stability(), null, context) : pag;
    }

    private CausalGraph WithStability(CausalGraph pag, RunContext context)
    {
        CausalGraph measured = pag;
        if (!Deadline.IsMet(context, TimeLimit, timed => measured = Measure(timed with { Started = null })))
        {
            context.Warn("The time limit came before the last replicate, so the graph has no stability. Raise -TimeLimit, or lower -Replicates.");
        }

        return measured;

        CausalGraph Measure(RunContext timed) => EdgeStability.Measure(pag, Stability(), null, timed, SessionReplicates.In(Session, this, timed));
    }

    private StabilityOptions Stability() => new() { Replicates = Replicates, Threshold = Threshold, Resampling = Resampling, Seed = Seed };
}
