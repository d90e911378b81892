using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestKnowledge;

namespace CausalDiscovery.Tests;

public class EdgeStabilityTests
{
    private static readonly StabilityOptions Few = new() { Replicates = 12 };

    // Few rows for so many edges, so that replicates disagree.
    private static readonly int[][] Columns = TestTables.Draw(TestGraphs.RandomAncestral(new(5), 9, 0.6), 300, new(5), missing: 0.02);
    private static readonly CategoricalData Data = TestTables.Of(Columns);

    public static TheoryData<string> Pipelines => [.. Chains.Keys];

    private static Dictionary<string, Func<CategoricalData, CausalGraph>> Chains => new()
    {
        ["default, with knowledge"] = data => Learn(data, TrueOf(TestGraphs.RandomAncestral(new(6), 9, 0.3), new(1), 0.2)),
        ["MIIC alone"] = data => Discovery.Miic(data, new() { Consistency = Consistency.None }),
        ["other options at each step"] = data => Discovery.OrientEdges(Discovery.ScoreNodes(
            Discovery.Miic(data, new() { Complexity = Complexity.Bic }), options: new() { Knowledge = new() { Consequences = ["V0003"] } })),
        ["from a hand-written graph"] = data => Discovery.ScoreNodes(TestGraphs.RandomAncestral(new(5), 9, 0.8).Named(), data),
        ["on from a PAG"] = data => Discovery.OrientEdges(Learn(data, null, DiscoveryMethod.Miic)),
    };

    [Theory]
    [MemberData(nameof(Pipelines))]
    public void Shares_are_those_of_the_pags_that_the_same_chain_gives_on_each_replicate(string pipeline)
    {
        CausalGraph graph = Chains[pipeline](Data), measured = EdgeStability.Measure(graph, Few);
        var rows = Resampler.Of(Data, RunContext.Default);
        CausalEdge[] found = [.. Enumerable.Range(0, 12).SelectMany(replicate => Discovery.ToPag(Chains[pipeline](rows.Draw(Few.Resampling, Few.Seed, replicate))).Edges)];
        CausalEdge[] reported = [.. measured.Edges, .. measured.NearMisses];
        foreach (CausalEdge edge in reported)
        {
            string[] types = [.. found.Where(edge.JoinsSamePairAs).Select(other => other.From == edge.From ? other.Type : EdgeSymbol.Mirror(other.Type))];
            Assert.Equal(types.Length / 12.0, edge.Stability);
            Assert.Equal(types.GroupBy(type => type).ToDictionary(type => type.Key, type => type.Count() / 12.0), edge.TypeShares!);
        }

        Assert.All(found, edge => Assert.Single(reported, edge.JoinsSamePairAs));
        Assert.Contains(reported, edge => edge.Stability is > 0 and < 1);
        Assert.Equal(graph.Text(), measured.Text());
        Assert.Equal(measured.NearMisses.Select(edge => edge.Stability).OrderDescending(), measured.NearMisses.Select(edge => edge.Stability));
        Assert.All(graph.Edges, edge => Assert.Null(edge.Stability));
    }

    [Theory]
    [MemberData(nameof(Pipelines))]
    public void Replicates_run_from_bytes_give_the_local_result_even_if_some_run_twice(string pipeline)
    {
        CausalGraph graph = Chains[pipeline](Data);
        Assert.Equal(Shares(EdgeStability.Measure(graph, Few)), Shares(EdgeStability.Measure(graph, Few, null, RunContext.Default, Elsewhere)));

        static void Elsewhere(ReplicateJob job, EdgeTally tally)
        {
            ReplicateBytes.AddResults(ReplicateBytes.Run(ReplicateBytes.ReadJob(ReplicateBytes.Of(job, RunContext.Default)), [9, 1, 2, 9, 4, 5, 7], RunContext.Default), tally);
            Assert.Equal(6, tally.Done);
        }
    }

    [Fact]
    public void Blanks_are_filled_alike_elsewhere_whatever_the_order_of_the_levels_names()
    {
        int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(new(3), 7, 0.5, 0), 300, new(1), missing: 0.25);
        var data = new CategoricalData(TestTables.Of(columns).Columns.Select(column => CategoricalColumn.FromCodes(column.Name, ["low", "mid", "high"], column.Codes)));
        CausalGraph graph = Learn(data, null);
        CausalGraph elsewhere = EdgeStability.Measure(graph, Few, null, RunContext.Default, (job, tally) => ReplicateBytes.AddResults(
            ReplicateBytes.Run(ReplicateBytes.ReadJob(ReplicateBytes.Of(job, RunContext.Default)), [.. Enumerable.Range(0, Few.Replicates)], RunContext.Default), tally));
        Assert.Equal(Shares(EdgeStability.Measure(graph, Few)), Shares(elsewhere));
    }

    [Fact]
    public void The_result_depends_on_the_seed_and_not_on_row_order_column_order_or_threads()
    {
        CategoricalData reordered = TestTables.Of([.. Enumerable.Reverse(Columns).Select(cells => Enumerable.Reverse(cells).ToArray())], [.. Data.Variables.Reverse()]);
        string[] shares = Shares(EdgeStability.Measure(Learn(Data, null), Few, context: new() { Threads = 1 }));
        Assert.Equal(shares, Shares(EdgeStability.Measure(Learn(reordered, null), Few, context: new() { Threads = 5 })));
        Assert.NotEqual(shares, Shares(EdgeStability.Measure(Learn(Data, null), Few with { Seed = 2 })));
    }

    [Fact]
    public async Task Runs_at_once_on_the_same_data_and_knowledge_give_what_one_alone_gives()
    {
        var knowledge = new CausalKnowledge { Tiers = [["V0001"], ["*"]], RequiredCauses = [new("V0002", "V0005")] };
        CategoricalData shared = TestTables.Of(Columns);
        string[][] results = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(() => Run(shared), TaskCreationOptions.LongRunning)));
        string[] alone = Run(TestTables.Of(Columns));
        Assert.All(results, result => Assert.Equal(alone, result));

        string[] Run(CategoricalData data) => Shares(EdgeStability.Measure(Learn(data, knowledge), Few with { Replicates = 4 }));
    }

    [Fact]
    public void A_threshold_moves_edges_to_the_near_misses_and_changes_no_mark()
    {
        CausalGraph pag = Learn(Data, null, DiscoveryMethod.SearchAndScore), all = EdgeStability.Measure(pag, Few);
        CausalGraph stable = EdgeStability.Measure(pag, Few with { Threshold = 0.75 });
        Assert.Equal(all.Edges.Where(edge => edge.Stability >= 0.75).Select(edge => edge.ToString()), stable.Text());
        Assert.InRange(stable.Edges.Count, 1, all.Edges.Count - 1);
        Assert.Equal(Shares(all).Order(), Shares(stable).Order());
        Assert.Equal(all.Edges.Count - stable.Edges.Count, stable.Changes.Count(change => change.Reason.Contains("below the threshold of 75%", StringComparison.Ordinal)));
        Assert.Equal(Shares(all), Shares(EdgeStability.Measure(stable, Few)));
        Assert.Equal(Shares(stable), Shares(Discovery.ToPag(EdgeStability.Measure(pag.Previous!, Few with { Threshold = 0.75 }))));
    }

    [Fact]
    public void Dropping_the_edge_that_shields_a_collider_does_not_reveal_it_in_the_pag()
    {
        CausalGraph triangle = TestGraphs.Parse("X-->Z Y-->Z X-->Y");
        CausalGraph measured = triangle.Measured(edge => edge.To == "Y" ? 0.4 : 1);
        Assert.Equal(["X o-o Z", "Y o-o Z"], Discovery.ToPag(StableEdges.Keep(measured)).Text());
    }

    [Fact]
    public void A_stage_that_ran_on_another_table_is_not_rerun_but_one_on_an_equal_table_is()
    {
        CausalGraph miic = Discovery.Miic(Data);
        Assert.Equal("Each replicate reruns Miic, NodeScore.", Said(Discovery.ScoreNodes(miic, TestTables.Of(Columns))));
        Assert.Equal("Each replicate reruns NodeScore, from the same Miic graph.", Said(Discovery.ScoreNodes(miic, TestTables.Of([.. Columns.Select(cells => cells[..200])]))));

        static string Said(CausalGraph graph)
        {
            List<string> messages = [];
            EdgeStability.Measure(graph, new() { Replicates = 1 }, context: new() { OnVerbose = messages.Add });
            return Assert.Single(messages);
        }
    }

    [Fact]
    public void A_graph_that_was_not_learned_and_options_out_of_range_are_refused()
    {
        Assert.Equal("NothingToRerun", Fault(() => EdgeStability.Measure(Discovery.ToPag(TestGraphs.Parse("A-->B")), data: Rows("A-->B"))));
        Assert.Equal("InvalidStabilityOptions", Fault(() => EdgeStability.Measure(Discovery.Miic(Data), new() { Replicates = 0 })));
        Assert.Equal("InvalidStabilityOptions", Fault(() => EdgeStability.Measure(Discovery.Miic(Data), new() { Threshold = double.NaN })));

        static string Fault(Func<object> measure) => Assert.Throws<CausalDiscoveryException>(measure).Id;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_table_of_very_few_rows_gives_a_result(int rows) =>
        Assert.Empty(EdgeStability.Measure(Learn(Rows("A-->B", rows), null), Few).NearMisses);

    private static string[] Shares(CausalGraph graph) => [.. graph.Edges.Concat(graph.NearMisses).Select(edge => $"{edge} {edge.Stability} {string.Join(' ', edge.TypeShares!)}")];
}
