namespace CausalDiscovery.Evaluation;

/// <summary>One variable of a Bayesian network.</summary>
public sealed class NetworkNode
{
    internal NetworkNode(string name, string[] levels, string[] parents, double[] probabilities) =>
        (Name, Levels, Parents, Probabilities) = (name, levels.ToFixedList(), parents.ToFixedList(), new FixedList<double>(probabilities));

    /// <summary>The variable's name.</summary>
    public string Name { get; }

    /// <summary>Its values.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>Its direct causes.</summary>
    public IReadOnlyList<string> Parents { get; }

    /// <summary>A probability for each level, for one combination of the parents' levels after another. The last parent changes fastest.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
