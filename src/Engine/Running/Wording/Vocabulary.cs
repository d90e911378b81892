namespace CausalDiscovery;

/// <summary>How a host names options and ways out.</summary>
internal class Vocabulary
{
    /// <summary>The engine's own words, which name its types and properties.</summary>
    public static Vocabulary Engine { get; } = new();

    public virtual string Say(Term term) => term.ToString();
}
