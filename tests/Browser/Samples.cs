using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.BrowserTests;

internal static class Samples
{
    private static readonly Lazy<CausalGraph> Learned = new(() => Discovery.Learn(TableReader.Read(Path.Combine(AppContext.BaseDirectory, "incidents.csv"))));

    /// <summary>By the default method.</summary>
    public static CausalGraph Incidents => Learned.Value;
}
