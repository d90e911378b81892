using CausalDiscovery.Graphs;

namespace CausalDiscovery.Queries;

/// <summary>What a graph says of how to work an effect out.</summary>
/// <param name="Adjustments">One if the effect is identified, else those of the graphs that remain. None if no adjustment will do in a graph that is the whole truth.</param>
internal sealed record Identification(IReadOnlyList<Adjustment> Adjustments, bool IsIdentified)
{
    public bool IsNoEffect => IsIdentified && Adjustments[0].IsNoEffect;

    /// <summary>Where it is not identified: what may drive both cause and effect.</summary>
    public int[] LikelyConfounders { get; init; } = [];

    /// <summary>Where it is not identified: variables that may be set from outside, and would settle it if they were.</summary>
    public int[] SettlingContext { get; init; } = [];

    /// <summary>Where it is not identified: no firm arrow points at the causes, so a user may know better than the likely confounders suggest.</summary>
    public bool MayBeContextual { get; init; }

    /// <summary>Where it is not identified: the name of a firm hidden cause of both a cause and the effect, which no adjustment can make up for.</summary>
    public string? SharedHiddenCause { get; init; }

    public static Identification By(Adjustment adjustment) => new([adjustment], IsIdentified: true);

    /// <param name="strength">Ranks the edge between two variables.</param>
    public static Identification Of(TrustedMarks marks, int[] causes, int effect, Func<int, int, double> strength, RunContext context)
    {
        var criterion = new AdjustmentCriterion(marks, causes, effect);
        if (criterion.Find() is { } adjustment)
        {
            return By(adjustment);
        }

        if (marks.IsWholeTruth)
        {
            return new([], IsIdentified: false);
        }

        var remaining = new RemainingGraphs(marks, criterion.Causes, effect);
        List<Adjustment> adjustments = remaining.Adjustments(strength, context);
        int[] confounders = remaining.LikelyConfounders;

        // Where something seems to drive the cause, knowledge of that is offered first.
        IEnumerable<int[]> contexts = confounders.Length == 0 ? [criterion.Causes] : confounders.Select(confounder => new[] { confounder });
        return new(adjustments, IsIdentified: false)
        {
            LikelyConfounders = confounders,
            SettlingContext = contexts.FirstOrDefault(nodes => Settles(nodes, marks.Stated)) ?? [],
            MayBeContextual = Settles(causes, marks.Graph),
        };

        bool Settles(int[] nodes, MixedGraph graph) => Array.TrueForAll(nodes, node => graph.Neighbours(node, link => link.Near == EdgeMark.Arrow).Length == 0)
            && new AdjustmentCriterion(marks.WithContextual(nodes), causes, effect).Find() is not null;
    }
}
