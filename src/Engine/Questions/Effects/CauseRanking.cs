namespace CausalDiscovery.Queries;

/// <summary>Ranks all that may be a cause by how much setting it would help.</summary>
internal static class CauseRanking
{
    /// <summary>The most helpful level of each, the most helpful variable first.</summary>
    public static CausalEffect[] Of(CausalGraph graph, EffectInquiry inquiry, EffectQuestion question, RunContext context)
    {
        var best = new CausalEffect?[graph.Variables.Count];
        context.For(best.Length, cause => best[cause] = BestOf(cause), "Ranking causes");
        CausalEffect[] ranked = [.. best.OfType<CausalEffect>().OrderByDescending(LikelyHelp)];
        if (ranked.Length == 0)
        {
            context.Warn($"No measured variable can be a cause of '{question.Effect}', so there is nothing to rank.");
        }

        return EffectSentences.OfRanking(ranked, question.Maximize);

        // A rare level must not win by luck, so each is first judged by the help that it shows beyond chance.
        CausalEffect? BestOf(int cause) => inquiry.IfPossible(cause, context)
            .Where(answer => !answer.HasNoEffect)
            .MaxBy(answer => (question.Maximize ? answer.Surest.Rise : answer.Surest.Fall, LikelyHelp(answer)));

        // A range counts by its middle, so a sure help comes before one of the same size that may be none.
        double LikelyHelp(CausalEffect answer) => (question.Maximize ? 1 : -1) * (answer.Estimates.Lower + answer.Estimates.Upper);
    }
}
