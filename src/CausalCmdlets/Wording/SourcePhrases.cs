using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in a table's source.</summary>
internal static class SourcePhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [SourceRemedies.PassRows] = "pipe its rows as objects to ConvertTo-CategoricalData",
        [SourceRemedies.ReadEventLog] = "Get-WinEvent -Path FILE, and pipe them in",
        [SourceRemedies.ReadKnowledge] = "Import-CausalKnowledge",
        [SourceRemedies.Combine] = "-Combine",
        [SourceRemedies.SourceColumn] = "-SourceColumn",
    };
}
