using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in a graph's file.</summary>
internal static class GraphFilePhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [GraphFileRemedies.Format] = "-Format",
        [GraphFileRemedies.AllowReplacing] = "leave out -NoClobber",
        [GraphFileRemedies.ReadGraph] = "Import-Pag",
        [GraphFileRemedies.ReadTable] = "Import-CategoricalData",
    };
}
