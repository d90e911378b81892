using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>How sure each edge is, by rerunning a graph's own stages on resampled rows.</summary>
public static class EdgeStability
{
    internal const int MostReplicates = 1_000_000;

    /// <summary>The graph with each edge's shares of the replicates, and the edges that only replicates have.</summary>
    /// <param name="graph">The result of one or more learning steps.</param>
    /// <param name="options">How the rows are drawn, and which edges are kept.</param>
    /// <param name="data">The table to draw from, if not the graph's own.</param>
    /// <param name="context">Each of its threads runs one replicate at a time.</param>
    public static CausalGraph Measure(CausalGraph graph, StabilityOptions? options = null, CategoricalData? data = null, RunContext? context = null) =>
        graph?.Origin.EventRates is null
            ? Measure(graph!, options ?? new(), data, context ?? RunContext.Default, runElsewhere: null)
            : EventStability.Measure(graph, options, null, context);

    /// <param name="runElsewhere">Adds what replicates it can to the tally. The rest are run here.</param>
    internal static CausalGraph Measure(CausalGraph graph, StabilityOptions options, CategoricalData? data, RunContext context, Action<ReplicateJob, EdgeTally>? runElsewhere)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Check(options);
        using IDisposable run = CacheBudget.Open(context);
        ReplicateJob job = JobFor(graph, options, ref data, context);
        var tally = new EdgeTally(options.Replicates);
        runElsewhere?.Invoke(job, tally);
        Report(tally, options, context);
        job.Run([.. Enumerable.Range(0, options.Replicates).Where(replicate => !tally.Has(replicate))], Add, context);
        CausalGraph measured = WithShares(StableEdges.Restore(graph), tally, data!, options);
        return StableEdges.Keep(measured with { EdgeSet = StabilitySupport.Add(measured, context) });

        void Add(int replicate, List<Edge> edges)
        {
            tally.Add(replicate, edges);
            Report(tally, options, context);
        }
    }

    internal static void Report(EdgeTally tally, StabilityOptions options, RunContext context) =>
        context.Progress(FormattableString.Invariant($"{tally.Done} of {options.Replicates} replicates"), (double)tally.Done / options.Replicates);

    internal static void Check(StabilityOptions options)
    {
        FormattableString? fault =
            options.Replicates is < 1 or > MostReplicates ? $"The number of replicates is {options.Replicates}. Give one from 1 to {MostReplicates:N0}."
            : options.Threshold is not (>= 0 and <= 1) ? (FormattableString)$"The threshold is {options.Threshold}. Give a share from 0 to 1, such as 0.8."
            : null;
        if (fault is not null)
        {
            throw new CausalDiscoveryException("InvalidStabilityOptions", FaultKind.InvalidArgument, FormattableString.Invariant(fault));
        }
    }

    private static ReplicateJob JobFor(CausalGraph graph, StabilityOptions options, ref CategoricalData? data, RunContext context)
    {
        Resampler? own = null;
        var recipe = Recipe.Of(graph, other => graph.Data is null || (own ??= Resampler.Of(graph.Data, context)).HasRowsOf(other, context));
        data = StepInput.DataFor(graph, graph.HasTime && data is not null ? TimeReading.Required(data, context) : data);

        // A graph without time was learned from single rows, and so are its replicates.
        data = data is TimeSeries && !graph.HasTime ? new(data.Columns) : data;
        if (recipe.Stages.Any(stage => !stage.IsRepeatable))
        {
            context.Warn("The graph was learned with a time limit, which each replicate gets too. Shares may differ from run to run if it is reached.");
        }

        string start = recipe.Start is null ? "" : $", from the same {recipe.Start.Stage} graph";
        context.Verbose($"Each replicate reruns {string.Join(", ", recipe.Stages.Select(stage => stage.Name))}{start}.");
        return new(Resampler.Of(data, context), recipe, options);
    }

    private static CausalGraph WithShares(CausalGraph graph, EdgeTally tally, CategoricalData data, StabilityOptions options)
    {
        HashSet<(int, int)> present = [.. TallyNumbers.Of(graph).Select(edge => edge.Pair)];
        HashSet<int> setAside = graph.HasTime ? [] : [.. graph.Duplicates.SelectMany(group => group.Skip(1)).Select(graph.IndexOf)];
        IEnumerable<Edge> absent = tally.Commonest().Where(edge => !present.Contains(edge.Pair) && !setAside.Contains(edge.A) && !setAside.Contains(edge.B));
        return graph with
        {
            EdgeSet = graph.EdgeSet.With((edge, numbered) => tally.Describe(edge, graph.HasTime ? TallyNumbers.Of(edge, graph) : numbered)),
            Origin = graph.Origin with { Data = graph.Data ?? data },
            StabilityResult = new(options, absent.Select(edge => NearMiss(edge.Normalized))),
        };

        CausalEdge NearMiss(Edge edge) => data is TimeSeries series && TallyNumbers.InTime(edge, series) is var inTime
            ? tally.Describe(inTime, TallyNumbers.Of(inTime, graph))
            : tally.Describe(EdgeEvidence.Describe(CausalEdge.Of(edge, graph.Variables), edge, data, graph.Options.Complexity), edge);
    }
}
