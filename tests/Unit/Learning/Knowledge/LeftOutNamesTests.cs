using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

public class LeftOutNamesTests
{
    private static readonly CategoricalData Table =
        TestImport.Of("Ticket,A,B\n" + string.Concat(Enumerable.Range(0, 200).Select(row => $"T{row}x,{row % 2},{(row % 10 == 0 ? 1 : row % 2)}\n"))).Data;

    private readonly List<string> _warnings = [];

    private RunContext Context => new() { OnWarning = _warnings.Add };

    [Theory]
    [InlineData("Ticket")]
    [InlineData("ticket")]
    [InlineData("Tick*")]
    public void The_other_statements_hold_and_one_warning_names_the_column(string name)
    {
        var knowledge = new CausalKnowledge { Tiers = [[name], ["A"], ["B"]], RequiredCauses = [new(name, "B")], Contextual = [name] };
        CausalGraph graph = Discovery.Learn(Table, options: new() { Knowledge = knowledge }, context: Context);
        Assert.Equal("A o-> B", Assert.Single(graph.Edges).ToString());
        Assert.Equal(new CausalKnowledge { Tiers = [["A"], ["B"]] }, graph.Knowledge);
        Assert.Contains("'Ticket' (identifier)", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_step_takes_it_also_on_a_stored_graph()
    {
        CausalGraph stored = GraphFile.Parse(GraphFile.ToText(Discovery.Miic(Table), GraphFormat.Json), GraphFormat.Json);
        var options = new DiscoveryOptions { Knowledge = new() { Tiers = [["Ticket", "B"], ["A"]] } };
        Assert.Equal("B o-> A", Assert.Single(Discovery.ToPag(Discovery.ScoreNodes(stored, Table, options, Context)).Edges).ToString());
        Assert.Single(_warnings);
    }

    [Fact]
    public void A_pattern_that_also_matches_a_variable_stays()
    {
        var knowledge = new CausalKnowledge { Tiers = [["A"], ["*"]] };
        Assert.Same(knowledge, Discovery.Miic(Table, new() { Knowledge = knowledge }, Context).Knowledge);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_misspelt_name_is_still_an_error() =>
        TestImport.Fails("UnknownVariable", "'Tiket'", () => Discovery.Miic(Table, new() { Knowledge = new() { Contextual = ["Tiket"] } }));
}
