using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>The PAG of a graph that was learned with knowledge, and which of its marks the data alone would not give.</summary>
internal sealed class KnowledgePag
{
    private readonly MixedGraph _complete;
    private readonly MixedGraph _fromData;
    private readonly Constraints _constraints;
    private readonly Constraints[] _everApplied;
    private readonly ForbiddenPairs? _forbidden;

    private KnowledgePag(CausalGraph graph, MixedGraph complete, Constraints constraints, Constraints[] everApplied, RunContext context)
    {
        (_complete, _constraints, _everApplied) = (complete, constraints, everApplied);
        var mag = new MixedGraph(complete.Count, complete.Edges().FindAll(edge => constraints.AllowsLink(edge.A, edge.B)));
        _forbidden = graph.Data is null ? null : new(mag, Scores.For(graph.Data, context), graph.Options.Complexity, context);
        _fromData = PagRules.PagOf(mag, IsSeparated, context.Cancellation);
        Graph = EquivalentGraphs.SharedMarks(mag, _fromData, constraints, IsSeparated, context);
    }

    public MixedGraph Graph { get; }

    /// <summary>Null if no stage of the graph had knowledge.</summary>
    /// <param name="mag">Obeys the constraints, but for implied edges.</param>
    public static KnowledgePag? Of(CausalGraph graph, MixedGraph mag, Constraints constraints, RunContext context)
    {
        // A link that an earlier stage forbade stays untested, even if other knowledge has taken over since.
        List<Constraints> everApplied = [];
        for (CausalGraph? stage = graph; stage is not null; stage = stage.Previous)
        {
            if (stage.Knowledge is not null && Constraints.Of(stage.Knowledge, graph.Variables) is { IsEmpty: false } applied && !everApplied.Contains(applied))
            {
                everApplied.Add(applied);
            }
        }

        return everApplied.Count == 0 ? null : new(graph, mag, constraints, [.. everApplied], context);
    }

    /// <summary>A mark that knowledge fixes counts as knowledge even where it looks like a collider, since the steps had no choice.</summary>
    public CausalEdge Label(CausalEdge edge, Edge numbered) =>
        edge with { FromMarkIsKnowledge = IsKnowledge(numbered.A, numbered.B), ToMarkIsKnowledge = IsKnowledge(numbered.B, numbered.A) };

    private bool IsKnowledge(int node, int other) =>
        _constraints.KnownMark(node, other) != EdgeMark.None || Graph.MarkAt(node, other) != _fromData.MarkAt(node, other);

    // A forbidden pair counts only if the data separates it, and not by a variable that the graph makes a collider between the two.
    private bool IsSeparated(int x, int y) =>
        Array.TrueForAll(_everApplied, constraints => constraints.AllowsLink(x, y))
        || (!_complete.Adjacent(x, y) && _forbidden?.SeparatingSet(x, y) is { } given
            && !Array.Exists(given, z => _complete.MarkAt(z, x) == EdgeMark.Arrow && _complete.MarkAt(z, y) == EdgeMark.Arrow));
}
