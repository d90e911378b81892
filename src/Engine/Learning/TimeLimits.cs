using System.Diagnostics;
using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>Shares a run's time limit among its parts, and gives the best graph there is when it is reached.</summary>
internal static class TimeLimits
{
    // The rest of the time is for checking the search's graph and giving it a confidence.
    private const double ShareOfSearch = 0.7;

    // For what comes before the search: the paper's steps, or the choice of variables around a target.
    private const double ShareOfStart = 0.3;

    // On a table with fewer pairs times rows than this, all but the search is over in a moment, and is not worth losing.
    private const double BriefWork = 5e7;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    public static Message Advice =>
        $"Raise {new Setting(nameof(DiscoveryOptions.TimeLimit))}, lower {new Setting(nameof(DiscoveryOptions.Effort))}, or name a {new Setting(nameof(DiscoveryOptions.Target))}.";

    public static TimeSpan? OfSearch(TimeSpan? limit) => limit * ShareOfSearch;

    public static TimeSpan? OfStart(TimeSpan? limit, CategoricalData data) => IsBrief(data) ? null : limit * ShareOfStart;

    public static bool HasPassed(TimeSpan? limit, RunContext context) => context.Started is { } started && Stopwatch.GetElapsedTime(started) >= limit;

    /// <summary>Runs a learning step. Past the limit it gives the step's draft, or else the graph that the step was given, with no firm edge.</summary>
    /// <param name="graph">Null for a step that starts from a table.</param>
    public static CausalGraph Bind(Stage stage, CausalGraph? graph, CategoricalData? data, RunContext context, Func<RunContext, CausalGraph> step)
    {
        data ??= graph?.Data;
        if (stage.Options.TimeLimit is not { } limit || data is null || IsBrief(data))
        {
            return step(context);
        }

        CausalGraph? result = null;
        TimeSpan latest = limit < TimeSpan.MaxValue - Grace ? limit + Grace : limit;
        if (Deadline.IsMet(context with { OnDraft = draft => result = (CausalGraph)draft }, latest, timed => result = step(timed)))
        {
            return result!;
        }

        string outcome = result is null ? "This graph says nothing: an edge that it lacks may well exist." : "The graph is the best so far, and none of its edges is firm.";
        context.Warn($"The time limit was reached in the step '{stage.Title}'. {outcome} {Advice}");
        CausalGraph best = result ?? Unchanged(stage, graph, data);
        return best with { EdgeSet = best.EdgeSet.With((edge, _) => edge with { Support = new(EdgeSupport.CoinToss, EdgeSupport.CoinToss, edge.FromMark, edge.ToMark) }) };
    }

    private static CausalGraph Unchanged(Stage stage, CausalGraph? graph, CategoricalData data)
    {
        var origin = new GraphOrigin(stage.Name) { Data = data, Options = stage.Options, Previous = graph };
        IReadOnlyList<string> variables = graph?.Variables ?? data.Variables;
        return graph is { HasTime: true } ? new(graph.EdgeSet, origin) : new(variables, graph?.Structure ?? new(variables.Count), origin);
    }

    private static bool IsBrief(CategoricalData data) => (double)data.Variables.Count * data.Variables.Count * data.StoredRowCount < BriefWork;
}
