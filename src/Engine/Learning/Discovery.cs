using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// The learning steps. Each takes a graph and gives a new one. Unless others are passed,
/// a step uses its graph's own data and options.
/// </summary>
public static class Discovery
{
    private const int MostVariablesForPaper = 200;

    /// <summary>From a table to a PAG, whose <see cref="CausalGraph.Previous"/> leads back through the stages.</summary>
    public static CausalGraph Learn(CategoricalData data, DiscoveryMethod method = DiscoveryMethod.Global, DiscoveryOptions? options = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        context = (context ?? RunContext.Default).Timed();
        using IDisposable run = CacheBudget.Open(context);
        (data, options) = Prepare(data, options ?? DiscoveryOptions.Default, context);
        LongRuns.Warn(data, method, options, context);
        CausalGraph graph = method == DiscoveryMethod.Global
            ? Run(new GlobalScoreStage(options), StartOfGlobal(data, options, context), data, context)
            : WarnIfUnsettled(RunPaper(method, data, options, context), context);
        return ToPag(ExplainIfEmpty(graph, data, context), context);
    }

    /// <summary>MIIC's graph, which may have undirected edges and cycles.</summary>
    public static CausalGraph Miic(CategoricalData data, DiscoveryOptions? options = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        context = (context ?? RunContext.Default).Timed();
        using IDisposable run = CacheBudget.Open(context);
        (data, options) = Prepare(data, options ?? DiscoveryOptions.Default, context);
        LongRuns.Warn(data, DiscoveryMethod.Miic, options, context);
        return ExplainIfEmpty(WarnIfUnsettled(Run(new MiicStage(options), null, data, context), context), data, context);
    }

    /// <summary>The paper's step 1, which removes and primes edges by node scores. The result is ancestral.</summary>
    public static CausalGraph ScoreNodes(CausalGraph graph, CategoricalData? data = null, DiscoveryOptions? options = null, RunContext? context = null) =>
        Run(GraphStage.NodeScore, graph, data, options, context);

    /// <summary>The paper's step 2, which turns edges by their orientation scores. The result is ancestral.</summary>
    public static CausalGraph OrientEdges(CausalGraph graph, CategoricalData? data = null, DiscoveryOptions? options = null, RunContext? context = null) =>
        Run(GraphStage.EdgeOrientation, graph, data, options, context);

    /// <summary>Step 3, which adds, removes and turns edges by the score of the whole graph. The result is ancestral.</summary>
    public static CausalGraph ScoreGlobally(CausalGraph graph, CategoricalData? data = null, DiscoveryOptions? options = null, RunContext? context = null) =>
        Run(GraphStage.GlobalScore, graph, data, options, context);

    /// <summary>What all graphs equivalent to this one agree on. A graph that is not ancestral is made so first, with a warning.</summary>
    public static CausalGraph ToPag(CausalGraph graph, RunContext? context = null) => Run(GraphStage.Pag, graph, null, null, context);

    /// <summary>Runs any stage that takes a graph.</summary>
    internal static CausalGraph Run(GraphStage stage, CausalGraph graph, CategoricalData? data, DiscoveryOptions? options, RunContext? context)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (graph.HasTime && stage == GraphStage.Pag)
        {
            return TimePag.Of(graph);
        }

        EventRates.Refuse(graph);
        context = (context ?? RunContext.Default).Timed();
        using IDisposable run = CacheBudget.Open(context);
        data = graph.HasTime && data is not null ? TimeReading.Required(data, context) : data;
        options = options is null ? graph.Options : LeftOutNames.Drop(options, data is null ? graph.Table : new(data), context);
        bool isOnSeries = stage.IsLearningStep() && (graph.HasTime || data is TimeSeries);
        return Run(Stage.Of(stage, options), graph, isOnSeries ? StepInput.DataFor(graph, data) : data, context);
    }

    /// <summary>A quick PAG of the default method, without confidence.</summary>
    internal static CausalGraph Sketch(CategoricalData data, DiscoveryOptions options, RunContext context)
    {
        var stage = new GlobalScoreStage(options with { IsSketch = true });
        CausalGraph start = NoEdges(data, stage.Options);
        return ToPag(data is TimeSeries series ? SeriesStep.Run(stage, start, series, context) : stage.Rerun(start, data, context), context);
    }

    private static (CategoricalData, DiscoveryOptions) Prepare(CategoricalData data, DiscoveryOptions options, RunContext context)
    {
        data = TimeReading.Of(data, options, context);
        options = LeftOutNames.Drop(options, new(data), context);
        return options.Target is null ? (data, options) : TargetSearch.Narrow(data, options, context);
    }

    private static CausalGraph Run(Stage stage, CausalGraph? graph, CategoricalData? data, RunContext context)
    {
        return stage.Name.IsLearningStep() ? TimeLimits.Bind(stage, graph, data, context, Learn) : stage.Run(graph, data, context);

        CausalGraph Learn(RunContext timed) =>
            data is TimeSeries series ? SeriesStep.Run(stage, graph, series, timed) : AlikeRows.Check(stage.Run(graph, data, timed), timed);
    }

    private static CausalGraph RunPaper(DiscoveryMethod method, CategoricalData data, DiscoveryOptions options, RunContext context)
    {
        CausalGraph graph = Run(new MiicStage(options), null, data, context);
        GraphStage[] steps = method == DiscoveryMethod.Miic ? [] : [GraphStage.NodeScore, GraphStage.EdgeOrientation];

        // The steps add no edges, so there is nothing for them to do once the time limit has left none.
        bool isLost = graph.EdgeSet.Count == 0 && TimeLimits.HasPassed(options.TimeLimit, context);
        return isLost ? graph : steps.Aggregate(graph, (last, step) => Run(Stage.Of(step, options), last, data, context));
    }

    // The global step does not build on the paper's edges. They are there to be compared with, where they cost little.
    private static CausalGraph StartOfGlobal(CategoricalData data, DiscoveryOptions options, RunContext context)
    {
        CausalGraph? paper = null;
        if (data.Variables.Count <= MostVariablesForPaper)
        {
            Deadline.IsMet(context, TimeLimits.OfStart(options.TimeLimit, data), timed =>
                paper = RunPaper(DiscoveryMethod.SearchAndScore, StartRows.Of(data, timed), options, timed));
        }

        if (paper is null)
        {
            context.Verbose($"The paper's steps would take too long here, so the global score step starts from no edges.");
        }

        return paper is null ? NoEdges(data, options) : StartRows.Restore(paper, data);
    }

    private static CausalGraph NoEdges(CategoricalData data, DiscoveryOptions options) =>
        new(data.Variables, new(data.Variables.Count), new GraphOrigin(GraphStage.Given) { Data = data, Options = options });

    private static CausalGraph WarnIfUnsettled(CausalGraph graph, RunContext context)
    {
        if (graph.History()[0].Origin.Unsettled is { Count: > 0 } unsettled)
        {
            context.Warn($"MIIC reached its cap on rounds while the edges of {Names.List(unsettled)} were still changing. They are as the last round left them.");
        }

        return graph;
    }

    private static CausalGraph ExplainIfEmpty(CausalGraph graph, CategoricalData data, RunContext context)
    {
        // A graph that the time limit left empty has been explained already.
        bool isOverdue = TimeLimits.HasPassed(TimeLimits.OfSearch(graph.Options.TimeLimit), context);
        if (context.OnWarning is not null && !isOverdue && graph.Structure.Edges().Count == 0)
        {
            context.Warn(EmptyGraphAdvice.For(data, graph.Options));
        }

        return graph;
    }
}
