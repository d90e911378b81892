namespace CausalDiscovery.Information;

/// <summary>Subsets of a small set, numbered by bits.</summary>
internal static class Subsets
{
    /// <summary>The items at the places whose bits are set in <paramref name="members"/>.</summary>
    public static int[] Of(int[] set, int members) => [.. set.Where((_, place) => (members & (1 << place)) != 0)];
}
