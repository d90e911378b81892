using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// For each edge of a graph, how much worse the best graph is that lacks it, and the best that has it the other way round.
/// The rivals are the DAGs that annealing chains pass through. A rival differs in many places at once, so each connected patch of
/// differences is charged by itself. One instance serves one chain, and they are merged afterwards.
/// </summary>
internal sealed class RivalGraphs
{
    private readonly MixedGraph _graph;
    private readonly MixedGraph _required;
    private readonly ParentSets[] _sets;
    private readonly Baseline[] _baseline;

    // By the edge's end and the position of its other end among that end's links.
    private readonly double[][] _gapIfAbsent;
    private readonly double[][] _gapIfOutward;

    public RivalGraphs(ScoredGraph graph, MixedGraph required, ParentSets[] sets)
    {
        _graph = graph.Graph;
        _required = required;
        _sets = sets;
        _baseline = [.. Enumerable.Range(0, _graph.Count).Select(node => BaselineOf(graph, node))];
        _gapIfAbsent = Unreached();
        _gapIfOutward = Unreached();
    }

    /// <summary>The least rise in the score at which the pair was seen unlinked. Infinite if it never was.</summary>
    public double GapIfAbsent(int a, int b) => _gapIfAbsent[a][LinkOf(a, b)];

    /// <summary>The same for an edge from the one to the other, where the graph has an arrowhead at the first.</summary>
    public double GapIfDirected(int from, int to) => _gapIfOutward[from][LinkOf(from, to)];

    public void Observe(OrderChain chain)
    {
        var parents = new int[_graph.Count][];
        for (int node = 0; node < parents.Length; node++)
        {
            bool isSame = _baseline[node].Mask == chain.Picked(node);
            parents[node] = isSame ? _baseline[node].Into : _sets[node].Members(chain.Picked(node));
        }

        foreach (int[] patch in Patches.Between(Array.ConvertAll(_baseline, node => node.Into), parents, _graph))
        {
            if (Array.TrueForAll(patch, node => Array.TrueForAll(_required.Parents(node), parents[node].Contains)))
            {
                double gap = Math.Max(0, patch.Sum(node => chain.ScoreOf(node) - _baseline[node].Score));
                Array.ForEach(patch, node => Record(node, parents, gap));
            }
        }
    }

    public void Merge(RivalGraphs other)
    {
        for (int node = 0; node < _graph.Count; node++)
        {
            for (int link = 0; link < _gapIfAbsent[node].Length; link++)
            {
                Lower(ref _gapIfAbsent[node][link], other._gapIfAbsent[node][link]);
                Lower(ref _gapIfOutward[node][link], other._gapIfOutward[node][link]);
            }
        }
    }

    private static void Lower(ref double known, double gap) => known = Math.Min(known, gap);

    private void Record(int node, int[][] parents, double gap)
    {
        foreach (int other in _baseline[node].Into.Where(other => !parents[node].Contains(other)))
        {
            if (parents[other].Contains(node))
            {
                Lower(ref _gapIfOutward[node][LinkOf(node, other)], gap);
            }
            else
            {
                Lower(ref _gapIfAbsent[node][LinkOf(node, other)], gap);
                Lower(ref _gapIfAbsent[other][LinkOf(other, node)], gap);
            }
        }
    }

    // The two ends of a bidirected edge share its cost.
    private Baseline BaselineOf(ScoredGraph graph, int node)
    {
        int[] into = _graph.Neighbours(node, link => link.Near == EdgeMark.Arrow);
        int[] spouses = _graph.Spouses(node);
        double edges = _graph.Parents(node).Sum(_sets[node].EdgeCost) + spouses.Sum(spouse => (_sets[node].EdgeCost(spouse) + ScoredGraph.HiddenCauseCost) / 2);
        long mask = _sets[node].MaskOf(into);
        return new(into, _sets[node].Members(mask).Length == into.Length ? mask : null, graph.TermOf(node) + edges);
    }

    private int LinkOf(int node, int other) => Array.FindIndex(_graph.Links(node), link => link.Node == other);

    private double[][] Unreached() =>
        [.. Enumerable.Range(0, _graph.Count).Select(node => Array.ConvertAll(_graph.Links(node), _ => double.PositiveInfinity))];

    /// <param name="Into">The variable's parents and spouses.</param>
    /// <param name="Mask">The same among its candidates. Null if some are none.</param>
    /// <param name="Score">Its part of the graph's score, counted as the order search counts.</param>
    private sealed record Baseline(int[] Into, long? Mask, double Score);
}
