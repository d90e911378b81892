namespace CausalDiscovery.Queries;

/// <summary>The variables of one question, by what they are in it.</summary>
internal sealed record EffectRoles(StudyTable Table, int[] Causes, int Effect, int[] AdjustFor)
{
    /// <summary>Refuses roles that contradict each other or the rows, and warns of those that the graph speaks against.</summary>
    public void Check(EffectGraph graph, RunContext context)
    {
        int[] central = [.. Causes.Append(Effect).Select(Table.NodeOf)];
        IEnumerable<int> alsoAdjusted = AdjustFor.Where(given => central.Contains(Table.NodeOf(given)));
        foreach (IGrouping<int, int> same in Causes.Concat(alsoAdjusted).Append(Effect).GroupBy(Table.NodeOf))
        {
            RequireOneRole([.. same.Select(NameOf)]);
            if (same.First() != same.Key)
            {
                context.Warn($"'{NameOf(same.First())}' records the same thing as '{NameOf(same.Key)}', whose edges stand for it.");
            }
        }

        Array.ForEach(Causes, RequireVarying);
        string[] caused = [.. AdjustFor.Where(given => Causes.Any(cause => graph.IsSureCause(Table.NodeOf(cause), Table.NodeOf(given)))).Select(NameOf)];
        if (caused.Length > 0)
        {
            context.Warn($"The graph says that what is set causes {Names.List(caused)}. Adjusting for that hides a part of the effect, or adds a false one.");
        }
    }

    private static void RequireOneRole(string[] names)
    {
        if (names.Length > 1)
        {
            string what = names.Distinct().Count() == 1 ? $"The variable '{names[0]}' is" : $"{Names.List(names)} record one thing, which is";
            throw new CausalDiscoveryException("RepeatedVariable", FaultKind.InvalidArgument, $"{what} given in two roles. Leave it out of one.");
        }
    }

    private void RequireVarying(int cause)
    {
        if (Table.WithValues(cause) is { Levels: [var only], Numbers: null })
        {
            throw new CausalDiscoveryException(
                "CauseNeverVaries",
                FaultKind.InvalidData,
                $"'{NameOf(cause)}' is always '{only}', so the rows cannot say what changing it would do. Give rows in which it varies.");
        }
    }

    private string NameOf(int variable) => Table.Graph.Variables[variable];
}
