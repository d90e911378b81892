namespace CausalDiscovery.Evaluation;

/// <summary>A set of variables whose multivariate information is a term of a graph's likelihood (the paper's definition 3).</summary>
public sealed class AcConnectedSubset
{
    internal AcConnectedSubset(IReadOnlyList<string> variables) => Variables = variables;

    /// <summary>The members, in ordinal order.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The number of members.</summary>
    public int Size => Variables.Count;

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", Variables);
}
