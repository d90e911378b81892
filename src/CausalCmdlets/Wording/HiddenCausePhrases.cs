namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways to ask about hidden causes.</summary>
internal static class HiddenCausePhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [HiddenCauseRemedies.Describe] = "Get-HiddenCause",
    };
}
