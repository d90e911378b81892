namespace CausalDiscovery.Cmdlets;

/// <summary>Puts the engine's ways out in terms of cmdlets and parameters.</summary>
internal sealed class PowerShellVocabulary : Vocabulary
{
    private static readonly Dictionary<Term, string> Phrases = new(
    [
        .. TablePhrases.All,
        .. SourcePhrases.All,
        .. SeriesPhrases.All,
        .. EventPhrases.All,
        .. GraphPhrases.All,
        .. EffectPhrases.All,
        .. RootCausePhrases.All,
        .. HiddenCausePhrases.All,
        .. GraphFilePhrases.All,
    ]);

    public static PowerShellVocabulary Instance { get; } = new();

    /// <summary>A setting without a phrase of its own is the parameter of the same name.</summary>
    public override string Say(Term term) => Phrases.GetValueOrDefault(term) ?? term switch
    {
        Setting { Value: null } setting => $"-{setting.Name}",
        Setting setting => $"-{setting.Name} {setting.Value}",
        Queries.NamesSetting setting => EffectPhrases.Of(setting),
        _ => base.Say(term),
    };
}
