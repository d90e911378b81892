using System.Text;
using System.Text.Json;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>Reads a <see cref="StoredGraph"/> back into its chain of stages.</summary>
internal static class JsonGraphReader
{
    public static CausalGraph Read(GraphSource source)
    {
        try
        {
            CheckEnvelope(source);
            return Restore(JsonText.Parse<StoredGraph>(source.Text), source);
        }
        catch (JsonException error)
        {
            throw source.Fault($"{InPlainWords(error)} The file is cut short or was edited: correct it, or export the graph again.", (int?)error.LineNumber + 1);
        }
    }

    // The serializer's own messages name our classes.
    private static string InPlainWords(JsonException error) =>
        error.LineNumber is null ? error.Message
        : error.Path is null ? "it is not valid JSON."
        : error.Message.Contains("missing required", StringComparison.Ordinal) ? $"{error.Path} lacks{error.Message[(error.Message.LastIndexOf(':') + 1)..].TrimEnd('.')}."
        : $"the value at {error.Path} is not of the right kind.";

    // The version is checked before all else, since a newer file may differ in anything.
    private static void CheckEnvelope(GraphSource source)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(source.Text);
        var reader = new Utf8JsonReader(bytes);
        (bool isGraph, int version, int firstNull, string? member) = (false, 0, -1, null);
        while (reader.Read())
        {
            member = reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName } ? Encoding.UTF8.GetString(reader.ValueSpan) : member;
            firstNull = firstNull < 0 && reader.TokenType == JsonTokenType.Null ? (int)reader.TokenStartIndex : firstNull;
            isGraph |= member == "format" && reader.TokenType == JsonTokenType.String && reader.ValueTextEquals(StoredGraph.FormatName);
            version = member == "version" && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out int number) ? number : version;
        }

        if (!isGraph || version < 1)
        {
            throw source.Fault($"it lacks \"format\": \"{StoredGraph.FormatName}\" or a whole \"version\", so Export-Pag did not write it. Save graphs with Export-Pag, not ConvertTo-Json.");
        }

        if (version > StoredGraph.CurrentVersion)
        {
            throw source.Fault(
                FormattableString.Invariant($"it is in version {version} of the format, and this module reads up to version {StoredGraph.CurrentVersion}. Install a newer CausalDiscovery."),
                id: "NewerGraphVersion");
        }

        if (firstNull >= 0)
        {
            throw source.Fault("a value is null. Leave out what is not known.", bytes.AsSpan(0, firstNull).Count((byte)'\n') + 1);
        }
    }

    private static CausalGraph Restore(StoredGraph stored, GraphSource source)
    {
        if (Array.Find(stored.CrossTables, table => !table.IsWellFormed()) is { } faulty)
        {
            throw new JsonException($"the cross-table of '{faulty.From}' and '{faulty.To}' does not fit its levels.");
        }

        TableSummary? table = stored.Rows is { } rows ? new(rows, Array.ConvertAll(stored.Columns, column => column.ToColumn()), stored.CrossTables, stored.LeftOut) : null;
        CausalGraph? graph = null;
        foreach (StoredStage stage in stored.EarlierStages.Append(stored))
        {
            source.Context.ThrowIfCancelled();
            graph = Restore(stage, stored.Variables, graph, source) with { StoredTable = table };
        }

        return graph!;
    }

    private static CausalGraph Restore(StoredStage stage, string[] variables, CausalGraph? previous, GraphSource source)
    {
        IEnumerable<string> named = stage.Edges.Concat(stage.NearMisses).SelectMany(edge => new[] { edge.From, edge.To }).Concat(stage.Changes.SelectMany(change => new[] { change.From, change.To }));
        if (named.Except(variables).FirstOrDefault() is { } unknown)
        {
            throw new JsonException($"'{unknown}' is in an edge, but not among the variables.");
        }

        Func<IEnumerable<GraphChange>> removals = StoredRemovals.ToChanges(stage.Removals, variables);
        CausalGraph graph = source.Build(variables, stage.Edges.Select(edge => edge.ToEdge()), stage.Stage);
        return graph.Stage != GraphStage.Pag && graph.Structure.HasCircles
            ? throw new JsonException($"the {stage.Stage} stage has circles, which only a Pag may have.")
            : graph with
            {
                Previous = previous,
                Unforced = stage.WithoutRequiredEdges is { } free ? Restore(free, variables, null, source) : null,
                Options = stage.Options ?? DiscoveryOptions.Default,
                Score = stage.Score,
                StabilityOptions = stage.Stability,
                NearMisses = [.. stage.NearMisses.Select(edge => edge.ToEdge() with { IsProvisional = graph.Stage.IsLearningStep() })],
                LazyChanges = new(() => removals().Concat(stage.Changes.Select(change => change.ToChange())).ToFixedList()),
            };
    }
}
