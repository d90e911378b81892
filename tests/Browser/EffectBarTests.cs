using CausalDiscovery.Formats;
using CausalDiscovery.Queries;

namespace CausalDiscovery.BrowserTests;

public sealed class EffectBarTests(Chromium chromium) : IClassFixture<Chromium>
{
    // Reads the ends of a cause's shapes off the drawn axis, whose first two ticks are percentages.
    private const string DrawnRates = """
        (cause, selector) => {
            const part = [...document.querySelectorAll('.effect')].find((effect) => effect.querySelector('button').textContent === cause);
            const [first, second] = [...part.querySelectorAll('svg > text')].map((tick) => [+tick.getAttribute('x'), parseFloat(tick.textContent) / 100]);
            const rateAt = (x) => first[1] + ((x - first[0]) * (second[1] - first[1])) / (second[0] - first[0]);
            return [...part.querySelectorAll(selector)].map((shape) => shape.getBBox()).flatMap(({ x, width }) => [rateAt(x), rateAt(x + width)]);
        }
        """;

    private static readonly string[] Rising = ["few", "some", "many", "no", "yes"];

    [BrowserFact]
    public async Task A_click_on_a_variable_gives_bars_with_intervals_and_ranges_without_a_bar()
    {
        await using ReportPage report = await chromium.Open(Samples.Incidents);
        await report.ClickVariable("Outage");
        Assert.Equal("Errors", (await report.Texts(".effect button"))[0]);
        await AssertDrawn("Errors", ".bar", answer => [0, answer.Estimate]);
        await AssertDrawn("Errors", ".interval", answer => [answer.Lower, answer.Upper]);
        await AssertDrawn("Deploy", ".range", answer => [answer.Lower, answer.Upper]);
        await AssertDrawn("Deploy", ".bar", _ => []);
        Assert.Contains(await report.Texts(".effect .quiet"), note => note.Contains("If nothing causes Deploy", StringComparison.Ordinal));

        async Task AssertDrawn(string cause, string selector, Func<CausalEffect, double?[]> ends) => Assert.Equal(
            EffectQueries.Measure(Samples.Incidents, new("Outage") { Causes = [cause] }).OrderBy(answer => Array.IndexOf(Rising, answer.Level)).SelectMany(ends).Select(end => end!.Value),
            await report.Page.EvaluateFunctionAsync<double[]>(DrawnRates, cause, selector),
            (expected, drawn) => Math.Abs(expected - drawn) < 0.001);
    }

    [BrowserFact]
    public async Task A_graph_without_its_rows_says_where_to_ask()
    {
        await using ReportPage report = await chromium.Open(GraphFile.Parse(GraphFile.ToText(Samples.Incidents, GraphFormat.Json), GraphFormat.Json));
        await report.ClickVariable("Outage");
        Assert.Contains("EffectQueries.Measure", await report.Text("#effects p"), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task An_edge_plots_which_way_it_goes()
    {
        await using ReportPage report = await chromium.Open(Samples.Incidents);
        await report.ClickEdge("Errors --> Outage");
        Assert.Equal(3, (await report.Texts("#trend-plot .estimate")).Length);
    }
}
