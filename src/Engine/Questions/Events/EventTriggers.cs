using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>Gives each event of a log its likeliest trigger, by the rates that a graph was learned with.</summary>
public static class EventTriggers
{
    /// <summary>The events in order of time. Each is made only when it is asked for.</summary>
    /// <param name="graph">One that was learned from events.</param>
    /// <param name="events">The log to explain, if not the graph's own. It may be far shorter.</param>
    /// <param name="since">Earlier events are left out, but may still be triggers and roots.</param>
    /// <param name="until">Later events are left out.</param>
    public static IEnumerable<EventTrigger> Of(
        CausalGraph graph, EventSequence? events = null, DateTime? since = null, DateTime? until = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        EventRates rates = EventRates.Of(graph);
        events = graph.LogOr(events);
        string[] unknown = [.. events.AllKinds.Except(graph.Variables)];
        if (unknown.Length == events.AllKinds.Length)
        {
            throw TableFaults.Data("NoKindInCommon", $"The log has such kinds as {Names.List(unknown.Take(3))}, and the graph such as "
                + $"{Names.List(graph.Variables.Take(3))}. Read the log with the same {EventRemedies.Event} as the one that was learned from.");
        }

        if (unknown.Length > 0)
        {
            // Those of the graph's own log were set aside as too rare, which its notes say.
            Action<Message> say = events == graph.Events ? context.Verbose : context.Warn;
            say($"The graph lacks {Plural.Of(unknown.Length, "kind")} of the log, whose events therefore stand alone: {Names.List(unknown)}.");
        }

        RateRise[] rises = UsableRises(graph, rates);
        if (events.All.Neighbours is null && Array.Exists(rises, rise => rise.Cause != rise.Effect && EventSource.IsOnNeighbours(rise.Channel)))
        {
            context.Warn($"The graph was learned with {EventRemedies.Topology} and this log was read without, so triggers on other units are missed.");
        }

        return new TriggerForest(events, rises, rates.BasePerHour, context).Between(since?.Ticks ?? 0, until?.Ticks ?? long.MaxValue);
    }

    /// <summary>The events folded into those that began them, the largest storm first.</summary>
    public static IReadOnlyList<EventStorm> Fold(IEnumerable<EventTrigger> events, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(events);
        return events.GroupBy(RootOf).Select(storm => new EventStorm([.. storm])).OrderByDescending(storm => storm.Count).ToFixedList();

        int RootOf(EventTrigger member)
        {
            context?.ThrowIfCancelled();
            return member.Root.Row;
        }
    }

    // An edge that was dropped, or that says that the first is no cause, explains nothing.
    private static RateRise[] UsableRises(CausalGraph graph, EventRates rates)
    {
        HashSet<(string, string)> mayCause =
        [
            .. graph.Edges.Where(edge => edge.FromMark != EdgeMark.Arrow).Select(edge => (edge.From, edge.To)),
            .. graph.Edges.Where(edge => edge.ToMark != EdgeMark.Arrow).Select(edge => (edge.To, edge.From)),
        ];
        return [.. rates.Rises.Where(rise => rise.Cause == rise.Effect || mayCause.Contains((rise.Cause, rise.Effect)))];
    }
}
