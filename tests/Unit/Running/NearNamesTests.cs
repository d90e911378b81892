namespace CausalDiscovery.Tests;

public class NearNamesTests
{
    private static readonly string[] Known = ["bruises", "cap-color", "Outage", "ReplicaLag", @"\\web01\Memory\Available MBytes"];

    [Theory]
    [InlineData("outgae", "Outage")]
    [InlineData("cap_colour", "cap-color")]
    [InlineData("Lag", "ReplicaLag")]
    [InlineData("memory", @"\\web01\Memory\Available MBytes")]
    [InlineData("class", null)]
    [InlineData("age", null)]
    [InlineData("", null)]
    public void Only_a_near_name_is_suggested(string typed, string? suggested) => Assert.Equal(suggested, NearNames.Nearest(Known, typed));
}
