namespace CausalDiscovery.Queries;

/// <summary>
/// Finds a graph's edges, and the reasons for those it lacks. One name or pattern selects the pairs that include it;
/// several select the pairs among them; none selects all.
/// </summary>
public static class EdgeQueries
{
    /// <summary>The edges of the selected pairs.</summary>
    internal static IReadOnlyList<CausalEdge> Present(CausalGraph graph, params IReadOnlyList<string> variables)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var selection = new Selection(graph, variables);
        return graph.Edges.Where(edge => selection.Includes(edge.From, edge.To)).ToFixedList();
    }

    /// <summary>For each selected pair without an edge, the change that last removed it.</summary>
    public static IReadOnlyList<GraphChange> Removed(CausalGraph graph, IReadOnlyList<string> variables, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        var selection = new Selection(graph, variables);
        List<CausalGraph> history = graph.History();
        var removals = new Dictionary<(string, string), GraphChange>();
        foreach (GraphChange change in history.SelectMany(stage => stage.Changes))
        {
            context.ThrowIfCancelled();
            if (change.Kind == ChangeKind.Removed && selection.Includes(change.From, change.To))
            {
                removals[string.CompareOrdinal(change.From, change.To) < 0 ? (change.From, change.To) : (change.To, change.From)] = change;
            }
        }

        string unrecorded = graph.Origin.EventRates is null
            ? "the graph came without this edge, and does not say why"
            : "neither follows the other more often than the other edges, bursts, busy times and schedules explain, or knowledge forbids the link";
        var found = new List<GraphChange>();
        IReadOnlyList<string> names = graph.Variables;
        for (int a = 0; a < names.Count; a++)
        {
            context.ThrowIfCancelled();
            for (int b = a + 1; b < names.Count; b++)
            {
                if (!selection.Includes(names[a], names[b]))
                {
                    continue;
                }

                if (!graph.Structure.Adjacent(a, b))
                {
                    found.Add(removals.GetValueOrDefault((names[a], names[b])) ?? new(history[0].Stage, names[a], names[b], "---", null, unrecorded));
                }
                else if (selection.IsOnePair)
                {
                    context.Warn($"Nothing was removed between '{names[a]}' and '{names[b]}'. They are linked: {graph.EdgeBetween(a, b)}.");
                }
            }
        }

        if (found.Count == 0 && !selection.IsOnePair)
        {
            context.Warn("Nothing was removed: no pair of the variables that were asked about lacks an edge.");
        }

        return found.ToFixedList();
    }

    private sealed class Selection(CausalGraph graph, IReadOnlyList<string> patterns)
    {
        private readonly HashSet<string> _names = [.. patterns.SelectMany(pattern => Names.Match(graph.Variables, pattern)).Select(node => graph.Variables[node])];

        public bool IsOnePair => patterns.Count == 2 && _names.Count == 2;

        public bool Includes(string a, string b) => patterns.Count switch
        {
            0 => true,
            1 => _names.Contains(a) || _names.Contains(b),
            _ => _names.Contains(a) && _names.Contains(b),
        };
    }
}
