namespace CausalDiscovery.Learning;

/// <summary>The PAG of a graph with time. One that was not learned here is taken at its word.</summary>
internal static class TimePag
{
    public static CausalGraph Of(CausalGraph graph)
    {
        if (graph.Stage == GraphStage.Pag)
        {
            return graph;
        }

        // An edge dropped for being unstable is no evidence of independence, so the marks come from the whole graph.
        CausalGraph whole = StableEdges.Restore(graph);
        TimeMarks? marks = graph.Stage.IsLearningStep() ? new(whole) : null;
        (CausalEdge Before, CausalEdge After)[] edges = [.. whole.Edges.Select(edge => (edge, marks is null ? edge : AsJudged(marks.Marked(edge))))];
        var origin = new GraphOrigin(GraphStage.Pag)
        {
            Data = graph.Data,
            Options = graph.Options,
            Score = graph.Score,
            Previous = graph,
            Changes = new(() => edges.Where(edge => edge.Before.Type != edge.After.Type).Select(edge => Explain(edge.Before, edge.After)).ToFixedList()),
        };
        CausalGraph pag = GraphBuilder.InTime(graph.Variables, edges.Select(edge => edge.After).Concat(graph.EdgeSet.OwnPast), origin);
        pag = pag with { StabilityResult = whole.StabilityResult };
        return whole == graph ? pag : StableEdges.Keep(pag);
    }

    // Where the rows were asked, a mark needs their witness as well as the rules.
    private static CausalEdge AsJudged(CausalEdge edge) =>
        edge.Support is { IsFromReplicates: false } judged ? edge with { FromMark = judged.FromMark, ToMark = judged.ToMark } : edge;

    private static GraphChange Explain(CausalEdge before, CausalEdge after)
    {
        string reason = before.IsDelayed
            ? "the data cannot rule out that something hidden reaches both, one after the other"
            : "equivalent graphs differ on the marks that are now circles";
        return new(GraphStage.Pag, before.From, before.To, before.Type, after.Type, reason) { Lag = before.Lag };
    }
}
