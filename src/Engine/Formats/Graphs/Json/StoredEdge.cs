using System.Text.Json;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>An edge as JSON holds it.</summary>
internal sealed record StoredEdge
{
    public required string From { get; init; }

    public required string Type { get; init; }

    public required string To { get; init; }

    public int? Lag { get; init; }

    public double? DelaySeconds { get; init; }

    public double? Share { get; init; }

    /// <summary>For other readers. It follows from <see cref="Support"/>.</summary>
    public double? Confidence { get; init; }

    public StoredSupport? Support { get; init; }

    public double? Strength { get; init; }

    public double? Information { get; init; }

    public int? Rows { get; init; }

    public StoredAssociation? Association { get; init; }

    public StoredTrend? Trend { get; init; }

    public double? FromProbability { get; init; }

    public double? ToProbability { get; init; }

    public bool? IsImplied { get; init; }

    public bool? FromMarkIsKnowledge { get; init; }

    public bool? ToMarkIsKnowledge { get; init; }

    public double? Stability { get; init; }

    public Dictionary<string, double>? TypeShares { get; init; }

    public static StoredEdge Of(CausalEdge edge) => new()
    {
        From = edge.From,
        Type = edge.Type,
        To = edge.To,
        Lag = edge.Lag == 0 ? null : edge.Lag,
        DelaySeconds = edge.Delay?.TotalSeconds,
        Share = edge.Share,
        Confidence = edge.Confidence,
        Support = edge.Support is null ? null : StoredSupport.Of(edge.Support, edge.Type),
        Strength = edge.Strength,
        Information = edge.Information,
        Rows = edge.Rows,
        Association = edge.Association is { } pair ? new() { FromLevel = pair.FromLevel, ToLevel = pair.ToLevel, Rows = pair.Rows, Lift = pair.Lift } : null,
        Trend = edge.Trend is null ? null : StoredTrend.Of(edge.Trend),
        FromProbability = edge.FromProbability,
        ToProbability = edge.ToProbability,
        IsImplied = edge.IsImplied ? true : null,
        FromMarkIsKnowledge = edge.FromMarkIsKnowledge ? true : null,
        ToMarkIsKnowledge = edge.ToMarkIsKnowledge ? true : null,
        Stability = edge.Stability,
        TypeShares = edge.TypeShares?.ToDictionary(),
    };

    /// <summary>From nothing to some 300 years, so that the delays along a path can be added up.</summary>
    public static bool IsDelay(double seconds) => seconds is >= 0 and <= 1e10;

    public static TimeSpan ToDelay(double seconds) => TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    public CausalEdge ToEdge() => !EdgeSymbol.TryParse(Type, out EdgeMark left, out EdgeMark right)
        ? throw new JsonException($"'{Type}', between '{From}' and '{To}', is no type of edge.")
        : Strength is not (null or (>= 0 and <= 1)) || Share is not (null or (>= 0 and <= 1)) || Stability is not (null or (>= 0 and <= 1))
        ? throw new JsonException($"the strength, share or stability of '{From} {Type} {To}' is not from 0 to 1.")
        : !IsDelay(DelaySeconds ?? 0)
        ? throw new JsonException($"the delay of '{From} {Type} {To}' is negative or too long.")
        : new(From, left, right, To)
        {
            Lag = Lag ?? 0,
            Delay = DelaySeconds is { } seconds ? ToDelay(seconds) : null,
            Share = Share,
            Support = Support?.ToSupport(Type),
            Strength = Strength,
            Information = Information,
            Rows = Rows,
            Association = Association is { } pair ? new(From, pair.FromLevel, To, pair.ToLevel, pair.Rows, pair.Lift) : null,
            Trend = Trend?.ToTrend(),
            FromProbability = FromProbability,
            ToProbability = ToProbability,
            IsImplied = IsImplied ?? false,
            FromMarkIsKnowledge = FromMarkIsKnowledge ?? false,
            ToMarkIsKnowledge = ToMarkIsKnowledge ?? false,
            Stability = Stability,
            TypeShares = TypeShares,
        };
}

internal sealed record StoredAssociation
{
    public required string FromLevel { get; init; }

    public required string ToLevel { get; init; }

    public required int Rows { get; init; }

    public required double Lift { get; init; }
}
