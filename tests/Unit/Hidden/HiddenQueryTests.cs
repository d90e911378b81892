using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;
using static CausalDiscovery.Tests.HiddenTables;

namespace CausalDiscovery.Tests;

public class HiddenQueryTests
{
    [Fact]
    public void Pairs_are_listed_and_can_be_picked_by_variable()
    {
        CausalGraph graph = TestGraphs.Parse("A-->B B<->C D-->C");

        HiddenCause pair = Assert.Single(HiddenCauseQueries.Of(graph));

        Assert.Equal((HiddenCauseKind.Pair, null, "something hidden drives both B and C"), (pair.Kind, pair.Confidence, pair.Meaning));
        Assert.Single(HiddenCauseQueries.Of(graph, ["C"]));
        Assert.Empty(HiddenCauseQueries.Of(graph, ["A"]));
    }

    [Fact]
    public void The_added_states_follow_the_truth_and_undo_the_tangle()
    {
        Switch(out double[] failing);

        CategoricalData table = HiddenCauseQueries.AddStates(SwitchGraph);

        Assert.InRange(table.Cells("Hidden1").Zip(failing).Count(row => (row.First == "A") == (row.Second == 1)), 1920, 2000);
        CausalGraph again = Discovery.Learn(table);
        Assert.Empty(again.HiddenCauses);
        Assert.Superset(Symptoms.ToHashSet(), again.Edges.Where(edge => edge.From == "Hidden1" || edge.To == "Hidden1").SelectMany(edge => new[] { edge.From, edge.To }).ToHashSet());
    }

    [Fact]
    public void A_quantity_is_added_as_a_number_that_follows_the_truth()
    {
        CausalGraph graph = Discovery.Learn(Factor(out double[] factor).Import());

        double[] estimates = HiddenCauseQueries.AddStates(graph).Columns[^1].Numbers!.ToArray();

        Assert.InRange(estimates.Zip(factor, (one, other) => one * other).Average() / Math.Sqrt(factor.Average(value => value * value)), 0.93, 1);
    }

    [Fact]
    public void A_table_that_cannot_take_the_states_is_refused()
    {
        CategoricalData data = SwitchGraph.Data!;

        TestImport.Fails("GraphHasNoData", "no data", () => HiddenCauseQueries.AddStates(SwitchGraph.Through(GraphFormat.Json)));
        TestImport.Fails("UnknownColumn", "'S1'", () => HiddenCauseQueries.AddStates(SwitchGraph, data: data.WithColumns(data.Columns.Skip(1))));
        TestImport.Fails("HiddenNameTaken", "'Hidden1'", () => HiddenCauseQueries.AddStates(SwitchGraph, data: HiddenCauseQueries.AddStates(SwitchGraph)));
        TestImport.Fails("TooFewRowsForStates", "3 rows", () => HiddenCauseQueries.AddStates(SwitchGraph, data: data.SelectRows([0, 1, 2], null)));
    }

    [Fact]
    public void The_hidden_cause_takes_the_place_of_the_other_symptoms_among_causes()
    {
        IReadOnlyList<PossibleCause> causes = CauseQueries.Of(SwitchGraph, ["Err"]);

        Assert.Equal(["Deploy", "Hidden1", "S1"], causes.Select(cause => cause.Cause).Order(StringComparer.Ordinal));
        Assert.StartsWith("Hidden1 --> S1 ", causes.Single(cause => cause.IsHidden).Path, StringComparison.Ordinal);
    }

    [Fact]
    public void A_member_that_passes_the_hidden_cause_on_is_a_cause_too()
    {
        PossibleCause member = CauseQueries.Of(SwitchGraph, ["Err"]).Single(cause => cause.Cause == "S1");

        Assert.Equal((CauseKind.Definite, "S1 --> Err"), (member.Kind, member.Path));
    }

    [Fact]
    public void No_adjustment_is_offered_between_two_members()
    {
        CausalEffect answer = SwitchGraph.Ask("S2", "S3")[0];

        Assert.False(answer.IsIdentified);
        Assert.StartsWith("Hidden1, which the table lacks, drives both", answer.SettledBy, StringComparison.Ordinal);
    }

    [Fact]
    public void What_seems_to_follow_from_many_members_does_not_do_so_firmly()
    {
        var sure = new EdgeSupport(0.99, 0.99, EdgeMark.Tail, EdgeMark.Arrow);
        CausalGraph graph = TestGraphs.Parse("A-->Many B-->Many C-->Many C-->Few D-->Few");
        graph = graph with { EdgeSet = graph.EdgeSet.With((edge, _) => edge with { Support = sure }) };

        CausalGraph doubted = Tangles.Add(graph, [new(HiddenCauseKind.States, ["A", "B", "C", "D"], 0.99)]);

        Assert.All(doubted.Edges, edge => Assert.Equal(edge.To == "Few", edge.IsFirm));
    }

    [Fact]
    public void The_picture_has_one_hidden_box_and_no_tangle()
    {
        string picture = GraphFile.ToText(SwitchGraph, GraphFormat.Svg);

        Assert.Equal(6 + 2, picture.Split("class=\"edge\"").Length - 1);
        Assert.Contains("Hidden1 is not in the table", picture, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_keeps_the_cause_its_edges_and_its_states()
    {
        CausalGraph back = SwitchGraph.Through(GraphFormat.Json);

        Assert.Equal(GraphFile.ToText(SwitchGraph, GraphFormat.Json), GraphFile.ToText(back, GraphFormat.Json));
        Assert.Equal(SwitchGraph.Edges.Select(edge => edge.Meaning), back.Edges.Select(edge => edge.Meaning));
        Assert.Equal(HiddenCauseQueries.AddStates(SwitchGraph).Cells("Hidden1"), HiddenCauseQueries.AddStates(back, data: SwitchGraph.Data).Cells("Hidden1"));
    }

    [Theory]
    [InlineData("\"variables\":[\"S1\"", "\"variables\":[\"Gone\"", "'Gone' is in the hidden cause")]
    [InlineData("\"name\":\"Hidden1\"", "\"name\":\"Err\"", "a name of its own")]
    [InlineData("\"dimensions\":0", "\"dimensions\":99", "states that suit its kind")]
    public void An_edited_hidden_cause_is_refused(string old, string edited, string fault)
    {
        string text = GraphFile.ToText(SwitchGraph, GraphFormat.Json).Replace(old, edited, StringComparison.Ordinal);

        Assert.Contains(fault, Assert.Throws<CausalDiscoveryException>(() => GraphFile.Parse(text, GraphFormat.Json)).Message, StringComparison.Ordinal);
    }
}
