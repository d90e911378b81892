using System.Text;
using System.Text.Json;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>Reads a <see cref="StoredGraph"/> back into its chain of stages.</summary>
internal static class JsonGraphReader
{
    private const string NewerVersionId = "NewerGraphVersion";
    private const string Upgrade = "Install a newer CausalDiscovery.";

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
        bool isGraph = false;
        int version = 0;
        int firstNull = -1;
        string? member = null;
        while (reader.Read())
        {
            member = reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName } ? Encoding.UTF8.GetString(reader.ValueSpan) : member;
            firstNull = firstNull < 0 && reader.TokenType == JsonTokenType.Null ? (int)reader.TokenStartIndex : firstNull;
            isGraph |= member == "format" && reader.TokenType == JsonTokenType.String && reader.ValueTextEquals(StoredGraph.FormatName);
            version = member == "version" && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out int number) ? number : version;
        }

        if (!isGraph || version < 1)
        {
            throw source.Fault($"it lacks \"format\": \"{StoredGraph.FormatName}\" or a whole \"version\", so it is no saved graph. Save graphs with {GraphRemedies.Export}.");
        }

        if (version > StoredGraph.CurrentVersion)
        {
            throw source.Fault(
                $"it is in version {version} of the format, and this module reads up to version {StoredGraph.CurrentVersion}. {Upgrade}",
                id: NewerVersionId);
        }

        if (firstNull >= 0)
        {
            throw source.Fault("a value is null. Leave out what is not known.", bytes.AsSpan(0, firstNull).Count((byte)'\n') + 1);
        }
    }

    private static CausalGraph Restore(StoredGraph stored, GraphSource source)
    {
        if (stored.Requires.Except([StoredGraph.Time]).ToArray() is [_, ..] unknown)
        {
            throw source.Fault($"it holds {Names.List(unknown)}, which this module cannot read. {Upgrade}", id: NewerVersionId);
        }

        CrossTable[] crossTables = Array.ConvertAll(stored.CrossTables, table => table.ToCrossTable());
        TableSummary? table = stored.Rows is { } rows
            ? new(rows, Array.ConvertAll(stored.Columns, column => column.ToColumn()), crossTables, stored.LeftOut) { Source = stored.Source }
            : null;
        var stages = new StageReader(stored.Variables, table, stored.Requires.Contains(StoredGraph.Time), source);
        CausalGraph? graph = null;
        foreach (StoredStage stage in stored.EarlierStages.Append(stored))
        {
            source.Context.ThrowIfCancelled();
            graph = stages.Restore(stage, graph);
        }

        if (stages.UnknownOptions.Count > 0)
        {
            source.Context.Warn(
                $"The graph in {source.Name} was made with options that this module does not know: {Names.List(stages.UnknownOptions)}. "
                + $"Its edges are read, but further steps run without those options. {Upgrade}");
        }

        return stored.Events is null ? graph! : graph! with { Origin = graph.Origin with { EventRates = stored.Events.ToRates(stored.RateRises) } };
    }

    private sealed class StageReader(string[] variables, TableSummary? table, bool hasTime, GraphSource source)
    {
        public SortedSet<string> UnknownOptions { get; } = new(StringComparer.Ordinal);

        public CausalGraph Restore(StoredStage stage, CausalGraph? previous)
        {
            CheckNames(stage);
            Func<IEnumerable<GraphChange>> removals = StoredRemovals.ToChanges(stage.Removals, variables);
            StabilityOptions? stability = stage.Stability?.To<StabilityOptions>(UnknownOptions);
            IEnumerable<CausalEdge> edges = stage.Edges.Concat(stage.OwnPast).Select(edge => WithConfidence(edge.ToEdge(), stability));
            CausalGraph graph = source.Build(variables, edges, stage.Stage, hasTime);
            if (graph.Stage != GraphStage.Pag && graph.Structure.HasCircles)
            {
                throw new JsonException($"the {stage.Stage} stage has circles, which only a Pag may have.");
            }

            IEnumerable<CausalEdge> nearMisses = stage.NearMisses.Select(edge => edge.ToEdge() with { IsProvisional = graph.Stage.IsLearningStep() });
            return graph with
            {
                Origin = new(graph.Stage)
                {
                    Options = stage.Options?.To<DiscoveryOptions>(UnknownOptions) ?? DiscoveryOptions.Default,
                    StoredTable = table,
                    Previous = previous,
                    Changes = new(() => removals().Concat(stage.Changes.Select(change => change.ToChange())).ToFixedList()),
                    Score = stage.Score,
                    Duplicates = stage.Duplicates.Select(IReadOnlyList<string> (group) => group.ToFixedList()).ToFixedList(),
                    HiddenCauses = stage.HiddenCauses.Select(cause => cause.ToCause(variables)).ToFixedList(),
                    Unforced = stage.WithoutRequiredEdges is { } free ? Restore(free, null) : null,
                },
                StabilityResult = stability is null ? null : new(stability, nearMisses),
            };
        }

        // Version 1 has the shares of replicates, but no confidence.
        private static CausalEdge WithConfidence(CausalEdge edge, StabilityOptions? stability) =>
            stability is not null && edge is { Support: null, Stability: not null, TypeShares: not null }
                ? edge with { Support = StabilitySupport.Of(edge, stability.Replicates) }
                : edge;

        private void CheckNames(StoredStage stage)
        {
            IEnumerable<string> inEdges = stage.Edges.Concat(stage.OwnPast).Concat(stage.NearMisses).SelectMany(edge => new[] { edge.From, edge.To });
            IEnumerable<string> inChanges = stage.Changes.SelectMany(change => new[] { change.From, change.To });
            if (inEdges.Concat(inChanges).Concat(stage.Duplicates.SelectMany(group => group)).Except(variables).FirstOrDefault() is { } unknown)
            {
                throw new JsonException($"'{unknown}' is in an edge, but not among the variables.");
            }
        }
    }
}
