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
        if (dropped.Length == 0)
        {
            return measured;
        }

        return Rebuild(
            measured,
            measured.Edges.Where(edge => edge.Stability >= threshold),
            measured.NearMisses.Concat(dropped),
            () => measured.Changes.Concat(dropped.Select(Removal)));

        GraphChange Removal(CausalEdge edge)
        {
            string reason = FormattableString.Invariant($"it is in {100 * edge.Stability:0.#}% of replicates, below the threshold of {100 * threshold:0.#}%");
            return new(measured.Stage, edge.From, edge.To, edge.Type, null, reason)
            {
                Lag = edge.Lag,
                Scores = new Dictionary<string, double> { [ShareName] = edge.Stability!.Value },
            };
        }
    }

    /// <summary>The graph before its threshold was applied, which is the same object if that dropped nothing.</summary>
    public static CausalGraph Restore(CausalGraph graph)
    {
        if (graph.StabilityOptions is not { Threshold: > 0 })
        {
            return graph;
        }

        HashSet<(string, string, int)> dropped = [.. graph.Changes.Where(IsDrop).Select(change => (change.From, change.To, change.Lag))];
        ILookup<bool, CausalEdge> wasDropped = graph.NearMisses.ToLookup(edge => dropped.Contains((edge.From, edge.To, edge.Lag)));
        return dropped.Count == 0
            ? graph
            : Rebuild(graph, graph.Edges.Concat(wasDropped[true]), wasDropped[false], () => graph.Changes.Where(change => !IsDrop(change)));
    }

    private static bool IsDrop(GraphChange change) => change.Kind == ChangeKind.Removed && change.Scores.ContainsKey(ShareName);

    private static CausalGraph Rebuild(CausalGraph graph, IEnumerable<CausalEdge> edges, IEnumerable<CausalEdge> nearMisses, Func<IEnumerable<GraphChange>> changes)
    {
        GraphOrigin origin = graph.Origin with { Changes = new(() => changes().ToFixedList()), Unforced = null };
        if (graph.HasTime)
        {
            return GraphBuilder.InTime(graph.Variables, edges.Concat(graph.EdgeSet.OwnPast), origin) with { StabilityResult = new(graph.StabilityOptions!, nearMisses) };
        }

        Dictionary<Edge, CausalEdge> known = edges.ToDictionary(graph.Numbered);
        return new(graph.Variables, new(graph.Variables.Count, known.Keys), origin, (_, numbered) => known[numbered])
        {
            StabilityResult = new(graph.StabilityOptions!, nearMisses),
        };
    }
}
