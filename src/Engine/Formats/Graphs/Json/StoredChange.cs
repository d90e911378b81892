namespace CausalDiscovery.Formats;

/// <summary>A change as JSON holds it.</summary>
internal sealed record StoredChange
{
    public required GraphStage Stage { get; init; }

    public required string From { get; init; }

    public required string To { get; init; }

    public int? Lag { get; init; }

    public string? Before { get; init; }

    public string? After { get; init; }

    public required string Reason { get; init; }

    public double? Score { get; init; }

    public Dictionary<string, double>? Scores { get; init; }

    public IReadOnlyList<string>? SeparatingSet { get; init; }

    public IReadOnlyList<StoredContribution>? Contributions { get; init; }

    public static StoredChange Of(GraphChange change) => new()
    {
        Stage = change.Stage,
        From = change.From,
        To = change.To,
        Lag = change.Lag == 0 ? null : change.Lag,
        Before = change.Before,
        After = change.After,
        Reason = change.Reason,
        Score = change.Score,
        Scores = change.Scores.Count > 0 ? change.Scores.ToDictionary() : null,
        SeparatingSet = change.SeparatingSet.Count > 0 ? change.SeparatingSet : null,
        Contributions = change.Contributions.Count > 0 ? [.. change.Contributions.Select(StoredContribution.Of)] : null,
    };

    public GraphChange ToChange() => new(Stage, From, To, Before, After, Reason)
    {
        Lag = Lag ?? 0,
        Score = Score,
        Scores = Scores ?? [],
        SeparatingSet = SeparatingSet ?? [],
        Contributions = [.. (Contributions ?? []).Select(part => new Contribution(part.Variable, part.Information))],
    };
}

internal sealed record StoredContribution(string Variable, double Information)
{
    public static StoredContribution Of(Contribution part) => new(part.Variable, part.Information);
}
