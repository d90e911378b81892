using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Graphs;

public class PagTests
{
    [Fact]
    public void A_tail_needs_paths_that_start_apart() =>
        Assert.Contains("A o-> D", Discovery.ToPag(TestGraphs.Parse("A-->B A-->C A-->D B-->D C-->D")).Text());

    [Fact]
    public void The_PAG_has_the_marks_that_all_equivalent_MAGs_share()
    {
        IEnumerable<MixedGraph> mags = Enumerable.Range(0, 500)
            .Select(seed => Mag.Complete(TestGraphs.RandomAncestral(new(seed), 4 + (seed % 3), density: 0.55)))
            .Where(mag => mag.Edges().Count <= 8);

        Assert.All(mags, mag => Assert.Equal(BruteForce.SharedMarks([.. BruteForce.EquivalentGraphs(mag)]).Edges(), PagRules.PagOf(mag).Edges()));
    }

    [Fact]
    public void The_MAG_joins_exactly_the_pairs_that_nothing_separates()
    {
        int implied = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(new(seed), 6, density: 0.75, bidirected: 0.65), mag = Mag.Complete(graph);
            IEnumerable<(int, int)> inseparable = BruteForce.Queries(6).GroupBy(query => (query.X, query.Y))
                .Where(pair => !pair.Any(query => BruteForce.Separated(graph, query.X, query.Y, query.Given))).Select(pair => pair.Key);

            Assert.Equal(inseparable, mag.Edges().Select(edge => (edge.A, edge.B)));
            implied += graph.ChangesTo(mag).Count;
        }

        Assert.True(implied > 0);
    }

    [Fact]
    public void An_implied_edge_is_labelled()
    {
        CausalGraph pag = Discovery.ToPag(TestGraphs.Parse("A<->B B<->C C<->D B-->D C-->A"));

        CausalEdge implied = Assert.Single(pag.Edges, edge => edge.IsImplied);
        Assert.Equal(("A", "D"), (implied.From, implied.To));
    }

    [Fact]
    public void A_MAG_of_a_PAG_has_that_PAG()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            MixedGraph pag = PagRules.PagOf(Mag.Complete(TestGraphs.RandomAncestral(new(seed), 9, density: 0.35))), mag = PagCircles.SettleByRanks(pag);

            Assert.True(BruteForce.IsAncestral(mag));
            Assert.Equal(pag.Edges(), PagRules.PagOf(mag).Edges());
        }
    }

    [Theory]
    [InlineData("A-->B B-->C C-->A")]
    [InlineData("A-->B B-->C A<->C")]
    [InlineData("A---B B-->C")]
    public void A_graph_without_a_PAG_is_made_ancestral_with_a_warning(string edges)
    {
        var warnings = new List<string>();
        CausalGraph graph = TestGraphs.Parse(edges);

        CausalGraph pag = Discovery.ToPag(graph, new() { OnWarning = warnings.Add });

        Assert.Contains("made ancestral", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(graph.Edges.Count, pag.Edges.Count);
    }

    [Fact]
    public void A_chain_of_5000_is_oriented_from_the_collider_at_its_start()
    {
        var chain = new MixedGraph(5001, [Edge.Directed(5000, 1), .. Enumerable.Range(0, 4999).Select(node => Edge.Directed(node, node + 1))]);

        Assert.Equal(4998, Discovery.ToPag(chain.Named()).Edges.Count(edge => edge.Type == "-->"));
    }
}
