using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class DiscoveryTests
{
    [Theory]
    [InlineData(DiscoveryMethod.SearchAndScore)]
    [InlineData(DiscoveryMethod.Global)]
    public void The_sample_shows_its_hidden_cause(DiscoveryMethod method) =>
        Assert.Equal("Latency <-> ReplicaLag", Assert.Single(Discovery.Learn(TableReader.Read(TestTables.SamplePath), method).Edges, edge => edge.Type == "<->").ToString());

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void No_stage_depends_on_the_order_of_rows_or_columns_or_on_threads(double missing)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new SeededRandom(seed);
            int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 11, density: 0.3), 700, random, levels: 2 + (seed % 3), missing);

            // A twin with other codes makes exact ties, which only names may break.
            columns = [.. columns, [.. columns[0].Select(cell => cell < 0 ? cell : 5 - cell)]];
            int[] rows = [.. Enumerable.Range(0, 700)], order = [.. Enumerable.Range(0, 12)];
            random.Shuffle<int>(rows);
            random.Shuffle<int>(order);
            CategoricalData shuffled = TestTables.Of(
                [.. order.Select(column => rows.Select(row => columns[column][row]).ToArray())], [.. order.Select(column => TestGraphs.Names(12)[column])]);

            Assert.Equal(Trace(TestTables.Of(columns), threads: 1), Trace(shuffled, threads: 4));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_tallied_table_gives_the_graphs_of_its_rows(double missing)
    {
        var random = new SeededRandom(3);
        int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 6), 3000, random, levels: 2, missing);
        IGrouping<string, int>[] tally = [.. Enumerable.Range(0, 3000).GroupBy(row => string.Join(',', columns.Select(cells => cells[row])))];
        CategoricalData tallied = TestTables.Of([.. columns.Select(cells => tally.Select(rows => cells[rows.First()]).ToArray())], weights: [.. tally.Select(rows => rows.Count())]);

        Assert.Equal(Trace(TestTables.Of(columns), 1), Trace(tallied, 1));
    }

    [Fact]
    public void Degenerate_tables_give_graphs_without_edges()
    {
        int[][][] tables = [[[0]], [[0, 1, 0]], [[0, 1], [1, 0]], [[0, 0, 0, 0], [-1, -1, -1, -1], [0, 1, 0, 1]]];

        Assert.All(tables, columns => Assert.Empty(Discovery.Learn(TestTables.Of(columns)).Edges));
    }

    [Theory]
    [InlineData("MIIC: scoring")]
    [InlineData("MIIC: round 2")]
    [InlineData("Step 1")]
    [InlineData("Step 2")]
    [InlineData("Global")]
    public void Every_stage_reports_progress_and_can_be_cancelled(string stage)
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext { Cancellation = stop.Token, OnProgress = CancelAtStage };

        Assert.ThrowsAny<OperationCanceledException>(() => Discovery.Learn(TableReader.Read(TestTables.SamplePath), context: context));

        void CancelAtStage(string status, double done)
        {
            if (status.StartsWith(stage, StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }
    }

    private static string[] Trace(CategoricalData data, int threads) =>
    [
        .. Discovery.Learn(data, context: new() { Threads = threads }).History().SelectMany(graph =>
            graph.Edges.Select(edge => $"{edge} {edge.Strength:R} {edge.ToProbability:R} {edge.Association}")
                .Concat(graph.Changes.Select(change => $"{change} {change.Score:R} {change.Reason}"))
                .Append($"{graph.Score:R}")),
    ];
}
