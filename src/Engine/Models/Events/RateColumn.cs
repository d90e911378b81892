namespace CausalDiscovery.Models;

/// <summary>One part of an event's rate, up to its weight.</summary>
/// <param name="Values">Its value at each of the effect's events.</param>
/// <param name="Exposure">Its integral over all time and units.</param>
internal sealed record RateColumn(float[] Values, double Exposure)
{
    public bool IsEmpty => Exposure <= 0 || !Values.AsSpan().ContainsAnyExcept(0);
}
