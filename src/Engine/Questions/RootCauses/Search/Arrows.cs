using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Incidents;

/// <summary>One name that may act on another, as a graph or a map has it.</summary>
internal sealed record Arrow(string Cause, string Effect, int Lag, Trust Trust);

/// <summary>Reads graphs, and tables of pairs, as arrows.</summary>
internal static class Arrows
{
    // The names of a table's two columns, with the cause first. Trouble travels from the callee to the caller.
    private static readonly (string Cause, string Effect)[] Headers =
        [("Callee", "Caller"), ("Server", "Client"), ("DependsOn", "Service"), ("Dependency", "Service"), ("Cause", "Effect"), ("From", "To")];

    public static bool IsMap(CausalGraph graph) => graph.Stage == GraphStage.Given && graph.Edges.All(edge => edge.Confidence is null);

    /// <summary>An edge that may point either way gives an arrow each way.</summary>
    public static IEnumerable<Arrow> Of(CausalGraph graph)
    {
        bool isMap = IsMap(graph);
        foreach (CausalEdge edge in graph.Edges)
        {
            bool isSettled = edge.IsDelayed || (edge.ToMark == EdgeMark.Arrow && edge.IsFirm != false);
            Trust trust = !edge.HasFirmLink ? Trust.Doubtful : !isSettled ? Trust.Linked : isMap ? Trust.Known : Trust.Firm;
            if (edge.FromMark != EdgeMark.Arrow)
            {
                yield return new(edge.From, edge.To, edge.Lag, trust);
            }

            if (edge.ToMark != EdgeMark.Arrow && !edge.IsDelayed)
            {
                yield return new(edge.To, edge.From, edge.Lag, trust);
            }
        }

        foreach (IReadOnlyList<string> group in graph.Duplicates)
        {
            foreach (string copy in group.Skip(1))
            {
                yield return new(group[0], copy, 0, Trust.Firm);
            }
        }
    }

    public static IEnumerable<Arrow> Of(CategoricalData pairs, RunContext context)
    {
        (string cause, string effect) = EndsOf(pairs) ?? throw TableFaults.Data(
            "InvalidMap",
            $"This is a table of {Names.List(ColumnsOf(pairs))}, not a map that says which way trouble travels. "
            + $"Name two columns of {RootCauseRemedies.Graph} Caller and Callee, or Cause and Effect.");
        LabelColumn causes = LabelColumn.Named(pairs, [cause], context);
        LabelColumn effects = LabelColumn.Named(pairs, [effect], context);
        return causes.Codes.Zip(effects.Codes)
            .Where(pair => pair.First != LabelColumn.Missing && pair.Second != LabelColumn.Missing)
            .Distinct()
            .Order()
            .Select(pair => new Arrow(causes.Levels[pair.First], effects.Levels[pair.Second], 0, Trust.Known));
    }

    private static string[] ColumnsOf(CategoricalData pairs) => [.. pairs.Labels.Select(labels => labels.Name), .. pairs.Variables];

    private static (string Cause, string Effect)? EndsOf(CategoricalData pairs)
    {
        string[] columns = ColumnsOf(pairs);
        return Headers.Select(header => (Cause: Find(header.Cause), Effect: Find(header.Effect)))
            .Where(ends => ends is { Cause: not null, Effect: not null })
            .Select(ends => ((string, string)?)(ends.Cause!, ends.Effect!))
            .FirstOrDefault();

        string? Find(string word) => Array.Find(columns, column => string.Concat(column.Where(char.IsLetter)).Equals(word, StringComparison.OrdinalIgnoreCase));
    }
}
