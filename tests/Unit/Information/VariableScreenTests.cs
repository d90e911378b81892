using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Tests;

public class VariableScreenTests
{
    [Theory]
    [InlineData(17, 0, false)]
    [InlineData(700, 0, false)]
    [InlineData(700, 1, true)]
    [InlineData(1500, 3, true)]
    public void GainsAreTheInformationCountedRowByRow(int rows, int causes, bool weighted)
    {
        var random = new SeededRandom(rows, causes);
        int[][] columns = [.. Enumerable.Range(0, 150).Select(column => TestTables.Noise(rows, 2 + (column % 5), random))];
        columns[9] = [.. columns[0].Select(cell => random.Next(4) == 0 ? TestTables.Missing : cell)];
        int[]? weights = weighted ? [.. columns[0].Select(_ => 1 + random.Next(6))] : null;
        int[] given = [.. Enumerable.Range(1, causes)];

        float[] gains = Scores.For(TestTables.Of(columns, weights: weights)).Screen.Gains(0, given, _ => 0);

        Assert.All(Enumerable.Range(causes + 1, 149 - causes), other =>
            Assert.Equal(Sum([0, other, .. given]) + Sum(given) - Sum([0, .. given]) - Sum([other, .. given]), gains[other], 0.05));

        double Sum(int[] set) => Enumerable.Range(0, rows)
            .GroupBy(row => set.Aggregate(0, (cell, column) => (cell * 8) + columns[column][row] + 1), (_, cell) => cell.Sum(row => weights?[row] ?? 1))
            .Sum(count => count * Math.Log(count));
    }

    [Fact]
    public void AVariableOfManyLevelsIsLeftToBeTriedByItself()
    {
        var random = new SeededRandom(1);
        CategoricalData data = TestTables.Of([TestTables.Noise(900, 3, random), TestTables.Noise(900, 100, random), TestTables.Noise(900, 3, random)]);

        float[] gains = Scores.For(data).Screen.Gains(0, [], _ => 2);

        Assert.Equal(float.PositiveInfinity, gains[1]);
        Assert.InRange(gains[2], -4, 6);
    }
}
