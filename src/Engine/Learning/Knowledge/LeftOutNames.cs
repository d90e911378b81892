using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>Takes out of knowledge what it says of the columns that an import left out. They are no variables, but no misspellings either.</summary>
internal static class LeftOutNames
{
    /// <summary>The options with knowledge that fits the table. A warning names what was passed over.</summary>
    public static DiscoveryOptions Drop(DiscoveryOptions options, TableSummary? table, RunContext context)
    {
        Message advice = $"To keep such a column, name it in {ImportSettings.Categorical}, or in {ImportSettings.Continuous} if it holds numbers.";
        return table?.LeftOut is { } leftOut ? Drop(options, [.. table.Columns.Select(column => column.Name)], leftOut, advice, context) : options;
    }

    /// <param name="leftOut">Why each name is no variable.</param>
    public static DiscoveryOptions Drop(
        DiscoveryOptions options, IReadOnlyList<string> variables, IReadOnlyDictionary<string, string> leftOut, Message advice, RunContext context)
    {
        if (options.Knowledge is not { } knowledge)
        {
            return options;
        }

        string[] columns = [.. variables, .. leftOut.Keys];
        var dropped = new HashSet<string>();
        var named = new SortedSet<string>(StringComparer.Ordinal);
        foreach (string mention in knowledge.Mentions().Distinct())
        {
            int[] matches = Names.Matching(columns, mention);
            if (matches.Length > 0 && matches.Min() >= variables.Count)
            {
                dropped.Add(mention);
                named.UnionWith(matches.Named(columns));
            }
        }

        if (dropped.Count == 0)
        {
            return options;
        }

        string list = string.Join(", ", named.Select(name => $"'{name}' ({leftOut[name]})"));
        context.Warn($"What the knowledge says of {list} is passed over, since the import left that out. The rest of it holds. {advice}");
        return options with { Knowledge = Without(knowledge, dropped) };
    }

    /// <summary>What the knowledge says of these variables alone.</summary>
    public static CausalKnowledge Within(CausalKnowledge knowledge, IReadOnlyList<string> variables) =>
        Without(knowledge, [.. knowledge.Mentions().Where(mention => Names.Matching(variables, mention).Length == 0)]);

    private static CausalKnowledge Without(CausalKnowledge knowledge, HashSet<string> dropped)
    {
        string[] KeptNames(IEnumerable<string> names) => [.. names.Where(name => !dropped.Contains(name))];

        VariablePair[] KeptPairs(IEnumerable<VariablePair> pairs) =>
            [.. pairs.Where(pair => !dropped.Contains(pair.From) && !dropped.Contains(pair.To))];

        return knowledge with
        {
            Tiers = [.. knowledge.Tiers.Select(KeptNames).Where(tier => tier.Length > 0)],
            ForbiddenCauses = KeptPairs(knowledge.ForbiddenCauses),
            ForbiddenDirectCauses = KeptPairs(knowledge.ForbiddenDirectCauses),
            ForbiddenEdges = KeptPairs(knowledge.ForbiddenEdges),
            RequiredCauses = KeptPairs(knowledge.RequiredCauses),
            Contextual = KeptNames(knowledge.Contextual),
            Consequences = KeptNames(knowledge.Consequences),
        };
    }
}
