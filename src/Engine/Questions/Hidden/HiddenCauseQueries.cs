using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>Asks a graph what is at work that its table lacks.</summary>
public static class HiddenCauseQueries
{
    /// <summary>The hidden causes of groups, and then those of the PAG's &lt;-&gt; pairs that no group accounts for. Each kind has the surest first.</summary>
    /// <param name="graph">At any stage.</param>
    /// <param name="variables">Names, or patterns with * and ?. Only the causes of these are given. Null stands for all.</param>
    /// <param name="context">How the work runs and reports.</param>
    public static IReadOnlyList<HiddenCause> Of(CausalGraph graph, IEnumerable<string>? variables = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        HashSet<string> wanted = [.. variables?.SelectMany(pattern => Names.Match(graph.Variables, pattern).Named(graph.Variables)) ?? graph.Variables];
        wanted.UnionWith([.. graph.Duplicates.Where(wanted.Overlaps).Select(group => group[0])]);
        IEnumerable<HiddenCause> pairs = Discovery.ToPag(graph, context).Edges
            .Where(edge => edge.Type == "<->" && !graph.HiddenCauses.Any(group => group.Variables.Contains(edge.From) && group.Variables.Contains(edge.To)))
            .OrderByDescending(edge => edge.Confidence)
            .Select(edge => new HiddenCause(HiddenCauseKind.Pair, [edge.From, edge.To], edge.Confidence))
            .DistinctBy(pair => (pair.Variables[0], pair.Variables[1]));
        if (!SoughtGroups(graph))
        {
            context.Verbose("Only pairs are listed. Hidden causes of groups are sought by the default method, in tables without time.");
        }

        return graph.HiddenCauses.Concat(pairs).Where(cause => wanted.Overlaps(cause.Variables)).ToFixedList();
    }

    /// <summary>The table with a further column for each hidden cause of a group: each row's likeliest state, or for a quantity its estimate.</summary>
    /// <param name="graph">A graph of the default method.</param>
    /// <param name="variables">As for <see cref="Of"/>.</param>
    /// <param name="data">The table that the graph was learned from, if it is not the graph's own.</param>
    /// <param name="context">How the work runs and reports.</param>
    public static CategoricalData AddStates(CausalGraph graph, IEnumerable<string>? variables = null, CategoricalData? data = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        EventRates.Refuse(graph);
        data ??= StepInput.DataFor(graph, null);
        HiddenCause[] groups = [.. Of(graph, variables, context).Where(cause => cause.Kind != HiddenCauseKind.Pair)];
        if (groups.Length == 0)
        {
            context.Warn("No hidden cause of a group was found, so no column is added. The states of a pair's hidden cause cannot be told.");
            return data;
        }

        if (groups.FirstOrDefault(cause => Names.Find(data.Variables, cause.Name!) >= 0) is { } taken)
        {
            throw new CausalDiscoveryException(
                "HiddenNameTaken", FaultKind.InvalidArgument, $"The table has a column '{taken.Name}' already. Pass the table that the graph was learned from.");
        }

        var columns = new CategoricalColumn[groups.Length];
        context.For(groups.Length, index => columns[index] = new StateColumn(groups[index], data, context).Estimate(), "Estimating hidden states");
        return data.WithColumns(data.Columns.Concat(columns));
    }

    internal static bool SoughtGroups(CausalGraph graph) => !graph.HasTime && graph.History().Exists(stage => stage.Stage == GraphStage.GlobalScore);
}
