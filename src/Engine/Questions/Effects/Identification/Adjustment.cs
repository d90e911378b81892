namespace CausalDiscovery.Queries;

/// <summary>One way to work an effect out from the rows. Variables are in rising order.</summary>
/// <param name="Causes">Those of the set variables that reach the effect. With none, there is no effect.</param>
/// <param name="Given">The variables to adjust for.</param>
internal sealed record Adjustment(int[] Causes, int[] Given)
{
    public static Adjustment NoEffect { get; } = new([], []);

    public bool IsNoEffect => Causes.Length == 0;

    public bool Equals(Adjustment? other) => other is not null && Causes.SequenceEqual(other.Causes) && Given.SequenceEqual(other.Given);

    public override int GetHashCode() => Causes.Append(-1).Concat(Given).Aggregate(0, HashCode.Combine);
}
