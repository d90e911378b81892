using System.Text;
using CausalDiscovery.Data;
using static System.FormattableString;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class SuspectValuesTests
{
    [Theory]
    [InlineData("a|b", "#N/A|#DIV/0!|#VALUE!|#NAME?|#REF!|#WERT!|#NV|#¡VALOR!|#ЗНАЧ!|######|\\N|<NA>|NaT|(null)", true)]
    [InlineData("a|b", "Err:502|#DIV/0|#NUM|<na>|NA_character_|NaN%", true)]
    [InlineData("a|b", "#1|#FFF|#win!|#|N|None|-|.", false)]
    [InlineData("1|2.5", "-|.|..|\u2014", true)]
    [InlineData("1|2", "None", false)]
    [InlineData("1|2|+", "-", false)]
    public void Markers_are_missing_and_their_lookalikes_are_not(string values, string cells, bool areMissing) =>
        Assert.Equal(areMissing ? cells.Split('|').Length : 0, OfColumn("x", $"{values}|{cells}".Split('|'))["x"].MissingCount);

    [Theory]
    [InlineData(10, 30, -999, true)]
    [InlineData(10, 30, 999.9, true)]
    [InlineData(-40, 40, -9999, true)]
    [InlineData(0, 100_000, -99, true)]
    [InlineData(0, 100, -1, true)]
    [InlineData(0, 500, 65_535, true)]
    [InlineData(980, 1040, 0, true)]
    [InlineData(-5000, 5000, -999, false)]
    [InlineData(-998, 5000, -999, false)]
    [InlineData(0, 998, 999, false)]
    [InlineData(5, 100, 0, false)]
    [InlineData(-1, 1, -1, false)]
    public void A_code_that_stands_apart_is_named(double low, double high, double code, bool named)
    {
        var random = new SeededRandom(1);
        double[] numbers = [.. Enumerable.Range(0, 2000).Select(i => i % 20 == 0 ? code : Math.Round(low + ((high - low) * random.NextDouble()), 2))];
        Assert.Equal(named, NamesCode(OfColumn("x", numbers), code));
        Assert.False(NamesCode(OfColumn("x", numbers, new() { MissingValue = [Invariant($"{code}")] }), code));
    }

    [Theory]
    [InlineData("1|2|3|4|5|99", 99, true)]
    [InlineData("1|2|3|4|5|98|99", 98, true)]
    [InlineData("0|1|9", 9, true)]
    [InlineData("1|2|3|4|5|6|7|8|9", 9, false)]
    [InlineData("-1|0|1", -1, false)]
    [InlineData("3|6|9", 9, false)]
    [InlineData("19|49|99", 99, false)]
    public void A_code_among_few_answers_is_named(string answers, double code, bool named) =>
        Assert.Equal(named, NamesCode(OfColumn("x", Enumerable.Repeat(answers.Split('|'), 10).SelectMany(cells => cells)), code));

    [Fact]
    public void A_stray_byte_spoils_no_other_letter()
    {
        byte[] bytes = [.. "city,n\nZoë Köln,1\nZoë Köln,2\nZo"u8, 0xEB, .. " Köln,1\n"u8];
        Assert.Equal(["Zoë Köln"], Of(bytes)["city"].Levels);
        Of(bytes).Warned("Some bytes are not UTF-8");
        Assert.Equal(["«Groß» für"], Of(Encoding.Latin1.GetBytes("city,n\n«Groß» für,1\n«Groß» für,2\n"))["city"].Levels);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(15)]
    public void Numbers_are_twins_by_their_values_and_not_by_their_levels(int count)
    {
        int third = count / 3;
        string rows = string.Concat(Enumerable.Range(0, count).Select(i => Invariant($"{i}.5,{(1.8 * i) + 32:0.0},{Math.Exp(i):0.00},{(i / third * 10) + (i * 2 % third)}.5\n")));
        Of("a,scaled,grown,other\n" + rows).Warned("'a' = 'scaled' = 'grown'.");
    }

    [Fact]
    public void Weights_are_told_from_counts()
    {
        var random = new SeededRandom(2);
        string[] rows = [.. Enumerable.Range(0, 400).Select(_ => $"a{random.Next(4)},b{random.Next(4)},c{random.Next(5)}")];
        var options = new ImportOptions { CountColumn = "W" };
        Of("a,b,c,W\n" + string.Concat(rows.Select(row => $"{row},{100 + random.Next(900)}\n")), options).Warned("weights are not counts");
        Assert.Empty(Of("a,b,c,W\n" + string.Concat(rows.Distinct().Select(row => $"{row},{100 + random.Next(900)}\n")), options).Warnings);
    }

    private static bool NamesCode(TestImport import, double code) =>
        import.Warnings.Exists(warning => warning.Contains("stand apart", StringComparison.Ordinal) && warning.Contains(Invariant($" {code} "), StringComparison.Ordinal));
}
