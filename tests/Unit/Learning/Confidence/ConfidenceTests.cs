using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests.Learning;

public class ConfidenceTests
{
    [Fact]
    public void Firm_claims_hold_in_the_graph_that_made_the_rows()
    {
        List<(bool IsFirm, bool IsTrue)> claims = [];
        for (int seed = 0; seed < 24; seed++)
        {
            var random = new SeededRandom(seed);
            MixedGraph truth = TestGraphs.RandomAncestral(random, 12, density: 0.22, bidirected: 0.1);
            CausalGraph pag = Discovery.Learn(TestTables.Of(TestTables.Draw(truth, seed % 2 == 0 ? 300 : 3000, random)));
            Assert.All(pag.Edges, edge => Assert.InRange(edge.Confidence!.Value, 0, edge.LinkConfidence!.Value));
            claims.AddRange(pag.Edges.Where(edge => edge.Type == "-->")
                .Select(edge => (edge.IsFirm == true, truth.Ancestors(pag.IndexOf(edge.To)).Contains(pag.IndexOf(edge.From)))));
        }

        double ShareTrue(bool isFirm) => claims.Where(claim => claim.IsFirm == isFirm).Average(claim => claim.IsTrue ? 1 : 0);
        Assert.InRange(ShareTrue(isFirm: true), 0.95, 1);
        Assert.True(ShareTrue(isFirm: false) < ShareTrue(isFirm: true));
        Assert.InRange(claims.Where(claim => claim.IsTrue).Average(claim => claim.IsFirm ? 1 : 0), 0.3, 1);
    }

    [Fact]
    public void Clear_evidence_is_stated_as_a_fact()
    {
        CausalGraph pag = Discovery.Learn(TestTables.From("A-->C B-->C C-->D D-->E"));

        Assert.All(pag.Edges, edge => Assert.True(edge.IsFirm));
        Assert.Equal("C is a cause of D", pag.Edges.Single(edge => edge.From == "C").Meaning);
        Assert.Equal(["C", "D"], CauseQueries.Of(pag, ["E"]).Where(cause => cause.Kind == CauseKind.Definite).Select(cause => cause.Cause).Order());
    }

    [Fact]
    public void A_sure_link_with_a_doubtful_direction_only_leans()
    {
        // B's effect is so faint that the collider at C, on which every arrow rests, barely shows.
        var table = new TestNumbers(1500);
        double[] a = table.Add("A", _ => table.Coin(0.5));
        double[] b = table.Add("B", _ => table.Coin(0.5));
        double[] c = table.Add("C", row => table.Coin(0.25 + (0.35 * a[row]) + (0.13 * b[row])));
        table.Add("D", row => table.Coin(0.1 + (0.8 * c[row])));

        CausalGraph pag = Discovery.Learn(table.Import());

        CausalEdge edge = pag.Edges.Single(edge => edge.ToString() == "C --> D");
        Assert.InRange(edge.LinkConfidence!.Value, 0.95, 1);
        Assert.False(edge.IsFirm);
        Assert.Equal("C and D are linked; the data leans to C causing D", edge.Meaning);
        Assert.DoesNotContain(CauseQueries.Of(pag, ["D"]), cause => cause.Kind == CauseKind.Definite);
        Assert.Equal("C", pag.WorthOrdering[0]);
    }

    [Fact]
    public void What_is_required_is_certain_and_a_hand_written_graph_is_taken_at_its_word()
    {
        CausalGraph pag = TestKnowledge.Learn(TestTables.From("A-->B B-->C"), new() { RequiredCauses = TestKnowledge.Pairs("AB") });
        CausalGraph written = Discovery.ToPag(TestGraphs.Parse("A-->C B-->C C-->D"));

        Assert.Equal(["A --> B", "B --> C"], pag.Text());
        Assert.Equal(1, pag.Edges[0].Confidence);
        Assert.True(pag.Edges[1].IsFirm);
        Assert.All(written.Edges, edge => Assert.Null(edge.Confidence));
        Assert.Equal(CauseKind.Definite, CauseQueries.Of(written, ["D"])[0].Kind);
    }

    [Fact]
    public void Replicates_give_the_papers_method_a_confidence()
    {
        CausalGraph pag = Discovery.Learn(TestTables.From("A-->C B-->C C-->D"), DiscoveryMethod.SearchAndScore);

        Assert.All(pag.Edges, edge => Assert.Null(edge.Confidence));
        Assert.All(EdgeStability.Measure(pag, new() { Replicates = 20 }).Edges, edge => Assert.True(edge.IsFirm));
        Assert.All(EdgeStability.Measure(pag, new() { Replicates = 3 }).Edges, edge => Assert.False(edge.IsFirm));
    }

    [Fact]
    public void A_search_that_was_cut_short_makes_nothing_firm()
    {
        CausalGraph pag = Discovery.Learn(TestTables.From("A-->C B-->C C-->D"), options: new() { TimeLimit = TimeSpan.Zero });

        Assert.NotEmpty(pag.Edges);
        Assert.All(pag.Edges, edge => Assert.False(edge.IsFirm));
    }

    [Fact]
    public void It_is_the_same_on_any_number_of_threads_and_after_storing()
    {
        CategoricalData data = TestTables.From("A-->C B-->C C-->D A-->D D<->E F-->E", rows: 800, missing: 0.05);

        CausalGraph pag = Discovery.Learn(data, context: new() { Threads = 1 });

        Assert.Equal(Chances(pag), Chances(Discovery.Learn(data, context: new() { Threads = 4 })));
        Assert.Equal(Chances(pag), Chances(GraphFile.Parse(GraphFile.ToText(pag, GraphFormat.Json), GraphFormat.Json)));

        static (double?, double?)[] Chances(CausalGraph graph) => [.. graph.Edges.Select(edge => (edge.LinkConfidence, edge.DirectionConfidence))];
    }

    [Fact]
    public void Rows_that_are_counted_as_fewer_are_reported()
    {
        var random = new SeededRandom(1);
        int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 16, density: 0.15, bidirected: 0), 600, random, levels: 4);
        List<string> warnings = [];

        Discovery.Learn(TestTables.Of(columns), context: new() { OnWarning = warnings.Add });
        Assert.Empty(warnings);

        Discovery.Learn(TestTables.Of(columns, weights: [.. Enumerable.Repeat(3, 600)]), context: new() { OnWarning = warnings.Add });
        Assert.Matches(@"counted as fewer: every [23]\.\d+ as one", Assert.Single(warnings));
    }

    [SharedTheory]
    [InlineData(DiscoveryMethod.Global)]
    [InlineData(DiscoveryMethod.SearchAndScore)]
    public void Nothing_firmly_causes_age_race_or_sex_in_the_census(DiscoveryMethod method)
    {
        CausalGraph pag = Discovery.Learn(TableReader.Read(Path.Combine(Folders.Shared, "tables", "adult-5000.csv")), method);
        pag = method == DiscoveryMethod.Global ? pag : EdgeStability.Measure(pag, new() { Replicates = 20 });

        Assert.Contains(pag.Edges, edge => edge.LinkConfidence >= 0.9);
        Assert.DoesNotContain(pag.Edges, edge => edge is { IsFirm: true, ToMark: EdgeMark.Arrow, To: "Column1" or "Column9" or "Column10" });
    }
}
