namespace CausalDiscovery;

/// <summary>One state of a hidden cause.</summary>
public sealed record HiddenState
{
    internal HiddenState(string name, double share, string description)
    {
        Name = name;
        Share = share;
        Description = description;
    }

    /// <summary>A letter, or for a quantity "high" or "low".</summary>
    public string Name { get; }

    /// <summary>From 0 to 1: the share of the rows that are in it.</summary>
    public double Share { get; }

    /// <summary>Such as "in 30% of rows all six tend to be bad".</summary>
    public string Description { get; }

    /// <summary>For each variable, the share of this state's rows at each of its levels or bins. A later fit knows the state again by these.</summary>
    internal IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Profile { get; init; } = FixedMap<IReadOnlyDictionary<string, double>>.None;

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Description}";
}
