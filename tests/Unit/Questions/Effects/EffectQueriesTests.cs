using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

public sealed class EffectQueriesTests
{
    private static readonly Lazy<CausalGraph> Learned = new(() => Discovery.Learn(TableReader.Read(TestTables.SamplePath)));

    private static CausalGraph Sample => Learned.Value;

    [Fact]
    public void Behind_a_circle_there_is_a_range_and_the_knowledge_that_settles_it()
    {
        CausalEffect open = Sample.Ask("Deploy", "Outage").Single(answer => answer.Level == "full");
        Assert.Null(open.Estimate);
        Assert.Contains("Contextual = [Deploy]", open.SettledBy, StringComparison.Ordinal);

        CausalGraph knowing = Discovery.Learn(Sample.Data!, options: new() { Knowledge = new() { Contextual = ["Deploy"] } });
        CausalEffect[] settled = [Sample.Ask(new EffectQuestion("Outage") { Causes = ["Deploy"], Values = ["full"], Contextual = ["Deploy"] })[0], knowing.Ask("Deploy", "Outage")[1]];
        string[][] rows = [.. File.ReadLines(TestTables.SamplePath).Select(line => line.Split(','))];
        double counted = rows.Where(row => row[Array.IndexOf(rows[0], "Deploy")] == "full").Average(row => row[Array.IndexOf(rows[0], "Outage")] == "yes" ? 1 : 0);
        Assert.All(settled, answer => Assert.Equal(counted, answer.Estimate!.Value, 1e-6));
        Assert.True(open.Lower < open.Overall && open.Upper > counted);
    }

    [Fact]
    public void What_cannot_be_a_cause_has_no_effect_however_strong_the_association()
    {
        CausalEffect many = Sample.Ask("Tickets", "Outage").Single(answer => answer.Level == "many");
        Assert.True(many is { HasNoEffect: true, IsIdentified: true, Change: 0, Observed: > 0.4 });
    }

    [Fact]
    public void A_range_that_goes_both_ways_names_no_better_level()
    {
        CausalEffect drug = Discovery.Learn(Asking.Trial(8000).Import()).Ask("D", "Y")[1];
        Assert.Contains("even which way", drug.Summary, StringComparison.Ordinal);
        Assert.Contains("AdjustFor = [S]", drug.SettledBy, StringComparison.Ordinal);
        Assert.True(drug.Lower < 0.3 && drug.Upper > drug.Observed);
    }

    [Fact]
    public void Causes_are_ranked_by_their_help()
    {
        var table = new TestNumbers(4000);
        double[] a = table.Add("A", _ => table.Coin(0.5));
        double[] b = table.Add("B", _ => table.Coin(0.5));
        double[] y = table.Add("Y", row => a[row] - (3 * b[row]) + table.Normal());
        table.Add("E", row => y[row] + table.Normal());
        CausalGraph graph = TestGraphs.Parse("A-->Y B-->Y Y-->E");
        string[] Ranked(bool maximize) => [.. graph.Ask(new EffectQuestion("Y") { Maximize = maximize }, table.Import()).Select(answer => $"{answer.Rank} {answer.Cause}={answer.Level}")];
        Assert.Equal(["1 B=1", "2 A=0"], Ranked(maximize: false));
        Assert.Equal(["1 B=0", "2 A=1"], Ranked(maximize: true));
    }

    [Fact]
    public void A_duplicate_column_has_the_effect_of_the_one_that_stands_for_it()
    {
        var table = new TestNumbers(3000);
        double[] celsius = table.Add("Celsius", _ => 20 + (5 * table.Normal()));
        table.Add("Fahrenheit", row => 32 + (1.8 * celsius[row]));
        table.Add("Y", row => (0.2 * celsius[row]) + table.Normal());
        CausalGraph graph = Discovery.Learn(table.Import());
        Assert.Single(graph.Duplicates);
        foreach ((string name, string value) in new[] { ("Celsius", "25"), ("Fahrenheit", "77") })
        {
            graph.Ask(new EffectQuestion("Y") { Causes = [name], Values = [value], Contextual = [name] })[0].IsNear(5, widest: 0.4);
        }

        TestImport.Fails("RepeatedVariable", "record one thing", () => graph.Ask("Celsius", "Fahrenheit"));
    }

    [Fact]
    public void A_saved_graph_gives_the_same_answers_with_its_table()
    {
        CausalGraph saved = GraphFile.Parse(GraphFile.ToText(Sample, GraphFormat.Json), GraphFormat.Json);
        TestImport.Fails("GraphHasNoData", "no data", () => saved.Ask("", "Outage"));
        Assert.Equal(Sample.Ask("", "Outage").Select(answer => answer.Meaning), saved.Ask("", "Outage", TableReader.Read(TestTables.SamplePath)).Select(answer => answer.Meaning));
    }

    // D is 1 with Y in a share p of the rows, and 0 in a share q. Then setting it to 1 gives from p to p + q in any model.
    [Fact]
    public void A_hidden_cause_in_a_written_graph_leaves_the_bounds_that_always_hold()
    {
        CategoricalData data = Asking.Trial(8000).Import(new() { ExcludeColumn = ["S"] });
        CausalEffect drug = TestGraphs.Parse("S-->D S-->Y D-->Y").Ask(new EffectQuestion("Y") { Causes = ["D"], Outcome = ["1"] }, data)[1];
        Assert.False(drug.IsIdentified);
        Assert.Equal(0.2375, drug.Lower!.Value, 0.025);
        Assert.Equal(0.7375, drug.Upper!.Value, 0.025);
    }

    [Fact]
    public void Questions_that_do_not_fit_are_refused()
    {
        var question = new EffectQuestion("Outage") { Causes = ["Errors"] };
        TestImport.Fails("UnknownLevel", "'none'", () => Sample.Ask(question with { Values = ["none"] }));
        TestImport.Fails("UnknownLevel", "'maybe'", () => Sample.Ask(question with { Outcome = ["maybe"] }));
        TestImport.Fails("StepsWithoutTime", "no time", () => Sample.Ask(question with { Steps = 2 }));
        TestImport.Fails("ContextualHasCause", "'Load'", () => Sample.Ask(question with { Contextual = ["Load"] }));
        TestImport.Fails("RepeatedVariable", "'Errors'", () => Sample.Ask(question with { AdjustFor = ["Errors"] }));
        TestImport.Fails("TooManySettings", "9 causes", () => Sample.Ask("*", "Outage"));
        TestImport.Fails("CauseNeverVaries", "'L0'", () => TestGraphs.Parse("A-->B").Ask("A", "B", TestTables.Of([new int[20], TestTables.Noise(20, 2, new(1))], ["A", "B"])));
        TestImport.Fails("GraphHasCycle", "cycle", () => TestGraphs.Parse("S-->D D-->Y Y-->S").Ask("D", "Y", Asking.Trial(100).Import()));
    }
}
