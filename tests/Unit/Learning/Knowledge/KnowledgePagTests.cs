using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestKnowledge;

namespace CausalDiscovery.Tests;

public class KnowledgePagTests
{
    [Fact]
    public void The_marks_are_those_that_all_equivalent_graphs_obeying_the_knowledge_share()
    {
        int sharpened = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new SeededRandom(seed);
            MixedGraph mag = SmallMag(random, 4 + (seed % 3), 0.6);
            MixedGraph[] equivalent = [.. BruteForce.EquivalentGraphs(mag)];
            for (int trial = 0; trial < 6; trial++)
            {
                // Together, a required chain and a ban on the direct cause would forbid a link.
                CausalKnowledge knowledge = TrueOf(mag, random, 0.25, forbidEdges: false);
                knowledge = trial % 2 == 0 ? knowledge with { RequiredCauses = [] } : knowledge with { ForbiddenDirectCauses = [] };
                MixedGraph expected = BruteForce.SharedMarks([.. equivalent.Where(graph => !Violations(graph, knowledge).Any())]);
                Assert.Equal(expected.Named().Text(), PagOf(mag.Named(), knowledge).Text());
                sharpened += expected.SameAs(BruteForce.SharedMarks(equivalent)) ? 0 : 1;
            }
        }

        Assert.InRange(sharpened, 240, 720);
    }

    [Fact]
    public void Marks_hold_whether_or_not_a_forbidden_pair_is_really_linked()
    {
        int marks = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new SeededRandom(seed);
            MixedGraph truth = SmallMag(random, 5, 0.6);
            List<Edge> hidden = truth.Edges().FindAll(_ => random.NextDouble() < 0.25);
            string[] names = TestGraphs.Names(truth.Count);
            CausalKnowledge rest = TrueOf(truth, random, 0.15, forbidEdges: false) with { RequiredCauses = [] };
            CausalGraph pag = PagOf(
                new MixedGraph(truth.Count, truth.Edges().Except(hidden)).Named(),
                rest with { ForbiddenEdges = [.. hidden.Select(edge => new VariablePair(names[edge.A], names[edge.B]))] });
            MixedGraph shared = BruteForce.SharedMarks([.. BruteForce.EquivalentGraphs(truth).Where(graph => !Violations(graph, rest).Any())]);
            foreach (Edge edge in pag.Structure.Edges().SelectMany(edge => new[] { edge, edge.Flipped }).Where(edge => edge.AtA != EdgeMark.Circle))
            {
                Assert.Equal(shared.MarkAt(edge.A, edge.B), edge.AtA);
                marks++;
            }
        }

        Assert.True(marks > 180);
    }

    [Fact]
    public void A_graph_is_turned_into_an_equivalent_one_whenever_one_obeys_the_knowledge()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new SeededRandom(seed);
            MixedGraph mag = SmallMag(random, 5, 0.6);
            MixedGraph[] equivalent = [.. BruteForce.EquivalentGraphs(mag)];
            CausalKnowledge knowledge = TrueOf(equivalent[random.Next(equivalent.Length)], random, 0.4);
            MixedGraph turned = EquivalentGraphs.Nearest(mag, Constraints.Of(knowledge, TestGraphs.Names(5)), RunContext.Default);
            Assert.Empty(Violations(turned, knowledge));
            Assert.Contains(equivalent, turned.SameAs);
        }
    }

    [Fact]
    public void Marks_that_follow_from_knowledge_are_labelled_and_those_from_data_are_not()
    {
        CausalGraph pag = PagOf(TestGraphs.Parse("A-->B B-->C X-->Z Y-->Z"), new() { Tiers = Tiers("A B") });
        Assert.Equal(
            [("A o-> B", false, true), ("B --> C", true, true), ("X o-> Z", false, false), ("Y o-> Z", false, false)],
            pag.Edges.Select(edge => (edge.ToString(), edge.FromMarkIsKnowledge, edge.ToMarkIsKnowledge)));
    }

    [Fact]
    public void A_forbidden_chain_decides_marks_between_other_variables() =>
        Assert.Equal(["B o-> A", "B o-o C"], PagOf(TestGraphs.Parse("B-->A B-->C"), new() { ForbiddenCauses = Pairs("AC") }).Text());

    [Fact]
    public void Without_data_nothing_rests_on_a_forbidden_pair()
    {
        Assert.Equal(["X o-o Z", "Y o-o Z"], PagOf(TestGraphs.Parse("X-->Z Y-->Z"), new() { ForbiddenEdges = Pairs("XY") }).Text());
        Assert.Equal(["X --> Z", "Y o-o Z"], PagOf(TestGraphs.Parse("X-->Z Z-->Y"), new() { ForbiddenEdges = Pairs("XY"), RequiredCauses = Pairs("XZ") }).Text());
    }

    [Fact]
    public void A_forbidden_pair_does_not_come_back_as_an_implied_edge()
    {
        CausalGraph graph = TestGraphs.Parse("X<->A A<->B B<->Y A-->Y B-->X");
        Assert.Contains(Discovery.ToPag(graph).Edges, edge => edge is { From: "X", To: "Y", IsImplied: true });
        Assert.Equal(Skeleton(graph), Skeleton(PagOf(graph, new() { ForbiddenEdges = Pairs("XY") })));
    }

    // Brute force takes three times as long with each edge.
    private static MixedGraph SmallMag(SeededRandom random, int count, double density)
    {
        MixedGraph mag = Mag.Complete(TestGraphs.RandomAncestral(random, count, density));
        return mag.Edges().Count <= 7 ? mag : SmallMag(random, count, density);
    }
}
