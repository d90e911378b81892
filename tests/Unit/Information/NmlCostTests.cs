using CausalDiscovery.Information;

namespace CausalDiscovery.Tests.Information;

public class NmlCostTests
{
    [Theory]
    [InlineData(1, 2, 0.693147181)]
    [InlineData(2, 2, 0.916290732)]
    [InlineData(10, 2, 1.539061730)]
    [InlineData(10, 3, 2.685137408)]
    [InlineData(100, 5, 8.422305059)]
    [InlineData(1000, 2, 3.696431191)]
    [InlineData(1000, 100, 174.059441093)]
    public void Matches_the_known_values(int rows, int levels, double expected) => Assert.Equal(expected, LogC(rows, levels), 1e-8);

    [Theory]
    [InlineData(5, 1)]
    [InlineData(6, 3)]
    [InlineData(4, 5)]
    public void Is_the_sum_of_the_best_likelihoods_of_all_possible_tables(int rows, int levels)
    {
        double sum = Enumerable.Range(0, (int)Math.Pow(levels, rows)).Sum(table => Enumerable.Range(0, rows)
            .GroupBy(row => table / (int)Math.Pow(levels, row) % levels)
            .Aggregate(1.0, (likelihood, cell) => likelihood * Math.Pow((double)cell.Count() / rows, cell.Count())));

        Assert.Equal(Math.Log(sum), LogC(rows, levels), 1e-10);
    }

    [Fact]
    public void The_approximation_joins_the_exact_values_smoothly() =>
        Assert.Equal(LogC(1000, 2) - LogC(999, 2), LogC(1001, 2) - LogC(1000, 2), 1e-5);

    [Fact]
    public void Stays_finite_at_the_limits() => Assert.InRange(LogC(2_000_000_000, ushort.MaxValue), 1e5, 1e6);

    private static double LogC(int rows, int levels) => NmlCost.For(levels).Of(rows);
}
