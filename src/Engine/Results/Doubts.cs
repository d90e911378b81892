namespace CausalDiscovery;

/// <summary>Which of a graph's directions are in doubt, and where knowledge would help most.</summary>
internal static class Doubts
{
    private const int MostNamed = 3;

    /// <summary>A few variables, each picked for touching the most doubtful arrows that those before it leave.</summary>
    public static IReadOnlyList<string> WorthOrdering(IEnumerable<CausalEdge> edges)
    {
        List<CausalEdge> open = [.. edges.Where(IsOpenToOrder)];
        List<string> picked = [];
        while (open.Count > 0 && picked.Count < MostNamed)
        {
            string best = open.SelectMany(edge => new[] { edge.From, edge.To })
                .GroupBy(name => name)
                .OrderByDescending(name => name.Count())
                .ThenBy(name => name.Key, StringComparer.Ordinal)
                .First().Key;
            picked.Add(best);
            open.RemoveAll(edge => edge.From == best || edge.To == best);
        }

        return picked.ToFixedList();
    }

    /// <summary>What a reader should know before trusting the graph, a sentence or two each.</summary>
    public static IEnumerable<Message> Notes(CausalGraph graph)
    {
        if (OfPart(graph) is { } cut)
        {
            yield return cut;
        }

        if (IsUnmeasured(graph))
        {
            yield return Unmeasured;
        }

        foreach (string note in OfDuplicates(graph))
        {
            yield return note;
        }

        IReadOnlyList<string> worth = graph.WorthOrdering;
        if (worth.Count > 0)
        {
            List<CausalEdge> open = [.. graph.Edges.Where(IsOpenToOrder)];
            int touched = open.Count(edge => worth.Contains(edge.From) || worth.Contains(edge.To));
            string helped = open.Count == 1 ? "the doubtful arrow" : $"{(touched == open.Count ? "all" : $"{touched} of the")} {open.Count} doubtful arrows";
            yield return $"Knowing what comes before and after {Names.List(worth)} would help with {helped}. {GraphRemedies.GiveTiers}.";
        }
    }

    /// <summary>Null for a whole graph.</summary>
    public static string? OfPart(CausalGraph graph)
    {
        if (graph.Part() is not { } part)
        {
            return null;
        }

        string whole = $"a graph with {Plural.Of(part.Whole.Variables.Count, "variable")} and {Plural.Of(part.Whole.EdgeSet.Count, "edge")}";
        return $"This is a part of {whole}{(part.IsFirmOnly ? ", and has only firm claims" : "")}. A link or a cause that is not shown may still exist.";
    }

    public static IEnumerable<string> OfDuplicates(CausalGraph graph) => graph.Duplicates.Select(OfDuplicates);

    public static string OfDuplicates(IReadOnlyList<string> group) =>
        $"'{group[0]}' also stands for {Names.List(group.Skip(1))}: these columns record one thing.";

    /// <summary>One warning for all groups.</summary>
    public static string OfMerging(IReadOnlyList<IReadOnlyList<string>> groups)
    {
        string more = groups.Count > MostNamed ? $" There {(groups.Count == MostNamed + 1 ? "is" : "are")} {Plural.Of(groups.Count - MostNamed, "more such group")}." : "";
        return $"{string.Join(' ', groups.Take(MostNamed).Select(OfDuplicates))}{more} Only the first of a group has edges.";
    }

    public static Message Unmeasured =>
        $"How sure this graph's claims are was not measured, and some may be wrong. {GraphRemedies.MeasureStability} measures it.";

    /// <summary>The graph was learned, by a method that gives no confidence.</summary>
    public static bool IsUnmeasured(CausalGraph graph) =>
        graph.Whole().History().Exists(stage => stage.Stage.IsLearningStep()) && graph.Edges.Any(edge => edge.Confidence is null);

    // An order in time decides the arrowhead. Where knowledge has done so already, more of it would not help.
    private static bool IsOpenToOrder(CausalEdge edge) =>
        edge is { HasDoubtfulDirection: true, ToMarkIsKnowledge: false, IsProvisional: false, IsDelayed: false };
}
