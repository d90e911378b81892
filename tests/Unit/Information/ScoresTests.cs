using System.Text.Json;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Information;

namespace CausalDiscovery.Tests.Information;

public class ScoresTests
{
    [SharedFact]
    public void Information_matches_the_R_package()
    {
        JsonElement[] references = [.. File.ReadLines(Path.Combine(Folders.Shared, "reference", "information.jsonl")).Select(line => JsonDocument.Parse(line).RootElement)];
        Assert.NotEmpty(references);
        foreach (JsonElement reference in references)
        {
            CategoricalData data = TableReader.Read(ReferenceCases.Csv(reference.GetProperty("case").GetString()!));
            (int x, int y) = (Index(reference.GetProperty("x")), Index(reference.GetProperty("y")));
            int[] given = [.. reference.GetProperty("given").EnumerateArray().Select(Index)];
            RowScope rows = Scores.For(data).CompleteIn(given, x, y);

            Assert.Equal(reference.GetProperty("information").GetDouble(), rows.Information(x, y, given), 1e-6);
            Assert.Equal(reference.GetProperty("regularized").GetDouble(), rows.Regularized(x, y, given, Complexity.Nml), 1e-6);

            int Index(JsonElement name) => Names.Require(data.Variables, name.GetString()!);
        }
    }

    [Fact]
    public void Bic_charges_for_each_free_parameter()
    {
        var random = new SeededRandom(1);
        RowScope rows = Scores.For(TestTables.Of([TestTables.Noise(500, 3, random), TestTables.Noise(500, 4, random), TestTables.Noise(500, 5, random)])).CompleteIn([]);

        Assert.Equal(2 * 3 * 5 * Math.Log(500) / 2, rows.Information(0, 1, [2]) - rows.Regularized(0, 1, [2], Complexity.Bic), 1e-9);
    }

    [Theory]
    [InlineData(Complexity.Nml)]
    [InlineData(Complexity.Bic)]
    public void Missing_values_give_the_scores_of_the_complete_rows(Complexity complexity)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new SeededRandom(seed);
            int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 4), 60, random, levels: 9, missing: 0.2);
            int[] complete = [.. Enumerable.Range(0, 60).Where(row => columns.All(cells => cells[row] != TestTables.Missing))];
            RowScope expected = Scores.For(TestTables.Of([.. columns.Select(cells => complete.Select(row => cells[row]).ToArray())])).CompleteIn([]);

            RowScope actual = Scores.For(TestTables.Of(columns)).CompleteIn([0, 1, 2, 3]);

            Assert.Equal(expected.Regularized(0, 1, [2], complexity), actual.Regularized(0, 1, [2], complexity));
            Assert.Equal(expected.Node(3, [0], complexity), actual.Node(3, [0], complexity));
        }
    }

    [Fact]
    public void Two_billion_tallied_rows_do_not_overflow()
    {
        RowScope rows = Scores.For(TestTables.Of([[0, 1], [0, 1]], weights: [1_000_000_000, 1_000_000_000])).CompleteIn([]);

        Assert.Equal(2e9 * Math.Log(2), rows.Information(0, 1, []), 1e-3);
    }

    [Fact]
    public void A_small_cache_evicts_and_gives_the_same_scores()
    {
        var random = new SeededRandom(2);
        Scores roomy = Scores.For(TestTables.Of(TestTables.Draw(TestGraphs.RandomAncestral(random, 20), 300, random)));
        var tight = new Scores(roomy.Table, cacheBytes: 10_000);

        Parallel.ForEach(TestGraphs.Pairs(18), pair =>
            Assert.Equal(roomy.CompleteIn([]).Information(pair.A, pair.B, [18, 19]), tight.CompleteIn([]).Information(pair.A, pair.B, [18, 19])));

        Assert.InRange(tight.CacheBytes, 1, 10_000);
        Assert.True(roomy.CacheBytes > 30_000);
    }
}
