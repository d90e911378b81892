namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in learning a graph or asking about one.</summary>
internal static class GraphPhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [GraphRemedies.Learn] = "Invoke-CausalDiscovery",
        [GraphRemedies.ToPag] = "ConvertTo-Pag",
        [GraphRemedies.HideVariables] = "ConvertTo-Mag -Hidden",
        [GraphRemedies.WriteAsItIs] = "Export-Pag -AsIs",
        [GraphRemedies.PassTheTable] = "Pass the table with -Data (Import-CategoricalData <file>)",
        [GraphRemedies.AskWhyAbsent] = "Get-CausalEdge -Removed",
        [GraphRemedies.Export] = "Export-Pag, not ConvertTo-Json",
        [GraphRemedies.MeasureStability] = "Measure-EdgeStability",
        [GraphRemedies.GiveTiers] = "Give it with -Knowledge (New-CausalKnowledge -Tier ...)",
        [GraphRemedies.AskForCauses] = "Get-PossibleCause",
        [GraphRemedies.Unroll] = "Export-Pag -Format Pcalg, read back with Import-Pag,",
        [GraphRemedies.RunHere] = "Leave out -Session",
    };
}
