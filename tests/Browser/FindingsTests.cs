using System.Globalization;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.BrowserTests;

public sealed class FindingsTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static CausalGraph Sample => Samples.Incidents;

    [BrowserFact]
    public async Task It_opens_on_each_claim_under_its_heading_with_the_stages_out_of_sight()
    {
        await using ReportPage report = await chromium.Open(Sample, title: "<b>{{facts}}</b>");
        Assert.Equal(["<b>{{facts}}</b>", "<b>{{facts}}</b>"], await report.Texts("head title, h1"));
        Assert.Equal(
            Sample.Edges.Where(edge => edge is { IsFirm: true, Type: "-->" }).OrderByDescending(edge => edge.Strength).Select(edge => $"{edge.From} is a cause of {edge.To}."),
            await report.Texts("#causes .claim"));
        Assert.Equal(["Latency", "ReplicaLag"], await report.Texts("#hidden .claim bdi"));
        Assert.Equal(Sample.Edges.Count(edge => edge.IsFirm == false), (await report.Texts("#leads .claim")).Length);
        Assert.Equal(Sample.Edges.Count, (await report.Texts(".claim")).Length);
        Assert.Single(await report.Texts("#method[hidden]"));

        await report.Page.ClickAsync("#causes .claim");
        Assert.Equal("Errors --> Outage", await report.Text("#details h2"));
        Assert.Equal(["few", "some", "many"], await report.Texts(".cross th[scope=row]"));
        Assert.Equal(["few", "some", "many"], await report.Texts("#trend-plot text title"));
    }

    [BrowserFact]
    public async Task Claims_that_were_not_measured_are_not_called_firm()
    {
        await using ReportPage report = await chromium.Open(Discovery.Learn(Sample.Data!, DiscoveryMethod.SearchAndScore));
        Assert.Equal("What causes what in incidents.csv", await report.Text("h1"));
        Assert.DoesNotContain("firm", string.Concat(await report.Texts("#verdict, #details h3")), StringComparison.OrdinalIgnoreCase);
        Assert.Contains("was not measured", await report.Text("#doubts"), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_direction_near_a_coins_toss_is_not_told()
    {
        CausalEdge edge = CausalEdge.Parse("Income --> Sex");
        await using ReportPage report = await chromium.Open(
            GraphBuilder.FromEdges([], [edge with { Support = new(0.99, 0.53, edge.FromMark, edge.ToMark) }], GraphStage.Pag));
        Assert.Equal("No claim of what causes what is firm. The direction of 1 link is in doubt.", await report.Text("#verdict"));
        Assert.Equal("Income and Sex are linked, and which causes which is unclear.", await report.Text(".claim"));
    }

    [BrowserFact]
    public async Task It_says_what_to_doubt_in_the_table()
    {
        string path = chromium.NewPath(".csv");
        await File.WriteAllLinesAsync(path, ["Gappy,Fixed,Other", .. Enumerable.Range(0, 100).Select(row => $"{(row < 20 ? "" : "ab"[row % 2])},same,{"xyz"[row % 3]}")]);
        await using ReportPage report = await chromium.Open(Discovery.Learn(TableReader.Read(path, new() { HasHeader = true })));
        string doubts = await report.Text("#doubts");
        Assert.All(["only 100 rows", "20% of 'Gappy'", "never varies: 'Fixed'"], part => Assert.Contains(part, doubts, StringComparison.Ordinal));
        Assert.Equal(["Fixed", "Gappy", "Other"], await report.Texts("#lone li"));
    }

    [BrowserFact]
    public async Task A_variable_lists_its_ranked_causes_in_the_whole_graph_even_in_a_part()
    {
        IReadOnlyList<PossibleCause> causes = CauseQueries.Of(Sample, ["Outage"]);
        foreach (CausalGraph graph in new[] { Sample, GraphParts.Select(Sample, new() { Variables = ["Tickets"] }, RunContext.Default)! })
        {
            await using ReportPage report = await chromium.Open(graph);
            await report.ClickVariable("Outage");
            Assert.Equal(causes.Select(cause => cause.Cause), await report.Texts(".ranked th[scope=row] > :first-child"));
            Assert.Equal(causes.Select(cause => cause.Confidence!.Value.ToString("0.00", CultureInfo.InvariantCulture)), await report.Texts(".ranked td:last-child"));
            Assert.Contains("through Latency, Errors", await report.Texts("#definite .quiet"));
        }
    }
}
