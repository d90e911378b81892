using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways to change a question about an effect.</summary>
internal static class EffectPhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [EffectRemedies.Measure] = "Measure-CausalEffect",
        [EffectRemedies.Cause] = "-Cause",
        [EffectRemedies.Value] = "-Value",
        [EffectRemedies.ValuesByCause] = "-Value @{ Name = 'level'; Other = 1, 2 }",
        [EffectRemedies.LearnWithContextual] = "-Knowledge (New-CausalKnowledge -Contextual ...)",
    };

    public static string Of(NamesSetting setting) =>
        $"-{setting.Name} {(setting.Values.Count == 0 ? "@()" : string.Join(", ", setting.Values.Select(VariableNameCompleter.Quote)))}";
}
