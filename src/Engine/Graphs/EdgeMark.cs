namespace CausalDiscovery.Graphs;

/// <summary>What one end of an edge says of the variable at that end.</summary>
public enum EdgeMark
{
    /// <summary>There is no edge.</summary>
    None,

    /// <summary>This variable is a cause of the other.</summary>
    Tail,

    /// <summary>This variable is not a cause of the other.</summary>
    Arrow,

    /// <summary>It may or may not be a cause of the other.</summary>
    Circle,
}
