using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Tests.Data;

public class DistinctRowsTests
{
    [Theory]
    [InlineData(3, 140_000)]
    [InlineData(300, 5000)]
    public void Equal_rows_are_merged_with_their_weights(int levels, int rows)
    {
        var random = new SeededRandom(levels);
        int[][] columns = TestTables.Draw(new(2), rows, random, levels, missing: 0.1);
        int[] weights = [.. TestTables.Noise(rows, 3, random).Select(weight => weight + 1)];
        IGrouping<(int, int), int>[] expected = [.. Enumerable.Range(0, rows).GroupBy(row => (columns[0][row], columns[1][row]))];

        DistinctRows distinct = DistinctRows.Of(TestTables.Of(columns, weights: weights), RunContext.Default);

        Assert.Equal(expected.Select(equal => equal.First()), distinct.Rows);
        Assert.Equal(expected.Select(equal => equal.Sum(row => weights[row])), distinct.Weights);
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(200, false)]
    public void A_long_table_is_merged_if_that_pays_and_counts_the_same(int levels, bool merged)
    {
        int[][] columns = TestTables.Draw(new(4), 60_000, new(1), levels);
        Scores scores = Scores.For(TestTables.Of(columns));

        Assert.Equal(merged, scores.Table.StoredRows < 60_000);
        Assert.Equal(columns[2].GroupBy(level => level).OrderBy(level => level.Key).Select(level => level.Count()), scores.CompleteIn([]).DenseTable([2]));
    }
}
