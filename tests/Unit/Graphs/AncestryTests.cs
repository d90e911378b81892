using CausalDiscovery.Graphs;

namespace CausalDiscovery.Tests.Graphs;

public class AncestryTests
{
    [Fact]
    public void Checking_one_edge_agrees_with_checking_the_whole_graph()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(new(seed), 7, density: 0.4);
            foreach (Edge edge in TestGraphs.Pairs(7).SelectMany(pair => new[] { Edge.Directed(pair.A, pair.B), Edge.Directed(pair.B, pair.A), Edge.Bidirected(pair.A, pair.B) }))
            {
                var changed = new MixedGraph(7, [.. graph.Edges(), edge]);

                Assert.Equal(BruteForce.IsAncestral(changed), graph.StaysAncestralWith(edge));
                Assert.Equal(BruteForce.IsAncestral(changed), changed.IsAncestral());
            }
        }
    }
}
