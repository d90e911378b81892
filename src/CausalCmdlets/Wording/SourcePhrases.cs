namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in a table's source.</summary>
internal static class SourcePhrases
{
    public static Dictionary<Term, string> All { get; } = [];
}
