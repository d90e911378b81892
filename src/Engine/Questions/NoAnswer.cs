using CausalDiscovery.Data;

namespace CausalDiscovery.Queries;

/// <summary>Says why a question has no answer, since an empty screen looks like a fault.</summary>
internal static class NoAnswer
{
    private const int MostEdges = 3;
    private const string StillPossible = "One may still lie behind an edge.";

    /// <param name="effects">Variables of the PAG that have no possible cause.</param>
    public static IEnumerable<Message> OfCauses(CausalGraph pag, IReadOnlyList<string> effects)
    {
        HashSet<string> linked = [.. pag.Edges.SelectMany(edge => new[] { edge.From, edge.To })];
        if (effects.Where(effect => !linked.Contains(effect)).ToArray() is [_, ..] lone)
        {
            yield return $"No cause of {Names.List(lone)} was found, for lack of any link to another variable. {GraphRemedies.AskWhyAbsent} says why each link is absent.";
        }

        if (effects.Where(linked.Contains).ToArray() is [_, ..] first)
        {
            IEnumerable<string> edges = pag.Edges.Where(edge => first.Contains(edge.From) || first.Contains(edge.To)).Select(edge => edge.ToString());
            yield return $"No measured variable can be a cause of {Names.List(first)}. Each linked one is an effect, or only shares a hidden cause: {Names.Few(edges, MostEdges)}.";
        }
    }

    /// <param name="types">The types of edge that were asked for. Null stands for all.</param>
    public static Message OfEdges(CausalGraph graph, IReadOnlyList<string> variables, IReadOnlyList<string>? types)
    {
        string holder = graph.Part() is null ? "The graph" : "This part of the graph";
        string where = variables switch
        {
            [] => "",
            [string only] => $" at '{only}'",
            [string one, string other] => $" between '{one}' and '{other}'",
            _ => $" among {Names.List(variables)}",
        };
        string[] present = [.. EdgeQueries.Present(graph, variables).Select(edge => edge.Type).Distinct().Order(StringComparer.Ordinal)];
        return types is null || present.Length == 0
            ? Message.Of($"{holder} has no edge{where}. {GraphRemedies.AskWhyAbsent} says why each link is absent.")
            : Message.Of($"{holder} has no edge{where} of type {string.Join(" or ", types)}, only {string.Join(" and ", present)}.");
    }

    /// <param name="variables">Those that were asked about. Null stands for all.</param>
    public static Message OfHiddenCauses(CausalGraph graph, IReadOnlyList<string>? variables)
    {
        string groups = HiddenCauseQueries.SoughtGroups(graph)
            ? "no group moves together as if it had one"
            : "those of groups are sought only by the default method, in tables without time";
        return variables is null
            ? Message.Of($"No hidden cause was found: no edge is <->, and {groups}. {StillPossible}")
            : Message.Of($"No hidden cause of {Names.List(variables)} was found. {StillPossible}");
    }

    public static Message OfEvents(EventSequence log) =>
        $"No event lies in the time that was asked for. The log runs from {log.First:yyyy-MM-dd HH:mm:ss} to {log.Last:yyyy-MM-dd HH:mm:ss}.";
}
