using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>Finds a graph's variables by name, and says what became of a name that its table or log had and it lacks.</summary>
internal static class AbsentNames
{
    /// <summary>As <see cref="Names.Match"/>.</summary>
    public static int[] Match(this CausalGraph graph, string pattern) =>
        Names.Matching(graph.Variables, pattern) is [_, ..] matches ? matches
        : Fate(graph, pattern) is { } fate ? throw new CausalDiscoveryException("UnknownVariable", FaultKind.NotFound, $"There is no variable '{pattern}'. {fate}")
        : Names.Match(graph.Variables, pattern);

    private static Message? Fate(CausalGraph graph, string name)
    {
        if (graph.Part() is { } part)
        {
            return Names.Matching(part.Whole.Variables, name).Length > 0 ? "It is in the whole graph, but not in this part of it." : Fate(part.Whole, name);
        }

        if (graph.Events?.RareKinds.FirstOrDefault(kind => Names.Matching([kind.Name], name).Length > 0) is { } rare)
        {
            var lowered = new Setting(nameof(EventOptions.MinimumCount), FormattableString.Invariant($"{rare.Count}"));
            return Message.Of(
                $"The log has only {Plural.Of(rare.Count, "event")} of the kind '{rare.Name}', so it was set aside as too rare to learn from. "
                + $"To keep it, read the log with {lowered}.");
        }

        SortedDictionary<string, string> leftOut = graph.Table?.LeftOut ?? [];
        return leftOut.Keys.FirstOrDefault(column => Names.Matching([column], name).Length > 0) is { } dropped
            ? Message.Of($"The table's column '{dropped}' was left out ({leftOut[dropped]}).")
            : null;
    }
}
