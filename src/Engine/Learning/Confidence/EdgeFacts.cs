namespace CausalDiscovery.Learning;

/// <summary>What was measured of one edge of a PAG. Scores are in nats, and may be infinite where no other graph was found.</summary>
internal sealed record EdgeFacts
{
    /// <summary>How much worse the best graph without the edge is.</summary>
    public required double WithoutIt { get; init; }

    /// <summary>How much worse the best graph is in which one of its arrowheads is a tail.</summary>
    public required double Turned { get; init; }

    /// <summary>How much worse the graph is with a hidden cause in the edge's place.</summary>
    public required double AsHiddenCause { get; init; }

    /// <summary>The witness for its weaker arrowhead.</summary>
    public required double HeadWitness { get; init; }

    public required double TailWitness { get; init; }

    /// <summary>The pair's own information, beyond chance.</summary>
    public required double Tie { get; init; }

    /// <summary>What the pair's model fits by chance, which grows with their levels.</summary>
    public required double Chance { get; init; }

    /// <summary>The number of variables that are linked to both its ends.</summary>
    public required int Triangles { get; init; }

    public required bool HasNumber { get; init; }

    /// <summary>How well a sparse graph describes the whole table, from 0 to 1: see <see cref="EdgeAssessment"/>.</summary>
    public required double Soundness { get; init; }
}
