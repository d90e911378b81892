using System.Text.Json;
using CausalDiscovery.Models;

namespace CausalDiscovery.Formats;

/// <summary>What JSON holds of a log, but for the rises, which have a line each.</summary>
internal sealed record StoredEvents
{
    public required int Count { get; init; }

    public string? Source { get; init; }

    public required Dictionary<string, double> BasePerHour { get; init; }

    public static StoredEvents? Of(EventRates? rates) =>
        rates is null ? null : new() { Count = rates.Count, Source = rates.Source, BasePerHour = rates.BasePerHour.ToDictionary() };

    public EventRates ToRates(StoredRise[] rises) => BasePerHour.Values.All(StoredRise.IsRate)
        ? new(Count, Source, BasePerHour, Array.ConvertAll(rises, rise => rise.ToRise()))
        : throw new JsonException("a base rate of the events is not a number above 0.");
}

/// <summary>A <see cref="RateRise"/> as JSON holds it.</summary>
internal sealed record StoredRise
{
    private const double MillisecondsPerSecond = 1000;

    public required string Cause { get; init; }

    public required string Effect { get; init; }

    public required Channel Channel { get; init; }

    public required double FromSeconds { get; init; }

    public required double ToSeconds { get; init; }

    public required double PerHour { get; init; }

    public static bool IsRate(double rate) => rate is > 0 and < 1e30;

    public static StoredRise Of(RateRise rise) => new()
    {
        Cause = rise.Cause,
        Effect = rise.Effect,
        Channel = rise.Channel,
        FromSeconds = rise.Start / MillisecondsPerSecond,
        ToSeconds = rise.End / MillisecondsPerSecond,
        PerHour = rise.PerHour,
    };

    public RateRise ToRise() => StoredEdge.IsDelay(FromSeconds) && StoredEdge.IsDelay(ToSeconds) && FromSeconds < ToSeconds && IsRate(PerHour)
        ? new(Cause, Effect, Channel, Milliseconds(FromSeconds), Milliseconds(ToSeconds), PerHour)
        : throw new JsonException($"a rise of the rate of '{Effect}' after '{Cause}' has no window of delays, or no rate above 0.");

    private static long Milliseconds(double seconds) => (long)Math.Round(seconds * MillisecondsPerSecond);
}
