using CausalDiscovery.Graphs;

namespace CausalDiscovery.Queries;

/// <summary>A graph without time.</summary>
internal sealed class TimelessGraph : EffectGraph
{
    private readonly CausalGraph _graph;
    private readonly TrustedMarks _marks;

    public TimelessGraph(CausalGraph graph, int[] contextual, int[] unmeasured, RunContext context)
    {
        _graph = graph;
        TrustedMarks marks = TrustedMarks.Of(graph, unmeasured, context);
        foreach (int node in contextual)
        {
            if (marks.Graph.Neighbours(node, link => link.Near == EdgeMark.Arrow) is [var other, ..])
            {
                throw HasCause(CausalEdge.Of(marks.Stated.Between(other, node), graph.Variables), graph.Variables[node]);
            }
        }

        _marks = marks.WithContextual(contextual);
    }

    public override Identification Identify(int[] causes, int effect, int step, int[]? adjustFor, RunContext context)
    {
        if (adjustFor is null)
        {
            Identification found = Identification.Of(_marks, causes, effect, (a, b) => _graph.EdgeBetween(a, b)?.Strength ?? 0, context);
            return found.IsIdentified ? found : found with { SharedHiddenCause = SharedHiddenCause(causes, effect)?.Name };
        }

        int[] reaching = new AdjustmentCriterion(_marks, causes, effect).Causes;
        return reaching.Length == 0 ? Identification.By(Adjustment.NoEffect) : Identification.By(new(reaching, adjustFor));
    }

    public override bool IsSureCause(int cause, int other) => _marks.Graph.Descendants(cause).Contains(other);

    private HiddenCause? SharedHiddenCause(int[] causes, int effect) => _graph.HiddenCauses.FirstOrDefault(hidden =>
        hidden.IsFirm == true && hidden.Variables.Contains(_graph.Variables[effect]) && causes.Named(_graph.Variables).Any(hidden.Variables.Contains));
}
