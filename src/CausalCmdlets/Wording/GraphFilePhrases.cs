namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in a graph's file.</summary>
internal static class GraphFilePhrases
{
    public static Dictionary<Term, string> All { get; } = [];
}
