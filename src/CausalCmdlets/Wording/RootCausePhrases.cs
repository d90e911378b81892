using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways to ask about root causes.</summary>
internal static class RootCausePhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [RootCauseRemedies.GiveTable] = "the table as -Baseline, and the graph as -Graph",
    };
}
