using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>The options that the global score step reads.</summary>
internal sealed record GlobalOptions(SearchBudget Budget, int Seed, TimeSpan? TimeLimit)
{
    public static GlobalOptions Of(DiscoveryOptions options) => new(SearchBudget.For(options.Effort), options.Seed, options.TimeLimit);
}

/// <summary>Step 3: adds, removes and turns edges by the score of the whole graph.</summary>
internal sealed class GlobalScoreStage(DiscoveryOptions options) : ScoringStage(GraphStage.GlobalScore, options)
{
    // A timer cannot be set much further ahead.
    private static readonly TimeSpan LongestTimeLimit = TimeSpan.FromDays(30);

    public override string Title => "Global score";

    public override string About => "Edges are added, removed and turned while the score of the whole graph improves.";

    public override bool IsRepeatable => Options.TimeLimit is null;

    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context) => TrendStep.Add(base.Run(graph, data, context), context);

    public override CausalGraph Rerun(CausalGraph? graph, CategoricalData rows, RunContext context) => base.Run(graph, rows, context);

    protected override CausalGraph Step(StepInput input)
    {
        ModelKind models = ModelKind.For(input.Data, input.Context);
        GlobalSearch search = Search(input, models, GlobalOptions.Of(input.Options));
        ScoredGraph best = search.Best;
        Dictionary<(int, int), double> unsupported = ShuffleCheck.RemoveFailing(models, best, search.Untimed, input.Context);
        var changes = new GlobalChanges(input.Graph, best, input.Constraints, unsupported);
        return input.Result(Name, best.Graph.Clone(), changes.List, best.Score);
    }

    private static GlobalSearch Search(StepInput input, ModelKind models, GlobalOptions options)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(input.Context.Cancellation);
        if (options.TimeLimit <= TimeSpan.Zero)
        {
            deadline.Cancel();
        }
        else if (options.TimeLimit < LongestTimeLimit)
        {
            deadline.CancelAfter(options.TimeLimit.Value);
        }

        var search = new GlobalSearch(input, models, options, deadline.Token);
        try
        {
            search.Run();
        }
        catch (OperationCanceledException) when (!input.Context.Cancellation.IsCancellationRequested)
        {
            input.Context.Warn(
                $"The global score step reached its time limit, so this is the best graph so far, and another run may differ. "
                + $"Raise {new Setting(nameof(DiscoveryOptions.TimeLimit))}, or lower {new Setting(nameof(DiscoveryOptions.Effort))}.");
        }

        return search;
    }
}
