using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>Whether a graph is ancestral and, if not, why.</summary>
public sealed class AncestralCheck
{
    private AncestralCheck(string? reason, IEnumerable<string> cycle) => (Reason, Cycle) = (reason, cycle.ToFixedList());

    /// <summary>Every edge is directed or bidirected, and there is no directed or almost directed cycle.</summary>
    public bool IsAncestral => Reason is null;

    /// <summary>The offending cycle or edge, in plain words. Null if the graph is ancestral.</summary>
    public string? Reason { get; }

    /// <summary>The variables of the offending cycle, along its arrows. Empty if there is none.</summary>
    public IReadOnlyList<string> Cycle { get; }

    /// <inheritdoc/>
    public override string ToString() => Reason ?? "The graph is ancestral.";

    internal static AncestralCheck Of(MixedGraph graph, IReadOnlyList<string> variables)
    {
        if (Cycles.Find(graph) is { } cycle)
        {
            string kind = graph.Between(cycle[^2], cycle[^1]).IsDirected ? "directed" : "almost directed";
            return new($"The graph has the {kind} cycle {PathText.Of(graph, cycle, variables)}.", cycle[..^1].Select(node => variables[node]));
        }

        Edge odd = graph.Edges().Find(edge => !edge.IsDirected && !edge.IsBidirected);
        return new(odd.IsAbsent ? null : $"The edge '{CausalEdge.Of(odd, variables)}' is neither directed nor bidirected.", []);
    }
}
