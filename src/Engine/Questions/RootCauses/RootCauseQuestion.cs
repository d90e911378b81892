using CausalDiscovery.Data;

namespace CausalDiscovery.Queries;

/// <summary>What to ask about an incident, and what is known beforehand.</summary>
public sealed record RootCauseQuestion
{
    /// <summary>Only what can reach this variable is given.</summary>
    public string? Symptom { get; init; }

    /// <summary>A known map, or a graph that was learned before. Without this or <see cref="Map"/>, one is learned from the baseline.</summary>
    public CausalGraph? Graph { get; init; }

    /// <summary>A known map as a table of pairs, in the columns Caller and Callee, or Cause and Effect. Read it with <see cref="EventOptions.ForTopology"/>.</summary>
    public CategoricalData? Map { get; init; }

    /// <summary>Each root's followers come after it.</summary>
    public bool IncludeFollowers { get; init; }

    /// <summary>Every variable is given: the roots, then the followers, then the rest.</summary>
    public bool All { get; init; }
}
