namespace CausalDiscovery;

/// <summary>A part of a <see cref="Message"/> that each host words in its own way. Its own text is for a .NET caller.</summary>
internal abstract record Term;

/// <summary>An option or argument, by the name of its property, with the value to give it if that matters.</summary>
internal sealed record Setting(string Name, string? Value = null) : Term
{
    public override string ToString() => Value is null ? Name : $"{Name} = {Value}";
}

/// <summary>A way out that takes more than a setting. Each is a static field of a class whose name ends in Remedies.</summary>
internal sealed record Remedy(string Text) : Term
{
    public override string ToString() => Text;
}
