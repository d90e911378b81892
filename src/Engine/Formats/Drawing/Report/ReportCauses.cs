using CausalDiscovery.Graphs;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Formats;

/// <summary>For each variable of the report, its first causes as <see cref="CauseQueries"/> ranks them.</summary>
internal static class ReportCauses
{
    // The page holds about this many in all, and between the two limits for each variable.
    private const int MostInAll = 6000;
    private const int FewestOfOne = 5;
    private const int MostOfOne = 30;

    // Ranking traces the path of every cause, so on a long chain its work grows with the cube of the length.
    private const int MostCausesRanked = 400;
    private const int MostNamedOnPath = 3;
    private const int VariablesAtATime = 32;

    /// <summary>An item is null if the variable has no causes, or too many to rank.</summary>
    public static object?[] Of(ReportStages shown, RunContext context)
    {
        IReadOnlyList<string> variables = shown.Result.Variables;
        int mostListed = Math.Clamp(MostInAll / Math.Max(1, variables.Count), FewestOfOne, MostOfOne);
        string[][] batches = [.. variables.Where(name => shown.CountCauses(name) is > 0 and <= MostCausesRanked).Chunk(VariablesAtATime)];
        RunContext quiet = context with { OnWarning = null, OnVerbose = null, OnProgress = null, Threads = 1 };
        var items = new object?[variables.Count];
        context.For(batches.Length, Rank, "Ranking causes");
        return items;

        void Rank(int batch)
        {
            foreach (IGrouping<string, PossibleCause> causes in CauseQueries.Of(shown.Asked, batches[batch], context: quiet).GroupBy(cause => cause.Effect))
            {
                items[shown.Result.IndexOf(causes.Key)] = new { Count = causes.Count(), First = causes.Take(mostListed).Select(Describe).ToArray() };
            }
        }
    }

    private static object Describe(PossibleCause cause)
    {
        List<string> through = [];
        string at = cause.Cause;
        foreach (CausalEdge edge in cause.Edges.SkipLast(1).Take(MostNamedOnPath))
        {
            at = edge.From == at ? edge.To : edge.From;
            through.Add(at);
        }

        return new
        {
            cause.Cause,
            IsDefinite = cause.Kind == CauseKind.Definite,
            Strength = cause.Strength is { } strength ? Math.Round(strength, 4) : (double?)null,
            cause.Confidence,
            Steps = cause.Edges.Count,
            IsAgainstArrow = cause.Edges is [var only] && (only.From == cause.Cause ? only.FromMark : only.ToMark) == EdgeMark.Arrow,
            Through = through,
            Later = DelayText.Brief(cause.Lag, cause.Delay),
        };
    }
}
