using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class RoundCandidatesTests
{
    [Fact]
    public void Candidates_are_the_non_children_on_a_simple_path()
    {
        NodeSet[] complete = NodeSet.Many(8);
        TestGraphs.Pairs(8).ToList().ForEach(pair => _ = complete[pair.A].Add(pair.B) | complete[pair.B].Add(pair.A));
        var found = new int[8];
        for (int seed = 0; seed < 200; seed++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(new(seed), 8, density: 0.3);
            var candidates = new RoundCandidates(graph, Constraints.Of(null, TestGraphs.Names(8)));
            foreach ((int x, int y) in TestGraphs.Pairs(8))
            {
                IEnumerable<int> expected = BruteForce.Members(OnSimplePaths(graph, x, y, 1 << x))
                    .Where(z => z != x && z != y && graph.Links(z).Any(link => (link.Node == x || link.Node == y) && !link.IsParent));

                Assert.Equal(expected, found.Take(candidates.List(x, y, complete, found)).Order());
            }
        }
    }

    private static int OnSimplePaths(MixedGraph graph, int node, int end, int path) => node == end
        ? path
        : graph.Links(node).Where(link => !BruteForce.Has(path, link.Node)).Aggregate(0, (all, link) => all | OnSimplePaths(graph, link.Node, end, path | (1 << link.Node)));
}
