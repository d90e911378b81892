using System.Xml.Linq;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Formats;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

public class TimedGraphTests
{
    private static readonly CausalGraph Series = GraphBuilder.InTime(
        ["Idle"],
        [
            Lagged("Deploy o-> Errors", 2), Lagged("Errors --> Retries", 1), Lagged("Retries --> Load", 0), Lagged("Load --> Errors", 3),
            Lagged("Errors --> Load", 1), Lagged("Load --> Errors", 1), Lagged("Load --> Load", 1), Lagged("Retries <-> Deploy", 4),
        ],
        new(GraphStage.Pag));

    private static readonly CausalGraph Events = GraphBuilder.InTime(
        [],
        [Delayed("Disk --> Sql", 0.25), Delayed("Sql --> Crash", 30), Delayed("Crash --> Sql", 7200), Delayed("Fan o-o Disk", 0)],
        new(GraphStage.Pag));

    [Fact]
    public void EdgesKeepTheirOrderInTimeAndSayTheirDelay()
    {
        Assert.Equal(
            [
                "Deploy o-> Errors (lag 2)", "Errors --> Load (lag 1)", "Errors --> Retries (lag 1)", "Load --> Errors (lag 1)",
                "Load --> Errors (lag 3)", "Retries <-> Deploy (lag 4)", "Retries --> Load",
            ],
            Series.Text());
        Assert.Equal("Load is a cause of Errors, about 15 minutes later", Series.Edges[4].Meaning);
        Assert.Equal("Errors follows Deploy, about 10 minutes later: Deploy causes it, or something hidden causes both", Series.Edges[0].Meaning);
        Assert.Equal("A is a cause of B, 1 step later", CausalEdge.Parse("A --> B (lag 1)").Meaning);
        Assert.Equal(["2 h", "", "250 ms", "30 s"], Events.Edges.Select(edge => DelayText.Brief(edge.Lag, edge.Delay)));
    }

    [Theory]
    [InlineData("InvalidLag", "A <-- B (lag 1)", "A --> C")]
    [InlineData("ConflictingEdges", "A --> B (lag 1)", "A <-> B (lag 1)")]
    [InlineData("SelfLoop", "A --> B (lag 1)", "A --> A")]
    public void ImpossibleEdgesAreRefused(string id, string first, string second) => TestImport.Fails(id, "A ", () => CausalGraph.Parse([first, second]));

    [Theory]
    [InlineData(GraphFormat.Json, true)]
    [InlineData(GraphFormat.Csv, true)]
    [InlineData(GraphFormat.Tetrad, true)]
    [InlineData(GraphFormat.Json, false)]
    [InlineData(GraphFormat.Csv, false)]
    public void TimeSurvivesAFile(GraphFormat format, bool isSeries)
    {
        CausalGraph graph = isSeries ? Series : Events;
        CausalGraph read = graph.Through(format);
        Assert.Empty(graph.Written(format).Warnings);
        Assert.Equal(graph.Variables, read.Variables);
        Assert.Equal(graph.Edges.Select(edge => (edge, edge.Delay)), read.Edges.Select(edge => (edge, edge.Delay)));
    }

    [Fact]
    public void EveryFormatHoldsTheLagsOrSaysWhatItLost()
    {
        Assert.Contains("Load:3 --> Errors", Series.Written(GraphFormat.Tetrad).Text);
        Assert.Contains("\"requires\": [\"time\"]", Series.Written(GraphFormat.Json).Text);
        Assert.All([GraphFormat.Dot, GraphFormat.Mermaid, GraphFormat.Svg, GraphFormat.Html], format => Assert.Contains("15 min", Series.Written(format).Text));
        Assert.Contains("<data key=\"delaySeconds\">900</data>", Series.Written(GraphFormat.GraphML).Text);
        Assert.Contains("Load:3 --> Errors", Series.Through(GraphFormat.Pcalg).Text());
        Assert.All([GraphFormat.Tetrad, GraphFormat.Dagitty, GraphFormat.CausalLearn], format => Assert.Single(Events.Written(format).Warnings));
    }

    [Fact]
    public void NamesThatOnlyLookLaggedStayNames()
    {
        CausalGraph plain = CausalGraph.Parse(["A:1 --> A"]);
        Assert.Equal(plain.Text(), plain.Through(GraphFormat.Tetrad).Text());
        CausalGraph timed = CausalGraph.Parse(["A:1 --> B", "A --> B (lag 1)"]);
        Assert.Equal(["A:1 --> B", "A::1 --> B"], timed.Through(GraphFormat.Pcalg).Text());
    }

    [Fact]
    public void ThePictureHasABoxAVariableAndALineAnEdge()
    {
        string?[] classes = [.. XDocument.Parse(Series.Written(GraphFormat.Svg).Text).Descendants().Select(shape => (string?)shape.Attribute("class"))];
        Assert.Equal(5, classes.Count(name => name == "variable"));
        Assert.Equal(7, classes.Count(name => name == "edge"));
        Assert.Equal(6, classes.Count(name => name == "delay"));
    }

    [Fact]
    public void CausesSumTheirDelaysAndCopeWithLoops()
    {
        IReadOnlyList<PossibleCause> causes = CauseQueries.Of(Series, ["Retries"]);
        Assert.Equal(
            [("Errors", CauseKind.Definite, 5.0), ("Load", CauseKind.Definite, 10), ("Deploy", CauseKind.Possible, 15)],
            causes.Select(cause => (cause.Cause, cause.Kind, cause.Delay!.Value.TotalMinutes)));
        Assert.Equal("Load is a cause of Retries, about 10 minutes later", causes[1].Meaning);
        Assert.Empty(CauseQueries.Of(Series, ["Deploy"]));
        Assert.Equal(["Sql", "Disk", "Fan"], CauseQueries.Of(Events, ["Crash"]).Select(cause => cause.Cause));
    }

    [Fact]
    public void TheTheoryAnswersOrRefusesClearly()
    {
        Assert.True(GraphTheory.CheckAncestral(CausalGraph.Parse(["A --> B (lag 1)", "B --> A"])).IsAncestral);
        TestImport.Fails("GraphHasTime", "loops", () => GraphTheory.AreSeparated(Series, ["Load"], ["Deploy"]));
        GraphComparison comparison = GraphComparison.Of(
            CausalGraph.Parse(["A --> B (lag 1)", "B --> A (lag 1)"]),
            CausalGraph.Parse(["A --> B (lag 1)", "B --> A (lag 2)"]));
        Assert.Equal(["Removed: B --> A (lag 1)", "Added: B --> A (lag 2)"], comparison.GetDifferences().Select(difference => difference.ToString()));
    }

    private static CausalEdge Lagged(string edge, int lag) => GraphBuilder.ParseEdge(edge) with { Lag = lag, Delay = TimeSpan.FromMinutes(5 * lag) };

    private static CausalEdge Delayed(string edge, double seconds) => GraphBuilder.ParseEdge(edge) with { Delay = TimeSpan.FromSeconds(seconds) };
}
