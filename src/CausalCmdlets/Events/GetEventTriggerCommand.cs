using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Get, "EventTrigger")]
[OutputType(typeof(EventTrigger), typeof(EventStorm))]
public sealed class GetEventTriggerCommand : ThreadedCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    [EventsArgument]
    public EventSequence? Log { get; set; }

    [Parameter]
    [ValidateNotNull]
    public DateTime? Since { get; set; }

    [Parameter]
    [ValidateNotNull]
    public DateTime? Until { get; set; }

    [Parameter]
    public SwitchParameter Fold { get; set; }

    private protected override void Process()
    {
        IEnumerable<EventTrigger> triggers = Run(context => EventTriggers.Of(Graph, Log, Since, Until, context));
        WriteAnswers(Fold ? Run(context => EventTriggers.Fold(triggers, context)) : triggers, () => NoAnswer.OfEvents(Graph.LogOr(Log)));
    }
}
