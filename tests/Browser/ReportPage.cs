using System.Collections.Concurrent;
using PuppeteerSharp;

namespace CausalDiscovery.BrowserTests;

/// <summary>An open report, used with real clicks and keys. Closing it fails the test if it made a request or logged an error.</summary>
internal sealed class ReportPage(IPage page) : IAsyncDisposable
{
    // Reads each visible edge from its drawn marks, not from the facts behind them.
    private const string DrawnEdges = """
        () => {
            const name = (node) => document.querySelector(`[data-variable="${node}"] title`).textContent;
            return [...document.querySelectorAll('.edge:not(.absent, .removed)')].map((edge) => {
                const [start, end] = [...edge.querySelectorAll('[transform]')].map((mark) => mark.getAttribute('class'));
                return [`${name(edge.dataset.start)} ${start}`, `${name(edge.dataset.end)} ${end}`];
            });
        }
        """;

    private readonly ConcurrentQueue<string> _complaints = new();

    public IPage Page => page;

    public static async Task<ReportPage> Open(IPage page, Uri file)
    {
        var report = new ReportPage(page);
        page.Request += (_, sent) => report.Complain(sent.Request.Url != file.AbsoluteUri && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal), $"request: {sent.Request.Url}");
        page.Console += (_, logged) => report.Complain(logged.Message.Type == ConsoleType.Error, logged.Message.Text);
        page.PageError += (_, error) => report.Complain(true, error.Message);
        await page.GoToAsync(file.AbsoluteUri, WaitUntilNavigation.Load);
        return report;
    }

    public static string[] EdgesOf(CausalGraph graph) => InOrder(graph.Edges.Select(edge => new[] { $"{edge.From} {edge.FromMark}", $"{edge.To} {edge.ToMark}" }));

    public async Task<string[]> Edges() => InOrder(await page.EvaluateFunctionAsync<string[][]>(DrawnEdges));

    public Task<string[]> Texts(string selector) => page.EvaluateFunctionAsync<string[]>("(selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent)", selector);

    public async Task<string> Text(string selector) => Assert.Single(await Texts(selector));

    public Task<BoundingBox> Place(string variable) => page.EvaluateFunctionAsync<BoundingBox>(
        "(name) => [...document.querySelectorAll('.variable')].find((box) => box.firstChild.textContent === name).getBoundingClientRect().toJSON()", variable);

    public async Task ClickVariable(string variable)
    {
        BoundingBox box = await Place(variable);
        await page.Mouse.ClickAsync(box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }

    public async Task ClickEdge(string edge)
    {
        decimal[] middle = await page.EvaluateFunctionAsync<decimal[]>(
            """
            (text) => {
                const path = [...document.querySelectorAll('.edge')].find((e) => e.firstChild.textContent.startsWith(`${text}:`)).querySelector('path');
                const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
                return [x, y];
            }
            """,
            edge);
        await page.Mouse.ClickAsync(middle[0], middle[1]);
    }

    public async Task Press(params string[] keys)
    {
        foreach (string key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(_complaints);
    }

    private static string[] InOrder(IEnumerable<string[]> edges) => [.. edges.Select(ends => string.Join(" | ", ends.Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal)];

    private void Complain(bool isWrong, string what)
    {
        if (isWrong)
        {
            _complaints.Enqueue(what);
        }
    }
}
