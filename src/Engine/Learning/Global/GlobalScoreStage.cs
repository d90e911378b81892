using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The options that the global score step reads.</summary>
internal sealed record GlobalOptions(SearchBudget Budget, int Seed, TimeSpan? TimeLimit, int ChosenFrom = 0)
{
    public static GlobalOptions Of(DiscoveryOptions options) =>
        new(options.IsSketch ? SearchBudget.Sketch : SearchBudget.For(options.Effort), options.Seed, options.TimeLimit, options.ChosenFrom);
}

/// <summary>Step 3: adds, removes and turns edges by the score of the whole graph.</summary>
internal sealed class GlobalScoreStage(DiscoveryOptions options) : ScoringStage(GraphStage.GlobalScore, options)
{
    public override string Title => "Global score";

    public override string About => "Edges are added, removed and turned while the score of the whole graph improves.";

    public override bool IsRepeatable => Options.TimeLimit is null;

    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context)
    {
        // With required edges there may be two runs, and the last is the one whose graph is used.
        GlobalRun? last = null;
        CausalGraph result = RequiredEdges.Around(RunAndKeep, new(graph!, data, Options, context));
        context.OnDraft?.Invoke(result);
        WarnOfDoubts(last!, context);
        MixedGraph pag = Discovery.ToPag(result, context with { OnWarning = null }).Structure;
        CausalGraph assessed = EdgeAssessment.Add(result, pag, last!.Problem, last.Search);
        return GraphTrends.Add(HiddenGroups.Add(assessed, last.Problem, last.Search), pag, context);

        CausalGraph RunAndKeep(StepInput input)
        {
            last = RunOnce(input, isKept: true);
            return last.Result;
        }
    }

    /// <summary>A replicate needs no confidence, hidden causes of groups or trends.</summary>
    public override CausalGraph Rerun(CausalGraph? graph, CategoricalData rows, RunContext context) => base.Run(graph, rows, context.Timed());

    protected override CausalGraph Step(StepInput input) => RunOnce(input, isKept: false).Result;

    private static void WarnOfDoubts(GlobalRun run, RunContext context)
    {
        WorkingTable table = run.Problem.Table;
        if (table.Duplicates.Count > 0)
        {
            context.Warn(Doubts.OfMerging(table.Duplicates));
        }

        if (run.Search.Best.Dispersion > 1)
        {
            context.Warn(
                $"Unrelated columns agree more than chance allows, as they do when rows repeat or depend on one another. "
                + $"So the rows were counted as fewer: every {run.Search.Best.Dispersion:0.0#} as one. Weak links may be missing.");
        }

        if (run.Search.Capped.Length > 0)
        {
            string names = Names.List(run.Search.Capped.Named(table.Names).Order(StringComparer.Ordinal));
            context.Warn($"The search reached its cap on the causes of {names}. Edges there may be missing or turned, and none of them is firm.");
        }
    }

    // A graph that is kept lists its changes at once, or it would hold on to the whole search.
    private static GlobalRun RunOnce(StepInput input, bool isKept)
    {
        var problem = new SearchProblem(input);
        GlobalSearch search = Search(input, problem, problem.Options);
        (ScoredGraph best, Dictionary<(int, int), double> unsupported) = search.Check();
        var changes = new GlobalChanges(input.Graph, best, problem.Table, problem.Constraints, unsupported);
        Func<IEnumerable<GraphChange>> list = isKept ? Listed(changes.List(input.Context)) : () => changes.List(RunContext.OneThread);
        CausalGraph result = input.Result(GraphStage.GlobalScore, problem.Table.Out(best.Graph), list, best.Score);
        return new(problem, search, result with { Origin = result.Origin with { Duplicates = problem.Table.Duplicates } });
    }

    private static Func<IEnumerable<GraphChange>> Listed(FixedList<GraphChange> changes) => () => changes;

    private static GlobalSearch Search(StepInput input, SearchProblem problem, GlobalOptions options)
    {
        using var deadline = new Deadline(input.Context, TimeLimits.OfSearch(options.TimeLimit));
        var search = new GlobalSearch(problem, deadline.Token);
        if (!deadline.IsMetBy(search.Run))
        {
            input.Context.Warn($"The global score step reached its time limit, so this is the best graph so far, and another run may differ. {TimeLimits.Advice}");
        }

        return search;
    }

    private sealed record GlobalRun(SearchProblem Problem, GlobalSearch Search, CausalGraph Result);
}
