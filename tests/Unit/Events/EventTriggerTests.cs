using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests.Events;

public class EventTriggerTests
{
    [Fact]
    public void Events_get_the_triggers_that_made_them()
    {
        SimulatedLog log = EventDiscoveryTests.Chain();

        EventTrigger[] found = [.. EventTriggers.Of(EventDiscovery.Learn(log.ToSequence()))];

        Assert.Equal(log.Events.Count, found.Length);
        Assert.Equal(found.OrderBy(one => one.Time), found);
        Assert.InRange(found.Average(one => EventAt(one.Trigger) == EventAt(one)!.Cause ? 1.0 : 0), 0.98, 1);
        Assert.Equal(log.Events.Count(drawn => drawn.Cause is null), EventTriggers.Fold(found).Count, 10.0);

        SimulatedLog.Event? EventAt(LoggedEvent? logged) => logged is null ? null : log.Events[logged.Row - 1];
    }

    [Fact]
    public void A_saved_graph_folds_a_short_new_log()
    {
        string json = GraphFile.ToText(EventDiscovery.Learn(EventDiscoveryTests.Chain().ToSequence()), GraphFormat.Json);
        CausalGraph graph = GraphFile.Parse(json, GraphFormat.Json);
        EventSequence storm = EventReadingTests.Read(
        [
            "Time,Host,Kind",
            "2027-01-01T10:01:00,db,Crash",
            "2027-01-01T10:00:00,db,Disk",
            "2027-01-01T10:00:00,db,Disk",
            "2027-01-01T10:00:20,db,Sql",
            "2027-01-01T10:00:20,web,Sql",
            "2027-01-01T10:00:40,db,Unheard",
        ]).Events;

        IReadOnlyList<EventStorm> storms = EventTriggers.Fold(EventTriggers.Of(graph, storm));

        Assert.Equal([(2, 4), (5, 1), (6, 1)], storms.Select(one => (one.Row, one.Count)));
        Assert.Equal([null, 2, 2, 4], storms[0].Events.Select(member => member.Trigger?.Row));
        Assert.Equal(TimeSpan.FromMinutes(1), storms[0].Duration);
        Assert.Equal(2, Assert.Single(EventTriggers.Of(graph, storm, since: new(2027, 1, 1, 10, 0, 50))).Root.Row);
        TestImport.Fails("GraphHasNoEvents", "Pass the log", () => EventTriggers.Of(graph));
        TestImport.Fails("NotAnEventGraph", "Learn one", () => EventTriggers.Of(TestGraphs.Parse("A-->B"), storm));
    }

    [Fact]
    public void Events_that_share_a_timestamp_fold_into_one_storm_without_a_loop()
    {
        var log = new SimulatedLog(1) { Grain = 1 };
        log.Add("A", 100).Sets(log.Add("B", 0), 1, () => 0);

        IReadOnlyList<EventStorm> storms = EventTriggers.Fold(EventTriggers.Of(EventDiscovery.Learn(log.ToSequence())));

        Assert.Equal(log.Events.Count / 2, storms.Count);
        Assert.All(storms, storm => Assert.Equal(0.5, Assert.Single(storm.Events, member => member.IsRoot).Probability));
    }
}
