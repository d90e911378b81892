using System.Security.Cryptography;

namespace CausalDiscovery.Tests.Peers;

/// <summary>The peers' figures hold only for the cases that they were run on. Those were made by another program, with a PAG of its own.</summary>
public class SuiteCaseTests
{
    [Theory]
    [InlineData("confoundedA-h0-n1000-s1")]
    [InlineData("confoundedE-h0-n1000-s1")]
    public void A_table_from_a_network_is_the_recorded_one(string name) => Assert.Equal(Recorded(name), Checksum(SuiteCases.OfNetwork(name), ".csv", ".truth.txt"));

    [Theory]
    [InlineData("metrics-n1000-s1")]
    [InlineData("curved-n1000-s1")]
    [InlineData("states-n1000-s1")]
    [InlineData("seasonal-n1000-s1")]
    [InlineData("hosts-n1000-s1")]
    [InlineData("unrelated-n1000-s1")]
    public void A_series_is_the_recorded_one(string name) => Assert.Equal(Recorded(name), Checksum(SuiteCases.OfSeries(name), ".csv", ".links.csv"));

    [Theory]
    [InlineData("linear-h10-n1000-s1", "d12aac474b28")]
    [InlineData("tight-h10-n1000-s1", "72a8a4aaef14")]
    [InlineData("skewed-h10-n1000-s1", "31d1f5a503ab")]
    [InlineData("curved-h10-n1000-s1", "68a18353fc0f")]
    [InlineData("mixed-h10-n1000-s1", "a9ae8cea24d2")]
    public void A_table_of_numbers_is_the_one_that_was_measured(string name, string checksum) =>
        Assert.Equal(checksum, Checksum(SuiteCases.OfNumbers(name), ".csv", ".truth.txt"));

    [Fact]
    public void A_change_is_the_one_that_was_measured() =>
        Assert.Equal("48cd4ecfb4e2", Checksum(SuiteCases.OfChange("confoundedA-c3-n50-s1"), ".before.csv", ".after.csv", ".changed.txt"));

    private static string Recorded(string name) => SuiteCases.Records("benchmarks/Recorded/checksums.csv").Single(record => record[0] == name)[1];

    private static string Checksum(string stem, params string[] endings) =>
        Convert.ToHexString(SHA256.HashData([.. endings.SelectMany(ending => File.ReadAllBytes(stem + ending))]))[..12].ToLowerInvariant();
}
