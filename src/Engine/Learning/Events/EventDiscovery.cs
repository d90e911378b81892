using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Learns which kinds of event raise the rate of which.</summary>
public static class EventDiscovery
{
    /// <summary>A PAG with a variable for each kind. Its edges have delays, and may form loops.</summary>
    /// <param name="options">Only its knowledge plays a part.</param>
    /// <exception cref="CausalDiscoveryException">The log has under two kinds, or the knowledge does not fit it.</exception>
    public static CausalGraph Learn(EventSequence events, DiscoveryOptions? options = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(events);
        context ??= RunContext.Default;
        if (events.Kinds.Count < 2)
        {
            throw TableFaults.Data("TooFewKinds", $"The log has {Plural.Of(events.Kinds.Count, "kind")} of event that can be judged, and a link takes two. "
                + $"Use a longer log, name more columns in {EventRemedies.Event}, or lower {EventRemedies.MinimumCount}.");
        }

        options = LeftOutNames.Drop(
            new() { Knowledge = options?.Knowledge },
            events.Variables,
            events.RareKinds.ToDictionary(kind => kind.Name, _ => "too rare"),
            $"To keep such a kind, lower {EventRemedies.MinimumCount}.",
            context);
        var edges = new EventEdges(events.Log, events.Variables, options.Knowledge, context);
        var origin = new GraphOrigin(GraphStage.Pag) { Options = options, Events = events, EventRates = RatesOf(events, edges) };
        if (edges.All.Count == 0)
        {
            Message acrossUnits = events is { Unit: not null, LinkCount: 0 } ? Message.Of($" If events act across units, give {EventRemedies.Topology}.") : "";
            context.Warn($"No kind of event was found to follow another more often than bursts, busy times and schedules explain.{acrossUnits}");
        }

        return GraphBuilder.InTime(events.Variables, edges.All, origin);
    }

    private static EventRates RatesOf(EventSequence events, EventEdges edges)
    {
        IReadOnlyList<string> names = events.Variables;
        HashSet<(string, string)> linked = [.. edges.All.SelectMany(edge => new[] { (edge.From, edge.To), (edge.To, edge.From) })];
        IEnumerable<RateRise> rises =
            from effect in Enumerable.Range(0, names.Count)
            from term in edges.Findings[effect].Terms.Concat(edges.Findings[effect].Ties)
            let cause = term.Source.Kind
            where cause == effect || linked.Contains((names[cause], names[effect]))
            select new RateRise(names[cause], names[effect], term.Source.Channel, term.Window.Start, term.Window.End, PerHour(term.Height));
        Dictionary<string, double> baseRates = names.Zip(edges.Findings).ToDictionary(kind => kind.First, kind => PerHour(kind.Second.BaseRate));
        return new(events.EventCount, events.Source, baseRates, [.. rises]);

        static double PerHour(double perMillisecond) => perMillisecond * EventTimeline.Hour;
    }
}
