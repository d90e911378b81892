using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in reading a table as a series.</summary>
internal static class SeriesPhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [SeriesRemedies.Convert] = "ConvertTo-TimeSeries",
        [SeriesRemedies.NoCounters] = "-Counter @()",
    };
}
