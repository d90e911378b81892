using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>How sure each edge of an event graph is, by learning it again from resampled logs.</summary>
public static class EventStability
{
    /// <summary>The graph with each edge's shares of the replicates, and the edges that only replicates have.</summary>
    /// <param name="graph">One that was learned from events.</param>
    /// <param name="events">The log to draw from, if not the graph's own.</param>
    public static CausalGraph Measure(CausalGraph graph, StabilityOptions? options = null, EventSequence? events = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options ??= new();
        context ??= RunContext.Default;
        EdgeStability.Check(options);
        EventRates.Of(graph);
        events = graph.LogOr(events);
        foreach (string kind in graph.Variables)
        {
            Names.Require(events.AllKinds, kind, "kind");
        }

        var resampler = new LogResampler(events.LogOf(graph.Variables));
        context.Verbose($"Each replicate draws whole {resampler.Describe()}.");
        var replicates = new ILookup<(string, string), CausalEdge>[options.Replicates];
        var quiet = new RunContext { Threads = 1, Cancellation = context.Cancellation };
        context.For(replicates.Length, Run, "Learning from resampled logs");

        CausalGraph whole = StableEdges.Restore(graph);
        HashSet<(string, string)> linked = [.. whole.Edges.Select(PairOf)];
        IEnumerable<CausalEdge> nearMisses = replicates.SelectMany(found => found.SelectMany(pair => pair))
            .Where(edge => !linked.Contains(PairOf(edge)))
            .GroupBy(PairOf)
            .Select(pair => WithShares(pair.GroupBy(edge => edge).MaxBy(same => same.Count())!.Key with { Support = null }, replicates));
        return StableEdges.Keep(whole with
        {
            EdgeSet = whole.EdgeSet.With((edge, _) => WithSupport(WithShares(edge, replicates), options.Replicates)),
            Origin = whole.Origin with { Events = whole.Events ?? events },
            StabilityResult = new(options, nearMisses),
        });

        void Run(int replicate) => replicates[replicate] =
            new EventEdges(resampler.Draw(options.Resampling, options.Seed, replicate), graph.Variables, graph.Knowledge, quiet).All.ToLookup(PairOf);
    }

    private static (string, string) PairOf(CausalEdge edge) => (edge.Place.Low, edge.Place.High);

    // Where a replicate has an edge each way, the one that points as this does is the one that counts.
    private static CausalEdge WithShares(CausalEdge edge, ILookup<(string, string), CausalEdge>[] replicates)
    {
        string[] types =
        [
            .. replicates.Select(found => found[PairOf(edge)].OrderBy(other => other.From != edge.From).FirstOrDefault())
                .OfType<CausalEdge>()
                .Select(other => other.From == edge.From ? other.Type : EdgeSymbol.Mirror(other.Type)),
        ];
        return edge with
        {
            Stability = (double)types.Length / replicates.Length,
            TypeShares = types.GroupBy(type => type)
                .OrderByDescending(same => same.Count())
                .ThenBy(same => same.Key, StringComparer.Ordinal)
                .ToDictionary(same => same.Key, same => (double)same.Count() / replicates.Length),
        };
    }

    private static CausalEdge WithSupport(CausalEdge edge, int replicates) => edge with { Support = StabilitySupport.Of(edge, replicates, edge.Support) };
}
