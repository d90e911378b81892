namespace CausalDiscovery;

/// <summary>One point of an <see cref="EdgeTrend"/>, in the columns' own units.</summary>
public sealed record TrendPoint
{
    internal TrendPoint()
    {
    }

    /// <summary>The cause's number, or null if the cause is a category.</summary>
    public double? Value { get; internal init; }

    /// <summary>The cause's level, or null if the cause is a number.</summary>
    public string? Level { get; internal init; }

    /// <summary>The effect's mean, or the chance of <see cref="EdgeTrend.EffectLevel"/>, with its other causes held fixed.</summary>
    public double Estimate { get; internal init; }

    /// <summary>The same with nothing held fixed.</summary>
    public double Observed { get; internal init; }
}
