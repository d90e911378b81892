using CausalDiscovery.Queries;

namespace CausalDiscovery.BrowserTests;

public sealed class CutTests(Chromium chromium) : IClassFixture<Chromium>
{
    // Boxes that overlap, and marks that do not touch the box of their own variable.
    private const string Flaws = """
        () => {
            const near = (a, b, gap) => a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap && b.top < a.bottom + gap;
            const boxOf = (node) => document.querySelector(`[data-variable="${node}"] rect`).getBoundingClientRect();
            const shown = [...document.querySelectorAll('.variable:not(.absent)')].map(({ dataset }) => dataset.variable);
            const overlaps = shown.filter((node) => shown.some((other) => other !== node && near(boxOf(node), boxOf(other), 0)));
            const strays = [...document.querySelectorAll('.edge:not(.absent)')].filter((edge) => [...edge.querySelectorAll('[transform]')]
                .some((mark, end) => !near(mark.getBoundingClientRect(), boxOf(end === 0 ? edge.dataset.start : edge.dataset.end), 4)));
            return [...overlaps, ...strays.map((edge) => edge.firstChild.textContent)];
        }
        """;

    [BrowserFact]
    public async Task The_controls_keep_what_a_selection_keeps()
    {
        CausalGraph graph = Samples.Incidents;
        await using ReportPage report = await chromium.Open(graph);
        await report.Page.ClickAsync("#firm");
        await AssertShows(report, graph, new() { Firm = true });
        await report.Page.TypeAsync("#around", "dep*, Backup\n");
        await AssertShows(report, graph, new() { Firm = true, Variables = ["Dep*", "Backup"] });
        await report.Page.ClickAsync("#firm");
        await report.Page.SelectAsync("#depth", "2");
        await AssertShows(report, graph, new() { Variables = ["Dep*", "Backup"], Depth = 2 });
        await report.Page.SelectAsync("#direction", "down");
        await AssertShows(report, graph, new() { Variables = ["Dep*", "Backup"], Downstream = true });

        await report.ClickVariable("Latency");
        await report.Page.ClickAsync(".cuts button:nth-of-type(2)");
        await AssertShows(report, graph, new() { Variables = ["Latency"], Upstream = true });

        // A claim that the cut hides brings the whole graph back.
        await report.Page.ClickAsync(".back");
        await report.Page.ClickAsync("#causes .claim");
        Assert.Equal(ReportPage.EdgesOf(graph), await report.Edges());
    }

    [BrowserFact]
    public async Task A_cut_of_a_graph_with_time_keeps_its_loops_and_delays()
    {
        CausalGraph graph = CausalGraph.Parse(["A --> B (lag 1)", "B --> C (lag 2)", "C --> B (lag 3)", "C --> D (lag 4)", "E o-> D"]);
        await using ReportPage report = await chromium.Open(graph);
        await report.Page.TypeAsync("#around", "C\n");
        await report.Page.SelectAsync("#direction", "up");
        await AssertShows(report, graph, new() { Variables = ["C"], Upstream = true });
        Assert.Equal(["1 step", "2 steps", "3 steps"], (await report.Texts(".delay:not(.absent) text")).Order());

        await report.Page.TypeAsync("#around", "x(\n");
        Assert.StartsWith("No variable is named", await report.Text("#cut-note"), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_graph_too_large_to_read_opens_on_its_firm_claims()
    {
        CausalEdge[] chain =
        [
            .. Enumerable.Range(10, 20).Select(node => CausalEdge.Parse($"V{node} --> V{node + 1}"))
                .Select((edge, place) => edge with { Support = new(place % 4 == 0 ? 0.95 : 0.6, 1, edge.FromMark, edge.ToMark) }),
        ];
        CausalGraph graph = GraphBuilder.FromEdges([], chain, GraphStage.Pag);
        await using ReportPage report = await chromium.Open(graph);
        await AssertShows(report, graph, new() { Firm = true });
        Assert.StartsWith("This shows 10 of 21 variables and 5 of 20 edges.", await report.Text("#cut-note"), StringComparison.Ordinal);
        await report.Page.ClickAsync("#uncut");
        Assert.Equal(ReportPage.EdgesOf(graph), await report.Edges());
        Assert.InRange(await report.Page.EvaluateExpressionAsync<double>("document.querySelector('.variable text').getBoundingClientRect().height"), 10, 16);
    }

    private static async Task AssertShows(ReportPage report, CausalGraph graph, GraphSelection selection)
    {
        CausalGraph part = GraphParts.Select(graph, selection, RunContext.Default)!;
        Assert.Equal(part.Variables, await report.Texts(".variable:not(.absent) title"));
        Assert.Equal(ReportPage.EdgesOf(part), await report.Edges());
        Assert.Empty(await report.Page.EvaluateFunctionAsync<string[]>(Flaws));
    }
}
