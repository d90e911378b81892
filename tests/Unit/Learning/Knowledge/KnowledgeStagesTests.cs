using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestKnowledge;

namespace CausalDiscovery.Tests;

public class KnowledgeStagesTests
{
    public static TheoryData<DiscoveryMethod> Methods => [.. Enum.GetValues<DiscoveryMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void No_stage_and_no_pag_violates_random_consistent_knowledge(DiscoveryMethod method)
    {
        for (int seed = 0; seed < 90; seed++)
        {
            // Mostly the knowledge is true of another graph than the data's, so that the two pull apart.
            var random = new SeededRandom(seed);
            (MixedGraph model, CategoricalData data) = RandomCase(random, missing: seed % 5 == 0 ? 0.1 : 0);
            CausalKnowledge knowledge = TrueOf(seed % 3 == 0 ? model : TestGraphs.RandomAncestral(random, model.Count, 0.3), random, random.NextDouble() * 0.5);
            foreach (CausalGraph stage in Learn(data, knowledge, method).History())
            {
                Assert.Empty(Violations(stage.Structure, knowledge).Select(what => $"seed {seed}, {stage.Stage}: {what}"));
                Assert.True(stage.Stage is GraphStage.Miic or GraphStage.Pag || BruteForce.IsAncestral(stage.Structure));
                Assert.Same(knowledge, stage.Knowledge);
                AssertChangesAccountFor(stage);
            }
        }
    }

    [Fact]
    public void Knowledge_given_to_a_later_step_binds_from_there_on()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new SeededRandom(seed);
            (MixedGraph model, CategoricalData data) = RandomCase(random);
            var options = new DiscoveryOptions { Knowledge = TrueOf(TestGraphs.RandomAncestral(random, model.Count, 0.3), random, 0.3) };
            CausalGraph start = seed % 2 == 0 ? Discovery.Miic(data) : Learn(data, null, DiscoveryMethod.SearchAndScore);
            CausalGraph bound = (seed % 3) switch
            {
                0 => Discovery.ScoreNodes(start, options: options),
                1 => Discovery.OrientEdges(start, options: options),
                _ => Discovery.ScoreGlobally(start, options: options),
            };
            Assert.Empty(Discovery.ToPag(Discovery.OrientEdges(bound)).History().SkipWhile(stage => stage != bound).SelectMany(stage => Violations(stage.Structure, options.Knowledge)));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Requiring_edges_that_would_be_found_anyway_changes_no_other_adjacency(DiscoveryMethod method)
    {
        int turned = 0;
        for (int seed = 0; seed < 64; seed++)
        {
            var random = new SeededRandom(seed);
            (MixedGraph model, CategoricalData data) = RandomCase(random);
            CausalKnowledge others = seed % 2 == 0 ? new() : new() { Tiers = TrueOf(model, random, 0).Tiers };
            CausalGraph free = Learn(data, others, method);

            // Any one edge whose marks allow it, or many from one graph that the PAG stands for.
            Edge[] possible = [.. free.Structure.Edges().SelectMany(edge => new[] { edge, edge.Flipped }).Where(edge => edge.AtA != EdgeMark.Arrow && edge.AtB != EdgeMark.Tail)];
            random.Shuffle<Edge>(possible);
            IEnumerable<Edge> chosen = seed % 4 == 0 ? PagCircles.SettleByRanks(free.Structure).Edges().Where(edge => edge.IsDirected && random.Next(2) == 0).Select(edge => edge.Normalized) : possible.Take(1);
            CausalKnowledge knowledge = others with { RequiredCauses = [.. chosen.Select(edge => new VariablePair(free.Variables[edge.A], free.Variables[edge.B]))] };
            CausalGraph bound = Learn(data, knowledge, method);
            Assert.Equal(Skeleton(free), Skeleton(bound));
            Assert.Empty(Violations(bound.Structure, knowledge));
            turned += bound.Structure.SameAs(free.Structure) ? 0 : 1;
        }

        Assert.True(turned > 15);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_earlier_tier_leaves_room_for_a_hidden_cause_and_a_contextual_variable_does_not(DiscoveryMethod method)
    {
        CategoricalData data = Rows("A-->B");
        Assert.Equal(["A o-> B"], Learn(data, new() { Tiers = Tiers("A B") }, method).Text());
        Assert.Equal(["B o-> A"], Learn(data, new() { Tiers = Tiers("B *") }, method).Text());
        Assert.Equal(["A o-> B"], Learn(data, new() { ForbiddenCauses = Pairs("BA") }, method).Text());
        Assert.Equal(["A o-> B"], Learn(data, new() { Consequences = ["B"] }, method).Text());
        Assert.Equal(["A <-> B"], Learn(data, new() { ForbiddenCauses = Pairs("AB BA") }, method).Text());
        Assert.Equal(["A --> B"], Learn(data, new() { Contextual = ["A"] }, method).Text());
        Assert.Equal(["B --> A"], Learn(data, new() { RequiredCauses = Pairs("BA") }, method).Text());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_forbidden_link_makes_no_collider_at_a_common_cause(DiscoveryMethod method)
    {
        foreach (string model in new[] { "Z-->X Z-->Y", "Z-->X Z-->Y X-->Y", "Z-->X Z-->Y X<->Y" })
        {
            CausalGraph pag = Learn(Rows(model), new() { ForbiddenEdges = Pairs("XY") }, method);
            Assert.Equal(["X o-o Z", "Y o-o Z"], pag.Text());
            Assert.All(pag.History(), stage => Assert.False(stage.Structure.Links(2).All(link => link.Near == EdgeMark.Arrow)));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_forbidden_pair_orients_its_neighbours_only_if_the_data_separates_it(DiscoveryMethod method)
    {
        var forbidden = new CausalKnowledge { ForbiddenEdges = Pairs("XY") };
        Assert.Equal(["X o-> Z", "Y o-> Z"], Learn(Rows("X-->Z Y-->Z"), forbidden, method).Text());
        Assert.Equal(["X o-o Z", "Y o-o Z"], Learn(Rows("X-->Z Y-->Z X-->Y"), forbidden, method).Text());
        Assert.Equal(["X o-> Z", "Z --> Y"], Learn(Rows("X-->Z Z-->Y"), forbidden with { Tiers = Tiers("X Z") }, method).Text());
        Assert.Equal(["X o-> Z", "Y o-o Z"], Learn(Rows("X-->Z Z-->Y X-->Y"), forbidden with { Tiers = Tiers("X Z") }, method).Text());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Contextual_variables_that_go_together_do_not_stand_in_for_each_other(DiscoveryMethod method) =>
        Assert.Equal(["B --> W"], Learn(Rows("A-->B B-->W"), new() { Contextual = ["A", "B"] }, method).Text());

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_required_edge_turns_the_chain_behind_it_and_makes_no_collider(DiscoveryMethod method)
    {
        CategoricalData data = Rows("A-->B B-->C C-->D");
        Assert.Equal(["A --> B", "B --> C", "C --> D"], Learn(data, new() { RequiredCauses = Pairs("AB") }, method).Text());
        Assert.Equal(["B --> A", "C --> B", "D --> C"], Learn(data, new() { RequiredCauses = Pairs("DC") }, method).Text());
    }

    [Fact]
    public void A_ban_on_a_direct_cause_allows_the_chain_and_a_ban_on_a_cause_does_not()
    {
        CategoricalData data = Rows("A-->B B-->C");
        var known = new CausalKnowledge { Contextual = ["A"] };
        Assert.Equal(["A --> B", "B --> C"], Learn(data, known with { ForbiddenDirectCauses = Pairs("AC") }).Text());
        Assert.All(Learn(data, known with { ForbiddenCauses = Pairs("AC") }).History(), stage => Assert.False(BruteForce.IsAncestor(stage.Structure, 0, 2)));
    }

    [Fact]
    public void A_link_forbidden_earlier_stays_untested_when_other_knowledge_takes_over()
    {
        List<string> warnings = [];
        CausalGraph miic = Discovery.Miic(Rows("X-->Z Y-->Z X-->Y"), new() { Knowledge = new() { ForbiddenEdges = Pairs("XY") } });
        CausalGraph later = Discovery.OrientEdges(miic, options: new() { Knowledge = new() }, context: new() { OnWarning = warnings.Add });
        Assert.Equal(["X o-o Z", "Y o-o Z"], Discovery.ToPag(later).Text());
        Assert.Contains("replaces the graph's own", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Forbidding_everything_gives_a_valid_empty_graph(DiscoveryMethod method)
    {
        CausalGraph pag = Learn(Rows("A-->B B-->C"), new() { ForbiddenEdges = Pairs("**") }, method);
        Assert.Equal((GraphStage.Pag, 3, 0), (pag.Stage, pag.Variables.Count, pag.Edges.Count));
    }

    [Fact]
    public void Forbidding_40000_pairs_among_300_columns_counts_fewer_tables()
    {
        var random = new SeededRandom(1);
        int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 300, 0.006, 0), 300, random);
        (int A, int B)[] pairs = [.. TestGraphs.Pairs(300)];
        random.Shuffle<(int, int)>(pairs);
        string[] names = TestGraphs.Names(300);
        (CategoricalData free, CategoricalData bound) = (TestTables.Of(columns), TestTables.Of(columns));

        // While a run is open, the caches are kept.
        using IDisposable run = CacheBudget.Open(RunContext.Default);
        Learn(free, null, DiscoveryMethod.SearchAndScore);
        Learn(bound, new() { ForbiddenEdges = [.. pairs.Take(40_000).Select(pair => new VariablePair(names[pair.A], names[pair.B]))] }, DiscoveryMethod.SearchAndScore);
        Assert.True(Scores.For(bound).CacheBytes < Scores.For(free).CacheBytes / 2);
    }

    private static (MixedGraph Model, CategoricalData Data) RandomCase(SeededRandom random, double missing = 0)
    {
        MixedGraph model = TestGraphs.RandomAncestral(random, 4 + random.Next(6), 0.2 + (0.3 * random.NextDouble()));
        return (model, TestTables.Of(TestTables.Draw(model, 200 + random.Next(1500), random, missing: missing)));
    }

    private static void AssertChangesAccountFor(CausalGraph stage)
    {
        foreach (Edge edge in stage.Previous?.Structure.ChangesTo(stage.Structure) ?? [])
        {
            Assert.Contains(stage.Changes, change => Edge.Absent(stage.IndexOf(change.From), stage.IndexOf(change.To)).Pair == edge.Pair);
        }
    }
}
