using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

public class LevelOrderTests
{
    [Theory]
    [InlineData("low,medium,high")]
    [InlineData("Very_Low,Low,High,Very_High,Unknown")]
    [InlineData("none,few,some,many")]
    [InlineData("Info,Warning,Error,Critical")]
    [InlineData("Mon,Tue,Fri,Sun")]
    [InlineData("<5,5-10,10-20,>20")]
    [InlineData("1st-4th,9th,10th")]
    [InlineData("web1,web2,web10")]
    public void Levels_that_have_an_order_are_shown_in_it(string levels) => Assert.Equal(levels.Split(','), LevelOrder.Of(ColumnOf(levels)));

    [Theory]
    [InlineData("red,green,blue")]
    [InlineData("high,tide,low")]
    [InlineData("web2,db10")]
    [InlineData("no,yes")]
    public void Other_levels_stay_as_they_are(string levels) => Assert.Null(LevelOrder.Of(ColumnOf(levels)));

    private static CategoricalColumn ColumnOf(string levels) =>
        new("X", [.. levels.Split(',').Order(StringComparer.Ordinal)], new ColumnCodes(Array.Empty<byte>()), 0);
}
