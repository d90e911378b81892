namespace CausalDiscovery.Tests;

public class LevelAssociationTests
{
    [Theory]
    [InlineData("high", "Cpu = high")]
    [InlineData("> 80.23", "Cpu > 80.23")]
    [InlineData("<= 20", "Cpu <= 20")]
    [InlineData("(20, 80.23]", "Cpu in (20, 80.23]")]
    public void A_bin_brings_its_own_sign(string level, string said) =>
        Assert.Equal($"{said} goes with {said}, 2.0 times as often as expected", new LevelAssociation("Cpu", level, "Cpu", level, rows: 10, lift: 2).ToString());
}
