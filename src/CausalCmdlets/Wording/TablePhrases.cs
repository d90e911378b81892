using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in a table's layout or columns.</summary>
internal static class TablePhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [ImportSettings.HasHeader] = "-HasHeader",
        [ImportSettings.NoHeader] = "-NoHeader",
        [ImportSettings.IgnoreCase] = "-CaseSensitive:$false",
        [ImportSettings.ExampleCuts] = "-Cuts @{ Age = 17, 64 }",
    };
}
