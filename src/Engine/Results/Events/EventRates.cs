using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery;

/// <summary>How much one event raises the rate of a kind, and when. Cause and effect are the same kind for a burst.</summary>
/// <param name="Start">The shortest delay, in milliseconds.</param>
/// <param name="End">The first delay past the window.</param>
/// <param name="PerHour">The events that it adds on one unit, if the window lasted an hour.</param>
internal sealed record RateRise(string Cause, string Effect, Channel Channel, long Start, long End, double PerHour);

/// <summary>What a graph keeps of the rates that were fitted to its log. It is enough to find the triggers in any log of the same kinds.</summary>
/// <param name="Count">The number of events that were learned from.</param>
/// <param name="BasePerHour">For each kind, the typical rate on one unit of the events that nothing sets off.</param>
internal sealed record EventRates(int Count, string? Source, IReadOnlyDictionary<string, double> BasePerHour, IReadOnlyList<RateRise> Rises)
{
    /// <summary>Refuses a graph that was learned from events, for work that needs a table.</summary>
    public static void Refuse(CausalGraph graph)
    {
        if (graph.Origin.EventRates is not null)
        {
            throw new CausalDiscoveryException(
                "GraphOfEvents",
                FaultKind.InvalidOperation,
                $"This graph was learned from events, and this is defined only for graphs of tables. "
                + $"Use {GraphRemedies.AskForCauses} for a kind's causes, or {EventRemedies.FindTriggers} for each event's trigger.");
        }
    }

    /// <summary>The rates of a graph that was learned from events.</summary>
    public static EventRates Of(CausalGraph graph) => graph.Origin.EventRates ?? throw new CausalDiscoveryException(
        "NotAnEventGraph",
        FaultKind.InvalidArgument,
        $"This graph does not say how events set off one another. Learn one from a log, with {EventRemedies.Convert} and {GraphRemedies.Learn}. "
        + $"Of the formats that it can be saved in, only JSON keeps that.");
}
