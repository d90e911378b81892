using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>The edges that need a line: those of one graph, or of all its stages.</summary>
internal sealed class DrawnEdges(IReadOnlyList<CausalGraph> stages)
{
    public MixedGraph Pairs { get; } = new(stages[^1].Variables.Count, stages.SelectMany(stage => stage.Structure.Edges()));

    /// <summary>The lines carry labels, and need room for them.</summary>
    public bool HasTime => stages[^1].HasTime;

    /// <summary>The variable stands for a hidden cause.</summary>
    public bool IsHidden(string variable) => stages[^1].HiddenCauseNamed(variable) is not null;

    /// <summary>One for each line between a linked pair: see <see cref="EdgePlace"/>.</summary>
    public int[] Slots(int a, int b) => HasTime ? [.. Between(a, b).Select(edge => edge.Place.Slot).Distinct().Order()] : [0];

    /// <summary>The line's edge at the last stage that has one.</summary>
    public CausalEdge EdgeOf(Line line) => Between(line.Start.Node, line.End.Node).Last(edge => edge.Place.Slot == line.Slot);

    private IEnumerable<CausalEdge> Between(int a, int b) => stages.SelectMany(stage => stage.EdgeSet.AllBetween(a, b));
}
