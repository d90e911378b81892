namespace CausalDiscovery.Information;

/// <summary>Subsets of a small set, numbered by bits.</summary>
internal static class Subsets
{
    public static int[] Of(int[] set, int members) => [.. set.Where((_, place) => (members & (1 << place)) != 0)];
}
