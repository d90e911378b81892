namespace CausalDiscovery.Formats;

/// <summary>
/// The JSON file's top level: the last stage, and what all stages share. module/Schemas describes it for other readers.
/// Version 2 is open: a reader passes over members that it does not know. Version 1 has some of its members, and is read alike.
/// </summary>
internal sealed record StoredGraph : StoredStage
{
    public const string FormatName = "CausalDiscovery.Graph";
    public const int CurrentVersion = 2;

    /// <summary>In <see cref="Requires"/>: edges may have lags and delays, form loops, and join a pair more than once.</summary>
    public const string Time = "time";

    public required string Format { get; init; }

    public required int Version { get; init; }

    /// <summary>Names what the file holds that would be misread if it were passed over.</summary>
    public string[] Requires { get; init; } = [];

    public required string[] Variables { get; init; }

    public StoredStage[] EarlierStages { get; init; } = [];

    public string? Source { get; init; }

    public int? Rows { get; init; }

    public StoredColumn[] Columns { get; init; } = [];

    public Dictionary<string, string> LeftOut { get; init; } = [];

    public StoredCrossTable[] CrossTables { get; init; } = [];

    public StoredEvents? Events { get; init; }

    public StoredRise[] RateRises { get; init; } = [];
}

internal record StoredStage
{
    public required GraphStage Stage { get; init; }

    public required StoredEdge[] Edges { get; init; }

    /// <summary>The lagged edges from variables to themselves.</summary>
    public StoredEdge[] OwnPast { get; init; } = [];

    public StoredOptions? Options { get; init; }

    public double? Score { get; init; }

    public StoredOptions? Stability { get; init; }

    public string[][] Duplicates { get; init; } = [];

    public StoredHiddenCause[] HiddenCauses { get; init; } = [];

    public StoredEdge[] NearMisses { get; init; } = [];

    public StoredChange[] Changes { get; init; } = [];

    public StoredRemovals[] Removals { get; init; } = [];

    /// <summary>The stage's edges had no edge been required, which later steps start from.</summary>
    public StoredStage? WithoutRequiredEdges { get; init; }
}
