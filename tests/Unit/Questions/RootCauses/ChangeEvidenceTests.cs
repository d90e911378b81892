using CausalDiscovery.Incidents;

namespace CausalDiscovery.Tests;

public class ChangeEvidenceTests
{
    // From tables of the normal distribution and of Student's.
    [Theory]
    [InlineData(1.96, 1e6, 0.05)]
    [InlineData(4.892, 1e6, 1e-6)]
    [InlineData(4.587, 10, 0.001)]
    [InlineData(8.61, 4, 0.001)]
    public void Surprise_is_the_logarithm_of_a_two_sided_chance(double t, double freedom, double chance) =>
        Assert.Equal(-Math.Log(chance), Surprise.OfStudent(t, freedom), tolerance: 0.3);

    [Theory]
    [InlineData(50, 1000, 12, 50)]
    [InlineData(0, 500, 3, 20)]
    [InlineData(100, 200, 140, 200)]
    [InlineData(2, 6, 45, 50)]
    public void A_count_is_about_as_surprising_as_by_Fishers_exact_test(int countBefore, int rowsBefore, int countAfter, int rowsAfter)
    {
        int count = countBefore + countAfter;
        double tail = Enumerable.Range(countAfter, Math.Min(count, rowsAfter) - countAfter + 1)
            .Sum(after => Math.Exp(LogChoose(rowsAfter, after) + LogChoose(rowsBefore, count - after) - LogChoose(rowsBefore + rowsAfter, count)));
        var test = new CountTest();
        test.Add(countBefore, rowsBefore, countAfter, rowsAfter);

        Assert.Equal(1, Surprise.OfGain(test.Gain(), inflation: 1, freedom: 1) / -Math.Log(2 * tail), tolerance: 0.15);

        static double LogChoose(int all, int some) => Enumerable.Range(1, some).Sum(next => Math.Log((all - some + next) / (double)next));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void Rows_that_follow_their_last_count_as_few_as_theory_says(double memory)
    {
        const int Rows = 4000;
        double[] found = [.. Enumerable.Range(1, 9).Select(seed => BatchNoise.Of(new TestSeries(Rows, seed: seed).Hidden(memory), Rows).Inflation(Rows)).Order()];

        Assert.Equal(1, found[found.Length / 2] / ((1 + memory) / (1 - memory)), tolerance: 0.3);
    }
}
