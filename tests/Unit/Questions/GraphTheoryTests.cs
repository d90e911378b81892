using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Evaluation;

public sealed class GraphTheoryTests
{
    [Fact]
    public void F_and_G_of_figure_1_are_not_equivalent_and_H_and_I_are()
    {
        var said = new List<string>();
        Assert.False(GraphTheory.AreEquivalent(TestGraphs.Parse("X-->Z Z-->Y T-->Z T-->Y"), TestGraphs.Parse("X-->Z Z-->Y Z<->T T<->Y"), new() { OnVerbose = said.Add }));
        Assert.Equal(["The subset 'T', 'X', 'Y' is ac-connected in the second graph only."], said);
        Assert.True(GraphTheory.AreEquivalent(TestGraphs.Parse("X-->T X<->Z Z<->T T<->Y Z-->Y"), TestGraphs.Parse("X-->T Z-->X Z-->T T<->Y Z-->Y")));
    }

    [Fact]
    public void Equivalence_agrees_with_all_m_separations()
    {
        var random = new SeededRandom(2);
        var answers = new List<bool>();
        for (int trial = 0; trial < 1500; trial++)
        {
            MixedGraph first = TestGraphs.RandomAncestral(random, 4 + (trial % 3), 0.6, 0.5), second = first.Clone();
            for (int change = 0; change < 3; change++)
            {
                (int a, int b) = (random.Next(first.Count), random.Next(first.Count));
                Edge edge = random.Next(3) == 0 ? Edge.Bidirected(a, b) : Edge.Directed(a, b);
                if (a != b && (first.Adjacent(a, b) || random.Next(5) == 0) && second.StaysAncestralWith(edge))
                {
                    second.Set(edge);
                }
            }

            if (!first.SameAs(second))
            {
                answers.Add(BruteForce.Equivalent(first, second));
                Assert.Equal(answers[^1], GraphTheory.AreEquivalent(first.Named(), second.Named()));
                Assert.Equal(answers[^1], GraphTheory.AreEquivalent(Discovery.ToPag(first.Named()), second.Named()));
            }
        }

        Assert.InRange(answers.Count(answer => answer), 100, answers.Count - 100);
    }

    [Fact]
    public void Separation_agrees_with_trying_every_path_and_gives_a_real_one()
    {
        var random = new SeededRandom(3);
        for (int trial = 0; trial < 100; trial++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(random, 6, 0.45);
            foreach ((int x, int y, int given) in BruteForce.Queries(graph.Count))
            {
                int[]? path = Separation.OpenPath(graph, [x], [y], [.. BruteForce.Members(given)]);
                Assert.Equal(BruteForce.Separated(graph, x, y, given), path is null);
                Assert.True(path is null || (path[0] == x && path[^1] == y && path.Distinct().Count() == path.Length && path.Zip(path[1..], graph.Adjacent).All(linked => linked)));
            }
        }
    }

    [Fact]
    public void A_MAG_keeps_the_separations_and_the_ancestry_of_the_observed_variables()
    {
        var random = new SeededRandom(4);
        for (int trial = 0; trial < 300; trial++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(random, 8, 0.35, trial % 2 * 0.5);
            int[] observed = [.. Enumerable.Range(0, 8).OrderBy(_ => random.NextBits()).Take(4 + (trial % 3)).Order()];
            MixedGraph mag = Marginal.MagOf(graph, observed);
            var inseparable = TestGraphs.Pairs(mag.Count).ToHashSet();
            foreach ((int x, int y, int given) in BruteForce.Queries(mag.Count))
            {
                bool separated = BruteForce.Separated(graph, observed[x], observed[y], BruteForce.Members(given).Sum(node => 1 << observed[node]));
                Assert.Equal(separated, BruteForce.Separated(mag, x, y, given));
                inseparable.RemoveWhere(pair => separated && pair == (x, y));
            }

            Assert.Equal(inseparable.Order(), mag.Edges().Select(edge => edge.Pair));
            Assert.All(mag.Edges().SelectMany(edge => new[] { edge, edge.Flipped }), edge =>
                Assert.Equal(BruteForce.IsAncestor(graph, observed[edge.A], observed[edge.B]), edge.AtA == EdgeMark.Tail));
        }
    }

    [Fact]
    public void A_graph_that_is_not_maximal_gains_an_implied_edge_and_stays_equivalent()
    {
        CausalGraph graph = TestGraphs.Parse("A<->B B<->C C<->D B-->D C-->A"), mag = GraphTheory.ToMag(graph);
        Assert.Equal("A <-> D", Assert.Single(mag.Edges, edge => edge.IsImplied).ToString());
        Assert.Equal(ChangeKind.Added, Assert.Single(mag.Changes).Kind);
        Assert.True(GraphTheory.AreEquivalent(graph, mag));
    }

    [Fact]
    public void Hiding_a_variable_of_a_learned_graph_keeps_the_data_of_the_others()
    {
        CausalGraph chain = new MixedGraph(4, Edge.Directed(0, 1), Edge.Directed(1, 2), Edge.Directed(2, 3)).Named();
        CausalGraph learned = Discovery.OrientEdges(chain, TestTables.Of(TestTables.Draw(chain.Structure, 500, new(1))));
        CausalGraph mag = GraphTheory.ToMag(learned, ["V0000"]);
        Assert.Equal(mag.Variables, mag.Data!.Variables);
        Assert.Equal(learned.EdgeBetween(2, 3)!.Information, Discovery.ToPag(mag).EdgeBetween(1, 2)!.Information);
    }

    [Fact]
    public void The_ancestral_check_agrees_with_the_definition_and_its_cycle_is_real()
    {
        var random = new SeededRandom(5);
        for (int trial = 0; trial < 500; trial++)
        {
            var graph = new MixedGraph(6, TestGraphs.Pairs(6).Select(pair => random.Next(6) switch
            {
                0 => Edge.Directed(pair.A, pair.B),
                1 => Edge.Directed(pair.B, pair.A),
                2 => Edge.Bidirected(pair.A, pair.B),
                _ => Edge.Absent(pair.A, pair.B),
            }));
            Assert.Equal(BruteForce.IsAncestral(graph), GraphTheory.CheckAncestral(graph.Named()).IsAncestral);
            if (Cycles.Find(graph) is { } cycle)
            {
                Assert.All(cycle.Zip(cycle[1..^1], graph.IsParent), Assert.True);
                Assert.Equal(EdgeMark.Arrow, graph.MarkAt(cycle[0], cycle[^2]));
            }
        }
    }

    [Theory]
    [InlineData("B-->C C-->D D-->B A-->B", "The graph has the directed cycle B --> C --> D --> B.")]
    [InlineData("A-->B B-->C A<->C", "The graph has the almost directed cycle A --> B --> C <-> A.")]
    [InlineData("A-->B B---C", "The edge 'B --- C' is neither directed nor bidirected.")]
    public void A_graph_that_is_not_ancestral_is_refused_with_the_reason(string edges, string reason)
    {
        Assert.Equal(reason, GraphTheory.CheckAncestral(TestGraphs.Parse(edges)).Reason);
        CausalDiscoveryException fault = Assert.Throws<CausalDiscoveryException>(() => GraphTheory.ToMag(TestGraphs.Parse(edges)));
        Assert.Equal("NotAncestral", fault.Id);
        Assert.StartsWith(reason, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Ao-oB Bo-oC Co-oD Do-oA")]
    [InlineData("Ao->B Bo-oC")]
    [InlineData("Ao->B B<->C C-->D Ao-oD")]
    [InlineData("Ao-oB B---C")]
    public void Circles_that_no_class_has_are_refused(string edges) =>
        Assert.Equal("InvalidPag", Assert.Throws<CausalDiscoveryException>(() => GraphTheory.ToMag(TestGraphs.Parse(edges))).Id);

    [Fact]
    public void A_PAG_may_say_more_than_its_class() =>
        Assert.Equal(["A --> B", "B --> C"], GraphTheory.ToMag(TestGraphs.Parse("Ao->B B-->C")).Text());

    [Fact]
    public void A_PAG_with_arrows_from_knowledge_still_gives_a_member_of_its_class()
    {
        var random = new SeededRandom(6);
        int defeated = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            MixedGraph dag = TestGraphs.RandomAncestral(random, 5, 0.55, 0);
            Edge[] known = [.. dag.Edges().Where(_ => random.Next(3) == 0)];
            MixedGraph pag = BruteForce.SharedMarks([.. BruteForce.EquivalentGraphs(dag).Where(mag => known.All(edge => mag.Between(edge.A, edge.B) == edge))]);
            defeated += PagCircles.SettleByRanks(pag).IsAncestral() ? 0 : 1;
            Assert.True(BruteForce.Equivalent(dag, GraphTheory.ToMag(pag.Named()).Structure));
        }

        Assert.True(defeated > 0);
    }

    [Fact]
    public void A_PAG_that_no_construction_settles_falls_back_on_the_graph_that_it_came_from()
    {
        CausalGraph learned = TestGraphs.Parse("A<->B B-->C A<->C"), pag = TestGraphs.Parse("Ao->B B-->C A<->C");
        Assert.Equal(learned.Text(), GraphTheory.ToMag(pag with { Origin = pag.Origin with { Previous = learned } }).Text());
    }

    [Fact]
    public void Long_chains_overflow_no_stack()
    {
        const int count = 5000;
        Edge[] edges = [.. Enumerable.Range(1, count - 1).Select(node => Edge.Directed(node - 1, node))];
        CausalGraph chain = new MixedGraph(count, edges).Named();
        Assert.False(GraphTheory.AreSeparated(chain, ["V0000"], ["V4999"]));
        Assert.True(GraphTheory.AreEquivalent(chain, new MixedGraph(count, edges.Select(edge => Edge.Directed(edge.B, edge.A))).Named()));
        Assert.Equal(["V0000 --> V4999"], GraphTheory.ToMag(chain, chain.Variables.Skip(1).SkipLast(1)).Text());
        foreach (Edge closing in new[] { Edge.Directed(count - 1, 0), Edge.Bidirected(count - 1, 0) })
        {
            AncestralCheck check = GraphTheory.CheckAncestral(new MixedGraph(count, [.. edges, closing]).Named());
            Assert.Equal(chain.Variables, check.Cycle);
            Assert.InRange(check.Reason!.Length, 1, 400);
        }
    }
}
