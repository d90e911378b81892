using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

public class CauseQueriesTests
{
    private const int Trials = 200;

    [Fact]
    public void Causes_are_the_ancestors_in_all_and_in_some_equivalent_mags()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            MixedGraph mag = RandomMag(random);
            MixedGraph[] equivalent = [.. BruteForce.EquivalentGraphs(mag)];
            Assert.Equal(Ancestors(equivalent), Found(mag.Named()));
        }
    }

    [Fact]
    public void With_knowledge_only_the_mags_that_obey_it_count()
    {
        var random = new SeededRandom(2);
        for (int trial = 0; trial < Trials; trial++)
        {
            MixedGraph mag = RandomMag(random);
            string[] names = TestGraphs.Names(mag.Count);
            (int A, int B)[] barred = [.. TestGraphs.Pairs(mag.Count).SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) }).Where(pair => !BruteForce.IsAncestor(mag, pair.A, pair.B) && random.Next(5) == 0)];
            var knowledge = new CausalKnowledge { ForbiddenCauses = [.. barred.Select(pair => new VariablePair(names[pair.A], names[pair.B]))] };
            var truth = Ancestors([.. BruteForce.EquivalentGraphs(mag).Where(graph => !barred.Any(pair => BruteForce.IsAncestor(graph, pair.A, pair.B)))]);
            Assert.Equal(truth, Found(mag.Named().Knowing(knowledge)));
        }
    }

    [Fact]
    public void A_cause_can_be_definite_without_a_directed_path()
    {
        // A is no collider between B and C, so it causes one of them, and both cause D.
        PossibleCause cause = CauseQueries.Of(TestGraphs.Parse("A-->B A-->C B-->D C-->D"), ["D"]).Single(cause => cause.Cause == "A");
        Assert.Equal((CauseKind.Definite, "A o-o B --> D"), (cause.Kind, cause.Path));
    }

    [Fact]
    public void A_pair_that_was_never_found_independent_makes_no_cause_definite()
    {
        CausalGraph pag = TestGraphs.Parse("Ao-oB Ao-oC B-->D C-->D").Knowing(new() { ForbiddenEdges = [new("B", "C")] });
        Assert.Equal(CauseKind.Possible, CauseQueries.Of(pag, ["D"]).Single(cause => cause.Cause == "A").Kind);
    }

    [Fact]
    public void Arrows_before_the_pag_are_not_believed() =>
        Assert.Equal([("B o-o A", CauseKind.Possible)], CauseQueries.Of(TestGraphs.Parse("A-->B"), ["A"]).Select(cause => (cause.Path, cause.Kind)));

    [Fact]
    public void Definite_causes_come_first_and_each_kind_by_its_strongest_path()
    {
        (string, double)[] edges = [("A --> Y", 0.1), ("A --> B", 0.8), ("B --> Y", 0.5), ("C --> Y", 0.45), ("D o-> Y", 0.9), ("E <-> Y", 0.95), ("Y --> F", 1)];
        CausalGraph pag = GraphBuilder.FromEdges([], edges.Select(edge => GraphBuilder.ParseEdge(edge.Item1) with { Strength = edge.Item2 }));
        Assert.Equal(
            [("B --> Y", 0.5), ("C --> Y", 0.45), ("A --> B --> Y", 0.4), ("D o-> Y", 0.9), ("E <-> Y", (double?)0.95)],
            CauseQueries.Of(pag, ["Y"], includeConfounded: true).Select(cause => (cause.Path, cause.Strength)));
        Assert.DoesNotContain(CauseQueries.Of(pag, ["Y"]), cause => cause.Cause == "E");
    }

    private static MixedGraph RandomMag(SeededRandom random)
    {
        MixedGraph mag;
        do
        {
            mag = Mag.Complete(TestGraphs.RandomAncestral(random, 4 + random.Next(3), bidirected: 0.2));
        }
        while (mag.Edges().Count > 7);
        return mag;
    }

    private static Dictionary<(string Cause, string Effect), CauseKind> Ancestors(MixedGraph[] graphs)
    {
        string[] names = TestGraphs.Names(graphs[0].Count);
        return (from a in Enumerable.Range(0, names.Length)
                from b in Enumerable.Range(0, names.Length)
                let agreeing = graphs.Count(graph => BruteForce.IsAncestor(graph, a, b))
                where a != b && agreeing > 0
                select ((names[a], names[b]), agreeing == graphs.Length ? CauseKind.Definite : CauseKind.Possible)).ToDictionary();
    }

    private static Dictionary<(string Cause, string Effect), CauseKind> Found(CausalGraph graph)
    {
        IReadOnlyList<PossibleCause> causes = CauseQueries.Of(graph, ["*"]);
        Assert.All(causes, cause => Assert.Matches($@"^{cause.Cause}( [-o]-[>o] V\d+)* [-o]-[>o] {cause.Effect}$", cause.Path));
        Assert.All(causes, cause => Assert.Distinct(cause.Path.Split(' ').Where(word => word[0] == 'V')));
        return causes.ToDictionary(cause => (cause.Cause, cause.Effect), cause => cause.Kind);
    }
}
