namespace CausalDiscovery.Learning;

/// <summary>The PAG of a graph with time.</summary>
internal static class TimePag
{
    public static CausalGraph Of(CausalGraph graph)
    {
        if (graph.Stage == GraphStage.Pag)
        {
            return graph;
        }

        var origin = new GraphOrigin(GraphStage.Pag) { Data = graph.Data, Options = graph.Options, Score = graph.Score, Previous = graph };
        return GraphBuilder.InTime(graph.Variables, graph.Edges.Concat(graph.EdgeSet.OwnPast), origin) with { StabilityResult = graph.StabilityResult };
    }
}
