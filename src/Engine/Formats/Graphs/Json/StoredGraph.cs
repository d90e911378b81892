using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>The JSON file's top level: the last stage, and what all stages share. module/Schemas describes it for other readers.</summary>
internal sealed record StoredGraph : StoredStage
{
    public const string FormatName = "CausalDiscovery.Graph";
    public const int CurrentVersion = 1;

    public required string Format { get; init; }

    public required int Version { get; init; }

    public required string[] Variables { get; init; }

    public StoredStage[] EarlierStages { get; init; } = [];

    public int? Rows { get; init; }

    public StoredColumn[] Columns { get; init; } = [];

    public Dictionary<string, string> LeftOut { get; init; } = [];

    public CrossTable[] CrossTables { get; init; } = [];
}

internal record StoredStage
{
    public required GraphStage Stage { get; init; }

    public required StoredEdge[] Edges { get; init; }

    public DiscoveryOptions? Options { get; init; }

    public double? Score { get; init; }

    public StabilityOptions? Stability { get; init; }

    public StoredEdge[] NearMisses { get; init; } = [];

    public StoredChange[] Changes { get; init; } = [];

    public StoredRemovals[] Removals { get; init; } = [];

    /// <summary>The stage's edges had no edge been required, which later steps start from.</summary>
    public StoredStage? WithoutRequiredEdges { get; init; }
}
