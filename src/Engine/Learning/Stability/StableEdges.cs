using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Applies a measured graph's threshold, and undoes it. The edges that stay keep their marks.</summary>
internal static class StableEdges
{
    private const string ShareName = "Stability";

    /// <summary>The graph with its unstable edges moved to the near misses, and listed among its changes.</summary>
    public static CausalGraph Keep(CausalGraph measured)
    {
        double threshold = measured.StabilityOptions!.Threshold;
        CausalEdge[] dropped = [.. measured.Edges.Where(edge => edge.Stability < threshold)];
        return dropped.Length == 0 ? measured : WithEdges(measured, measured.Edges.Where(edge => edge.Stability >= threshold)) with
        {
            NearMisses = ByStability(measured.NearMisses.Concat(dropped)),
            LazyChanges = new(() => measured.Changes.Concat(dropped.Select(Removal)).ToFixedList()),
        };

        GraphChange Removal(CausalEdge edge) => new(
            measured.Stage,
            edge.From,
            edge.To,
            edge.Type,
            null,
            FormattableString.Invariant($"it is in {100 * edge.Stability:0.#}% of replicates, below the threshold of {100 * threshold:0.#}%"))
        {
            Scores = new Dictionary<string, double> { [ShareName] = edge.Stability!.Value },
        };
    }

    /// <summary>The graph before its threshold was applied, which is the same object if that dropped nothing.</summary>
    public static CausalGraph Restore(CausalGraph graph)
    {
        if (graph.StabilityOptions is not { Threshold: > 0 } || graph.Changes.Where(IsDrop).Select(change => (change.From, change.To)).ToHashSet() is not { Count: > 0 } dropped)
        {
            return graph;
        }

        return WithEdges(graph, graph.Edges.Concat(graph.NearMisses.Where(edge => dropped.Contains((edge.From, edge.To))))) with
        {
            NearMisses = ByStability(graph.NearMisses.Where(edge => !dropped.Contains((edge.From, edge.To)))),
            LazyChanges = new(() => graph.Changes.Where(change => !IsDrop(change)).ToFixedList()),
        };
    }

    public static IReadOnlyList<CausalEdge> ByStability(IEnumerable<CausalEdge> edges) =>
        edges.OrderByDescending(edge => edge.Stability).ThenBy(edge => edge.From, StringComparer.Ordinal).ThenBy(edge => edge.To, StringComparer.Ordinal).ToFixedList();

    private static bool IsDrop(GraphChange change) => change.Kind == ChangeKind.Removed && change.Scores.ContainsKey(ShareName);

    private static CausalGraph WithEdges(CausalGraph graph, IEnumerable<CausalEdge> edges)
    {
        Dictionary<Edge, CausalEdge> known = edges.ToDictionary(edge => new Edge(graph.IndexOf(edge.From), graph.IndexOf(edge.To), edge.FromMark, edge.ToMark));
        return new(graph.Variables, new(graph.Variables.Count, known.Keys), graph.Stage, (_, numbered) => known[numbered])
        {
            Data = graph.Data,
            Options = graph.Options,
            Previous = graph.Previous,
            Score = graph.Score,
            StabilityOptions = graph.StabilityOptions,
        };
    }
}
