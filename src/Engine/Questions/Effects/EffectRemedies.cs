namespace CausalDiscovery.Queries;

/// <summary>The ways to change a question about an effect.</summary>
internal static class EffectRemedies
{
    public static readonly Remedy Measure = new("EffectQueries.Measure");
    public static readonly Remedy Cause = new("EffectQuestion.Causes");
    public static readonly Remedy Value = new("EffectQuestion.Values");
    public static readonly Remedy ValuesByCause = new("EffectQuestion.ValuesByCause");
    public static readonly Remedy LearnWithContextual = new("CausalKnowledge.Contextual");
}

/// <summary>An option with names for its value, which a host writes so that it can be pasted.</summary>
internal sealed record NamesSetting(string Name, IReadOnlyList<string> Values) : Term
{
    public override string ToString() => $"{Name} = [{string.Join(", ", Values)}]";
}
