namespace CausalDiscovery.Formats;

/// <summary>How a format without lags holds a graph with time: by earlier copies of its variables, such as Load:2.</summary>
internal static class LaggedCopies
{
    /// <summary>The graph to write. One without time is given as it is.</summary>
    public static CausalGraph For(CausalGraph graph, string format, RunContext context)
    {
        if (!graph.HasTime)
        {
            return graph;
        }

        if (graph.Edges.FirstOrDefault(edge => edge.IsDelayed) is { } example)
        {
            string copy = Unrolling.Unroll(example, new(graph.Variables)).From;
            context.Warn(
                $"There are no lags or delays in {format}, so an earlier value is a variable of its own: '{copy}' is an earlier '{example.From}', "
                + $"and the number counts steps. How long that is in time is lost. JSON and CSV keep it.");
        }

        return Unrolling.Unroll(graph);
    }

    /// <summary>Whether some names are those of earlier copies, and all such have their variable among the others.</summary>
    public static bool AreAmong(IReadOnlyCollection<string> names)
    {
        string[] copied = [.. names.Select(name => LagNames.Split(name)).Where(copy => copy.Lag > 0).Select(copy => copy.Variable)];
        return copied.Length > 0 && !copied.Except(names.Where(name => LagNames.Split(name).Lag == 0)).Any();
    }
}
