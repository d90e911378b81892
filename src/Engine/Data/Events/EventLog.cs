namespace CausalDiscovery.Data;

/// <summary>Events as numbers: all that learning reads of a log.</summary>
/// <param name="Tracks">For each kind. One may be empty.</param>
/// <param name="Neighbours">For each unit, those next to it, in rising order. Null without a topology.</param>
internal sealed record EventLog(EventTrack[] Tracks, int UnitCount, int[][]? Neighbours)
{
    public long First { get; } = Tracks.Where(track => track.Count > 0).Select(track => track.Ticks.Min()).DefaultIfEmpty().Min();

    public long Last { get; } = Tracks.Where(track => track.Count > 0).Select(track => track.Ticks.Max()).DefaultIfEmpty().Max();
}
