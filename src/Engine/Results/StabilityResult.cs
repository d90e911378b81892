using CausalDiscovery.Learning;

namespace CausalDiscovery;

/// <summary>What resampling found, beyond the shares on the graph's own edges.</summary>
internal sealed class StabilityResult(StabilityOptions options, IEnumerable<CausalEdge> nearMisses)
{
    public StabilityOptions Options => options;

    /// <summary>Edges that replicates found and the graph lacks, the most stable first.</summary>
    public IReadOnlyList<CausalEdge> NearMisses { get; } = nearMisses
        .OrderByDescending(edge => edge.Stability)
        .ThenBy(edge => edge.From, StringComparer.Ordinal)
        .ThenBy(edge => edge.To, StringComparer.Ordinal)
        .ToFixedList();
}
