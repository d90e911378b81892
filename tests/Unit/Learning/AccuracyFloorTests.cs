using CausalDiscovery.Evaluation;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

/// <summary>
/// The default method must not get worse on any kind of data. The truth is that of the model that drew the rows.
/// Each floor lies a little under what is reached, so raise it when the method gains.
/// </summary>
public class AccuracyFloorTests
{
    [Theory]
    [InlineData(1000, 0.87)]
    [InlineData(5000, 0.96)]
    public void Categories_with_hidden_causes(int rows, double floor) =>
        AssertAtLeast(floor, "ABCDE".Average(network => PagF(SuiteCases.OfNetwork($"confounded{network}-h0-n{rows}-s1"))));

    [Theory]
    [InlineData("linear", 0.96)]
    [InlineData("tight", 0.81)]
    [InlineData("skewed", 0.90)]
    [InlineData("curved", 0.83)]
    [InlineData("mixed", 0.80)]
    public void Numbers(string family, double floor) => AssertAtLeast(floor, PagF(SuiteCases.OfNumbers($"{family}-h10-n1000-s1")));

    [Theory]
    [InlineData("metrics", 0.88)]
    [InlineData("curved", 0.95)]
    [InlineData("states", 0.88)]
    [InlineData("seasonal", 0.84)]
    [InlineData("hosts", 0.95)]
    public void Series(string family, double floor) => AssertAtLeast(floor, LinkF(SuiteCases.OfSeries($"{family}-n1000-s1")));

    [Fact]
    public void Unrelated_series_get_no_firm_edge() => Assert.DoesNotContain(Learn(SuiteCases.OfSeries("unrelated-n1000-s1")).Edges, edge => edge.IsFirm == true);

    [Theory]
    [InlineData("plain", 0.96)]
    [InlineData("small", 0.94)]
    public void Events(string family, double floor)
    {
        SimulatedLog log = LogFamilies.Draw(family, seed: 101);

        AssertAtLeast(floor, new LogScore().Add(EventDiscovery.Learn(log.ToSequence()), log.Truth, log.Confounded).F);
    }

    private static void AssertAtLeast(double floor, double f) => Assert.True(f >= floor, $"F is {f:0.000}, under its floor of {floor}.");

    private static CausalGraph Learn(string stem) => Discovery.Learn(SuiteCases.Table(stem));

    private static double PagF(string stem) => GraphComparison.Of(GraphFile.Read($"{stem}.truth.txt"), Learn(stem)).F;

    private static double LinkF(string stem)
    {
        string[] truth = [.. SuiteCases.Records($"{stem}.links.csv").Select(link => Link(link[0], link[1], int.Parse(link[2], null)))];
        string[] found = [.. Learn(stem).Edges.Select(edge => Link(edge.From, edge.To, edge.Lag))];
        return 2.0 * found.Intersect(truth).Count() / (found.Length + truth.Length);
    }

    // Within a step, the direction is ignored.
    private static string Link(string cause, string effect, int? lag) =>
        lag > 0 || string.CompareOrdinal(cause, effect) < 0 ? $"{cause} {effect} {lag ?? 0}" : $"{effect} {cause} 0";
}
