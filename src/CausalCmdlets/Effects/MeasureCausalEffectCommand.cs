using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "CausalEffect")]
[OutputType(typeof(CausalEffect))]
public sealed class MeasureCausalEffectCommand : ThreadedCmdlet
{
    private CategoricalData? _table;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string[] Cause { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1)]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string Effect { get; set; } = "";

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Outcome { get; set; } = [];

    [Parameter]
    [Alias("Level")]
    [ValidateNotNullOrEmpty]
    public object[] Value { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject? Data { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[] Contextual { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? AdjustFor { get; set; }

    [Parameter]
    public SwitchParameter Maximize { get; set; }

    [Parameter]
    [ValidateRange(0, EffectQueries.MostSteps)]
    public int? Steps { get; set; }

    private protected override void Process()
    {
        EffectQuestion question = ChosenValues.Into(new(Effect), Value) with
        {
            Causes = Cause,
            Outcome = Outcome,
            Contextual = Contextual,
            AdjustFor = AdjustFor,
            Maximize = Maximize,
            Steps = Steps,
        };
        _table ??= Data is null ? null : OneTable.Read(this, Data, Graph.HasTime);
        IReadOnlyList<CausalEffect> answers = Run(context => EffectQueries.Measure(Graph, question, _table, context));
        WriteObject(LongNames.Marked(answers, EffectViews.Setting, EffectViews.RoomForSetting(answers)), enumerateCollection: true);
    }
}
