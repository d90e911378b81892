namespace CausalDiscovery;

/// <summary>Turns a graph with time into one without, whose further variables are earlier copies such as Load:2, and back.</summary>
internal static class Unrolling
{
    /// <summary>The edges that end in the present. One with a delay but no lag starts one step before.</summary>
    public static CausalGraph Unroll(CausalGraph graph)
    {
        var names = new LagNames(graph.Variables);
        return GraphBuilder.FromEdges(graph.Variables, graph.Edges.Concat(graph.EdgeSet.OwnPast).Select(edge => Unroll(edge, names)), graph.Stage);
    }

    public static CausalEdge Unroll(CausalEdge edge, LagNames names) =>
        edge with { From = names.Of(edge.From, edge.IsDelayed ? Math.Max(1, edge.Lag) : 0), Lag = 0, Delay = null };

    /// <summary>An edge between copies as one between their variables. Null if it does not end in the present.</summary>
    /// <param name="read">Gives a copy's variable and lag.</param>
    /// <param name="interval">The length of a step, if it is known.</param>
    public static CausalEdge? Fold(CausalEdge edge, Func<string, (string Variable, int Lag)> read, TimeSpan? interval)
    {
        edge = read(edge.To).Lag > read(edge.From).Lag ? edge.Flipped() : edge;
        (string from, int lag) = read(edge.From);
        return read(edge.To).Lag > 0 ? null : edge with { From = from, Lag = lag, Delay = interval * lag };
    }

    /// <summary>Refuses a graph with time, for work that is defined only without it.</summary>
    public static void Refuse(CausalGraph graph)
    {
        EventRates.Refuse(graph);
        if (graph.HasTime)
        {
            throw new CausalDiscoveryException(
                "GraphHasTime",
                FaultKind.InvalidOperation,
                $"This graph's edges take time and may form loops, and this is defined only for graphs without time. "
                + $"{GraphRemedies.AskForCauses} follows such edges. {GraphRemedies.Unroll} gives a graph without time, "
                + $"in which 'A:1' is A one step earlier.");
        }
    }
}
