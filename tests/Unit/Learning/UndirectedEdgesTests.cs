using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class UndirectedEdgesTests
{
    [Fact]
    public void A_star_gets_no_collider() =>
        Assert.Equal(["A o-o C", "B o-o C", "C o-o D"], Discovery.ToPag(TestGraphs.Parse("A---C B---C C---D")).Text());

    [Fact]
    public void The_pattern_of_a_DAG_has_that_DAGs_PAG()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            MixedGraph dag = TestGraphs.RandomAncestral(new(seed), 8, density: 0.35, bidirected: 0);
            var pattern = new MixedGraph(dag.Count, dag.Edges().Select(edge => IsInCollider(dag, edge.Normalized) ? edge : Edge.Undirected(edge.A, edge.B)));

            Assert.Equal(Discovery.ToPag(dag.Named()).Text(), Discovery.ToPag(pattern.Named()).Text());
        }

        static bool IsInCollider(MixedGraph dag, Edge edge) => dag.Parents(edge.B).Any(other => other != edge.A && !dag.Adjacent(other, edge.A));
    }

    [Fact]
    public void A_ring_that_needs_a_collider_gets_one_and_the_rest_gets_none()
    {
        CausalGraph pag = Discovery.ToPag(TestGraphs.Parse("A---B B---C C---D A---D W---Z X---Z Y---Z"));

        Assert.Single(pag.Edges.Where(edge => edge.ToMark == EdgeMark.Arrow).Select(edge => edge.To).Distinct());
        Assert.All(pag.Edges.Where(edge => edge.To == "Z"), edge => Assert.Equal("o-o", edge.Type));
    }
}
