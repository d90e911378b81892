using System.Text.Json;

namespace CausalDiscovery.Formats;

/// <summary>An edge's trend as JSON holds it: one list for each of the points' properties.</summary>
internal sealed record StoredTrend
{
    public required string Cause { get; init; }

    public required string Effect { get; init; }

    public string? EffectLevel { get; init; }

    public required string[] HeldFixed { get; init; }

    public required string Kind { get; init; }

    public double? Threshold { get; init; }

    public bool? IsReversed { get; init; }

    public required string Summary { get; init; }

    /// <summary>Null if the cause is a category.</summary>
    public double[]? Values { get; init; }

    /// <summary>Null if the cause is a number.</summary>
    public string[]? Levels { get; init; }

    public required double[] Estimates { get; init; }

    public required double[] Observed { get; init; }

    public static StoredTrend Of(EdgeTrend trend)
    {
        bool isByNumber = trend.Points.All(point => point.Value is not null);
        return new()
        {
            Cause = trend.Cause,
            Effect = trend.Effect,
            EffectLevel = trend.EffectLevel,
            HeldFixed = [.. trend.HeldFixed],
            Kind = trend.Kind.ToString(),
            Threshold = trend.Threshold,
            IsReversed = trend.IsReversed ? true : null,
            Summary = trend.Summary,
            Values = isByNumber ? [.. trend.Points.Select(point => point.Value!.Value)] : null,
            Levels = isByNumber ? null : [.. trend.Points.Select(point => point.Level!)],
            Estimates = [.. trend.Points.Select(point => point.Estimate)],
            Observed = [.. trend.Points.Select(point => point.Observed)],
        };
    }

    public EdgeTrend ToTrend()
    {
        bool hasOneAxis = (Values is null) != (Levels is null);
        if (!hasOneAxis || (Values?.Length ?? Levels!.Length) != Estimates.Length || Observed.Length != Estimates.Length)
        {
            throw new JsonException($"the lists in the trend of '{Effect}' with '{Cause}' do not fit one another.");
        }

        if (Estimates.Length < 2 || !Estimates.Concat(Observed).Concat(Values ?? []).All(double.IsFinite) || HeldFixed.Concat(Levels ?? []).Contains(null))
        {
            throw new JsonException($"the trend of '{Effect}' with '{Cause}' needs two or more points, with no value missing.");
        }

        if (!Enum.GetNames<TrendKind>().Contains(Kind))
        {
            throw new JsonException($"the trend of '{Effect}' with '{Cause}' has the unknown kind '{Kind}'.");
        }

        return new()
        {
            Cause = Cause,
            Effect = Effect,
            EffectLevel = EffectLevel,
            HeldFixed = HeldFixed,
            Kind = Enum.Parse<TrendKind>(Kind),
            Threshold = Threshold,
            IsReversed = IsReversed ?? false,
            Summary = Summary,
            Points = [.. Estimates.Select((estimate, index) =>
                new TrendPoint { Value = Values?[index], Level = Levels?[index], Estimate = estimate, Observed = Observed[index] })],
        };
    }
}
