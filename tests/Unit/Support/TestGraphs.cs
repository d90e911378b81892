using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

internal static class TestGraphs
{
    /// <summary>From edges without inner spaces, such as "A-->B Co->B", over names of one character.</summary>
    public static CausalGraph Parse(string edges, string lone = "") => CausalGraph.Parse(
        edges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(edge => $"{edge[0]} {edge[1..4]} {edge[4..]}"),
        lone.Select(name => name.ToString()));

    public static string[] Text(this CausalGraph graph) => [.. graph.Edges.Select(edge => edge.ToString())];

    public static CausalGraph Knowing(this CausalGraph graph, CausalKnowledge? knowledge) =>
        graph with { Origin = graph.Origin with { Options = new() { Knowledge = knowledge } } };

    /// <summary>The graph as if replicates had found each edge so often, with a threshold of one half still to apply.</summary>
    public static CausalGraph Measured(this CausalGraph graph, Func<CausalEdge, double> stability) => graph with
    {
        EdgeSet = graph.EdgeSet.With((edge, _) => edge with { Stability = stability(edge) }),
        StabilityResult = new(new() { Threshold = 0.5 }, []),
    };

    public static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(node => $"V{node:0000}")];

    public static CausalGraph Named(this MixedGraph graph, GraphStage stage = GraphStage.Given) => new(Names(graph.Count), graph, stage);

    /// <summary>A DAG in a random order, in which some pairs without ancestry get a bidirected edge instead.</summary>
    public static MixedGraph RandomAncestral(SeededRandom random, int count, double density = 0.5, double bidirected = 0.3)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle<int>(order);
        var graph = new MixedGraph(count);
        var spouses = new List<Edge>();
        foreach ((int a, int b) in Pairs(count).Where(_ => random.NextDouble() < density))
        {
            if (random.NextDouble() < bidirected)
            {
                spouses.Add(Edge.Bidirected(order[a], order[b]));
            }
            else
            {
                graph.Set(Edge.Directed(order[a], order[b]));
            }
        }

        spouses.FindAll(edge => !BruteForce.IsAncestor(graph, edge.A, edge.B) && !BruteForce.IsAncestor(graph, edge.B, edge.A)).ForEach(graph.Set);
        return graph;
    }

    public static IEnumerable<(int A, int B)> Pairs(int count) =>
        Enumerable.Range(0, count).SelectMany(a => Enumerable.Range(a + 1, count - a - 1).Select(b => (a, b)));
}
