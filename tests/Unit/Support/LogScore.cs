using CausalDiscovery.Graphs;

namespace CausalDiscovery.Tests;

/// <summary>
/// Counts a graph's claims against the true pairs of cause and effect. An edge names its own pair, and o-o names both ways round.
/// Between kinds that share an unlogged trigger, an edge that allows for one is true and names no pair.
/// </summary>
internal sealed class LogScore
{
    private int _true;
    private int _named;
    private int _right;

    /// <summary>Every edge seen, with whether its statement is true.</summary>
    public List<(CausalEdge Edge, bool IsTrue)> Claims { get; } = [];

    public double Precision => (double)_right / _named;

    public double Recall => (double)_right / _true;

    public double F => 2.0 * _right / (_named + _true);

    public LogScore Add(CausalGraph graph, IEnumerable<(string, string)> truth, IEnumerable<(string, string)> confounded)
    {
        HashSet<(string, string)> causes = [.. truth];
        HashSet<(string, string)> shared = [.. confounded];
        _true += causes.Count;
        foreach (CausalEdge edge in graph.Edges)
        {
            (string, string)[] pairs = edge.ToMark == EdgeMark.Arrow ? [(edge.From, edge.To)] : [(edge.From, edge.To), (edge.To, edge.From)];
            int right = pairs.Count(causes.Contains);
            bool isSharedTrigger = right == 0 && edge.FromMark != EdgeMark.Tail && shared.Contains(pairs[0]);
            _named += isSharedTrigger ? 0 : pairs.Length;
            _right += right;
            Claims.Add((edge, right > 0 || isSharedTrigger));
        }

        return this;
    }

    /// <summary>Such as "95 of 100": how many of the chosen claims are true.</summary>
    public string TrueOf(Func<CausalEdge, bool> isChosen) =>
        FormattableString.Invariant($"{Claims.Count(claim => isChosen(claim.Edge) && claim.IsTrue):N0} of {Claims.Count(claim => isChosen(claim.Edge)):N0}");
}
