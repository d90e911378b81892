using System.Globalization;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;
using PuppeteerSharp;

namespace CausalDiscovery.BrowserTests;

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly string SamplePath = Path.Combine(AppContext.BaseDirectory, "incidents.csv");
    private static readonly Lazy<CausalGraph> Learned = new(() => Discovery.Learn(TableReader.Read(SamplePath), DiscoveryMethod.SearchAndScore));

    private static readonly string[] AwkwardNames =
        ["CPU Load", "R&D", "x;y", "q\"r", @"a\b", "</script>", "=1+1", "end", "温度", "<img src=x>", "<!--<script>", "{{facts}}", "__proto__"];

    private static CausalGraph Sample => Learned.Value;

    [BrowserFact]
    public async Task It_draws_the_graphs_edges_and_explains_their_marks()
    {
        await using ReportPage report = await chromium.Open(Sample);
        Assert.Equal(ReportPage.EdgesOf(Sample), await report.Edges());
        Assert.Contains("something hidden causes both", await report.Text("#legend"), StringComparison.Ordinal);
        Assert.Equal($"Source: incidents.csv. 10 variables, {Sample.Edges.Count} edges, 5,000 rows", await report.Text("#summary"));
    }

    [BrowserFact]
    public async Task A_click_on_a_variable_lights_up_its_causes()
    {
        await using ReportPage report = await chromium.Open(Sample);
        foreach (string variable in Sample.Variables)
        {
            await report.ClickVariable(variable);
            ILookup<CauseKind, string> causes = CauseQueries.Of(Sample, [variable]).ToLookup(cause => cause.Kind, cause => cause.Cause);
            Assert.Equal(variable, await report.Text("#details h2"));
            Assert.Equal(causes[CauseKind.Definite].Order(StringComparer.Ordinal), await report.Texts(".variable.definite title"));
            Assert.Equal(causes[CauseKind.Possible].Order(StringComparer.Ordinal), await report.Texts(".variable.possible title"));
        }

        await report.ClickVariable("Outage");
        Assert.Equal(["Backup", "ReplicaLag", "Tickets"], await report.Texts(".variable.faded title"));
        Assert.Contains("Loadno information is left given Errors", await report.Texts("#absences li"));
    }

    [BrowserFact]
    public async Task A_click_on_an_edge_gives_its_meaning_evidence_and_cross_table()
    {
        await using ReportPage report = await chromium.Open(GraphFile.Parse(GraphFile.ToText(Sample, GraphFormat.Json), GraphFormat.Json));
        CausalEdge edge = Sample.Edges.Single(edge => edge is { From: "Load", To: "Latency" });
        await report.ClickEdge(edge.ToString());
        Assert.Equal($"{edge.Meaning}.", await report.Text("#meaning"));
        Assert.Equal($"{edge.Association}.", await report.Text("#association"));
        Assert.Contains(edge.Strength!.Value.ToString("0.00", CultureInfo.InvariantCulture), await report.Text(".facts"), StringComparison.Ordinal);

        string[][] rows = [.. File.ReadLines(SamplePath).Select(line => line.Split(','))];
        (int load, int latency) = (Array.IndexOf(rows[0], "Load"), Array.IndexOf(rows[0], "Latency"));
        string[] latencies = await report.Texts(".cross th[scope=col]");
        int[] counted = [.. (await report.Texts(".cross th[scope=row]")).SelectMany(_ => latencies, (a, b) => rows.Count(row => row[load] == a && row[latency] == b))];
        Assert.Equal(5000, counted.Sum());
        Assert.Equal(counted, await report.Page.EvaluateExpressionAsync<int[]>("[...document.querySelectorAll('.cross td')].map((cell) => +cell.firstChild.data.replace(',', ''))"));
    }

    [BrowserFact]
    public async Task Each_stage_shows_its_own_edges_with_the_changes_marked()
    {
        CausalGraph given = CausalGraph.Parse(["Outage --> Errors", "Latency --> Errors", "Deploy --> Errors", "Backup --> Outage"]);
        CausalGraph scored = Discovery.ScoreNodes(given, Sample.Data), turned = Discovery.OrientEdges(scored);
        CausalGraph[] stages = [given, scored, turned, Discovery.ToPag(turned)];
        await using ReportPage report = await chromium.Open(stages[^1]);
        Assert.Empty(await report.Texts(".badge"));
        await report.Page.ClickAsync("#show-stages");
        var seen = new HashSet<string>();
        for (int stage = 0; stage < stages.Length; stage++)
        {
            await report.Page.ClickAsync($"#stages button:nth-child({stage + 1})");
            Assert.Equal(ReportPage.EdgesOf(stages[stage]), await report.Edges());
            string[] badges = await report.Texts(".badge");
            Assert.Equal(stages[stage].Changes.Select(change => change.Kind.ToString()).Order(), badges.Order(), StringComparer.OrdinalIgnoreCase);
            seen.UnionWith(badges);
        }

        Assert.Equal(["removed", "turned"], seen.Order());
    }

    [BrowserFact]
    public async Task It_pans_zooms_and_fits_by_mouse()
    {
        await using ReportPage report = await chromium.Open(Sample);
        BoundingBox start = await report.Place("Load");
        await report.Page.Mouse.MoveAsync(start.X + 9, start.Y + 9);
        await report.Page.Mouse.DownAsync();
        await report.Page.Mouse.MoveAsync(start.X + 109, start.Y + 49, new() { Steps = 2 });
        await report.Page.Mouse.UpAsync();
        Assert.InRange((await report.Place("Load")).X - start.X, 99, 101);
        Assert.Empty(await report.Texts(".selected"));

        await report.Page.Mouse.WheelAsync(0, -300);
        await report.Page.WaitForFunctionAsync("(width) => document.querySelector('[data-variable=\"5\"]').getBoundingClientRect().width > 1.5 * width", start.Width);
        await report.Page.ClickAsync("#zoom-fit");
        Assert.Equal(start, await report.Place("Load"));
    }

    [BrowserFact]
    public async Task All_of_it_can_be_used_by_keyboard()
    {
        await using ReportPage report = await chromium.Open(Sample);
        await report.Press("/", "l", "a");
        Assert.Equal(["Latency", "ReplicaLag"], await report.Texts(".match title"));
        await report.Press("Enter", "Enter");
        Assert.Equal("ReplicaLag", await report.Text(".selected title"));

        await report.Press("Escape", "Tab", "Enter");
        Assert.Equal("Backup", await report.Text(".selected title"));
        await report.Page.FocusAsync("#edges button");
        await report.Press("Enter");
        Assert.Equal("Backup o-> ReplicaLag", await report.Text("#details h2"));

        await report.Press("Escape", "[", "[", "[", "[");
        Assert.Equal("1 MIIC", await report.Text("#stages [aria-pressed=true]"));
        await report.Page.FocusAsync("#picture");
        BoundingBox start = await report.Place("Load");
        await report.Press("ArrowLeft");
        Assert.True((await report.Place("Load")).X > start.X + 50);
        await report.Press("+");
        Assert.True((await report.Place("Load")).Width > start.Width * 1.2m);
    }

    [BrowserFact]
    public async Task Names_and_levels_stay_text_and_the_columns_are_listed()
    {
        string path = chromium.NewPath(".csv");
        var random = new Random(1);
        await File.WriteAllLinesAsync(path, [Line([.. AwkwardNames, "Id"]), .. Enumerable.Range(0, 600).Select(row => Line([.. Chain(), $"row-{row}"]))]);
        CausalGraph graph = Discovery.Learn(TableReader.Read(path, new() { HasHeader = true }), DiscoveryMethod.SearchAndScore);
        await using ReportPage report = await chromium.Open(graph);
        Assert.Equal(AwkwardNames.Order(StringComparer.Ordinal), await report.Texts(".variable text"));
        Assert.Equal(ReportPage.EdgesOf(graph), await report.Edges());

        await report.Page.ClickAsync(".claim");
        Assert.Equal(["</script>", "<b>&amp;"], await report.Texts(".cross th[scope=col]"));
        await report.Page.ClickAsync("#show-stages");
        await report.Page.ClickAsync("#show-columns");
        Assert.Equal(graph.Variables.Append("Id"), await report.Texts("dialog[open] th[scope=row]"));
        Assert.Contains("left out: identifier", await report.Texts("dialog td"));
        Assert.Empty(await report.Texts("img, b"));

        IEnumerable<string> Chain()
        {
            bool state = random.Next(2) == 0;
            return AwkwardNames.Select(_ => (state ^= random.Next(5) == 0) ? "</script>" : "<b>&amp;");
        }

        static string Line(IEnumerable<string> cells) => string.Join(',', cells.Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""));
    }

    [BrowserFact]
    public async Task Labels_in_any_script_stay_inside_their_boxes()
    {
        string[] names =
        [
            .. AwkwardNames, new('W', 40), new('m', 90), "ЖЩЮШФЫ ЖЩЮШФЫ", "Температура жидкости", "ΘΕΡΜΟΚΡΑΣΙΑ", "درجة الحرارة", "טמפרטורה", "तापमान", "வெப்பநிலை", "อุณหภูมิ",
            "冷却水の温度と圧力の測定値の平均", "서버 응답 시간", "🔥🔥🔥 fire", "ÆŒæœ ǄǄǄ", "@@@%%%&&&", "———………",
        ];
        await using ReportPage picture = await chromium.Open(CausalGraph.Parse(names.Zip(names.Skip(1), (a, b) => $"{a} o-o {b}")), ".svg");
        Assert.Equal(names.Length, (await picture.Texts(".variable")).Length);
        Assert.Empty(await picture.Page.EvaluateExpressionAsync<string[]>("""
            [...document.querySelectorAll('.variable text')].filter((text) => {
                const [label, box] = [text, text.parentNode.querySelector('rect')].map((shape) => shape.getBBox());
                return label.x < box.x || label.x + label.width > box.x + box.width || label.y < box.y || label.y + label.height > box.y + box.height;
            }).map((text) => text.textContent)
            """));
    }

    [BrowserFact]
    public async Task A_graph_without_data_or_edges_has_a_report_too()
    {
        await using ReportPage report = await chromium.Open(CausalGraph.Parse([], ["Alone"]));
        await report.ClickVariable("Alone");
        Assert.Contains("No measured variable was found that may cause it.", await report.Texts("#details p"));
        Assert.Equal(2, (await report.Texts("#stages[hidden], #show-columns[hidden]")).Length);
    }
}
