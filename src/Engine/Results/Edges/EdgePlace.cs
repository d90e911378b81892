namespace CausalDiscovery;

/// <summary>Where in a graph an edge lies. A graph has at most one edge in each place.</summary>
/// <param name="Low">The variable that comes first by name.</param>
/// <param name="High">The other.</param>
/// <param name="Slot">0 where no time passes. Each lag has two more: one from <paramref name="Low"/>, and then one from <paramref name="High"/>.</param>
internal readonly record struct EdgePlace(string Low, string High, int Slot)
{
    public static EdgePlace Of(string from, string to, int lag, bool isDelayed)
    {
        bool startsLow = string.CompareOrdinal(from, to) <= 0;
        int slot = isDelayed ? (2 * lag) + (startsLow ? 1 : 2) : 0;
        return startsLow ? new(from, to, slot) : new(to, from, slot);
    }
}
