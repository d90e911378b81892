using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>The paper's table 1: the scores of X --> Y, X &lt;-- Y and X &lt;-> Y, all on the same rows. Lower is better.</summary>
/// <param name="OffersBidirected">Each end has a parent or spouse that the other lacks.</param>
internal readonly record struct OrientationScores(double Forward, double Backward, double Bidirected, bool OffersBidirected)
{
    /// <summary>A variable's parents and spouses, other than the edge's other end.</summary>
    public static int[] Given(MixedGraph graph, int node, int other) =>
        graph.Neighbours(node, link => link.Near == EdgeMark.Arrow && link.Node != other);

    public static OrientationScores Of(Scores scores, MixedGraph graph, int x, int y, Complexity complexity) =>
        Of(scores, x, y, Given(graph, x, y), Given(graph, y, x), complexity);

    /// <param name="a">X's parents and spouses other than Y.</param>
    /// <param name="b">Y's other than X.</param>
    public static OrientationScores Of(Scores scores, int x, int y, int[] a, int[] b, Complexity complexity)
    {
        int[] both = [.. a, .. Array.FindAll(b, node => !a.AsSpan().Contains(node))];
        RowScope rows = scores.CompleteIn(both, x, y);

        // Equations 35 and 36, with the mean of their two costs, so that equivalent directions score alike (see equation 37).
        double directedCost = (rows.Cost(x, y, a, complexity) + rows.Cost(y, x, b, complexity)) / 2;
        return new(
            Forward: directedCost - rows.Information(x, y, b),
            Backward: directedCost - rows.Information(x, y, a),
            Bidirected: -rows.Regularized(x, y, both, complexity),
            OffersBidirected: both.Length > a.Length && both.Length > b.Length);
    }

    /// <summary>The score of an edge whose A is X.</summary>
    public double For(Edge edge) => edge switch
    {
        { IsBidirected: true } => Bidirected,
        { AtB: EdgeMark.Arrow } => Forward,
        _ => Backward,
    };
}
