using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Runs a stage on a series: it learns from the lagged table, and its graph is folded into one with plain names.</summary>
internal static class SeriesStep
{
    /// <param name="graph">Null only for a stage that starts from a table. Without time, its edges lie within a step.</param>
    public static CausalGraph Run(Stage stage, CausalGraph? graph, TimeSeries series, RunContext context)
    {
        if (graph is { Knowledge: not null } && !Equals(graph.Knowledge, stage.Options.Knowledge))
        {
            context.Warn(RequiredEdges.KnowledgeIsReplaced);
        }

        LaggedTable table = LaggedTable.For(series, stage.Options, graph, context);
        if (graph is null && table.Duplicates.Count > 0)
        {
            context.Warn(Doubts.OfMerging(table.Duplicates));
        }

        DiscoveryOptions options = stage.Options with { Knowledge = table.Knowledge };

        // A series has its own confidence, so the stage runs as it does for a replicate.
        CausalGraph unrolled = Stage.Of(stage.Name, options).Rerun(graph is null ? null : Unroll(graph, table, options), table.Data, context);
        var folding = new Folding(table, stage.Name == GraphStage.GlobalScore && series.Draw is null ? WithTrends(unrolled, table, context) : unrolled, context);
        var origin = new GraphOrigin(stage.Name)
        {
            Data = series,
            Options = stage.Options,
            Previous = graph,
            Changes = new(() => folding.Changes().ToFixedList()),
            Score = unrolled.Score,
            Duplicates = table.Duplicates,
        };
        CausalGraph folded = GraphBuilder.InTime(series.Variables, folding.Edges, origin);
        return stage.Name == GraphStage.GlobalScore ? folded with { EdgeSet = new SeriesAssessment(folded, table, context).Edges() } : folded;
    }

    // Each effect's last value is held fixed along with its other causes.
    private static CausalGraph WithTrends(CausalGraph unrolled, LaggedTable table, RunContext context)
    {
        MixedGraph held = unrolled.Structure.Clone();
        foreach ((LagTerm last, int effect) in table.Links.Where(link => link.Term.Variable == link.Effect))
        {
            held.Set(Edge.Directed(unrolled.IndexOf(table.NameOf(last)), unrolled.IndexOf(table.Series.Variables[effect])));
        }

        return GraphTrends.Add(unrolled, held, context);
    }

    private static CausalGraph Unroll(CausalGraph graph, LaggedTable table, DiscoveryOptions options)
    {
        IEnumerable<CausalEdge> between = graph.Edges.Select(edge => edge.IsDelayed
            ? Arrow(LaggedTable.TermOf(edge, graph), edge.To)
            : new(edge.From, edge.FromMark, edge.ToMark, edge.To));
        IEnumerable<CausalEdge> ownPast = table.Links.Where(link => link.Term.Variable == link.Effect && !table.Constraints.IsContextual(link.Effect))
            .Select(link => Arrow(link.Term, graph.Variables[link.Effect]));
        CausalGraph unrolled = GraphBuilder.FromEdges(table.Data.Variables, between.Concat(ownPast), graph.Stage);
        return unrolled with { Origin = unrolled.Origin with { Options = options } };

        CausalEdge Arrow(LagTerm cause, string effect) => new(table.NameOf(cause), EdgeMark.Tail, EdgeMark.Arrow, effect);
    }
}
