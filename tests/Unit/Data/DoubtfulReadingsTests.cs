using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class DoubtfulReadingsTests
{
    [Theory]
    [InlineData("EU|NA|APAC|EU", "Missing values")]
    [InlineData("**|*|***|**", "Missing values")]
    [InlineData("a||||b", "Missing values")]
    [InlineData("x|x||x", "If a blank there means no")]
    [InlineData("1.1|1.10|1.2", "Read as one level")]
    public void A_reading_that_may_be_wrong_is_a_warning(string cells, string part) => OfColumn("x", cells.Split('|')).Warned(part);

    [Theory]
    [InlineData("red|NA|green|red", "Missing values", "Missing values: 1 in x")]
    [InlineData("YES|NA|NO|YES", "Missing values", "Missing values: 1 in x")]
    [InlineData("Red|red|green|green", "Read as one level", "Spellings merged: x")]
    [InlineData("on|on|on", "Never varying", "Never varying: x")]
    public void A_routine_reading_is_a_note(string cells, string part, string note)
    {
        TestImport import = OfColumn("x", cells.Split('|'));

        import.Remarked(part);
        Assert.Contains(note, import.Data.Notes);
    }
}
