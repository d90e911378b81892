using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Tests;

public class NumberTextTests
{
    [Theory]
    [InlineData("-12", -12)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5)]
    [InlineData("1,5", 1.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1 234,5", 1234.5)]
    [InlineData("1'234", 1234)]
    [InlineData("1,5E-3", 0.0015)]
    [InlineData("-$1,200.50", -1200.5)]
    [InlineData("(12.50)", -12.5)]
    [InlineData("12,5 %", 12.5)]
    [InlineData("\u22123 €", -3)]
    [InlineData("１２", 12)]
    public void Numbers_are_read_as_people_write_them(string text, double expected)
    {
        Assert.True(NumberText.TryParse(text, out double value, out _));
        Assert.Equal(expected, value);
    }

    [Fact]
    public void Other_things_are_not_numbers() =>
        Assert.DoesNotContain("-|.|,5|$|0_10|1-2|1.2.3|10.0.0.1|1,23,4|12:30|1e|1e999|--1|0x1F|Infinity|1 2|(3)".Split('|'), text => NumberText.TryParse(text, out _, out _));

    [Fact]
    public void Values_equal_those_of_the_runtime()
    {
        var random = new SeededRandom(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(24) - 8)).ToString($"G{1 + random.Next(17)}", CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryParse(text, out double value, out _), text);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    [Theory]
    [InlineData("x;y\n1.200;a\n900;b\n5,5;b\n", null, "> 1000", false)]
    [InlineData("x;y\n1.200;0,5\n900;1\n5;1\n", null, "> 1000", false)]
    [InlineData("x;y\n1.200;a\n900;b\n5;b\n", null, "<= 1000", true)]
    [InlineData("x;y\n1.200;a\n900;b\n5;b\n", ',', "> 1000", false)]
    [InlineData("x,y\n1.200,a\n900,b\n5,b\n", null, "<= 1000", false)]
    [InlineData("x,y\n\"1,200\",a\n900,b\n5,b\n", null, "> 1000", true)]
    public void An_unsure_mark_is_settled_by_other_numbers_or_else_told(string text, char? mark, string firstBin, bool told)
    {
        TestImport import = TestImport.Of(text, new() { DecimalSeparator = mark, Cuts = new Dictionary<string, IReadOnlyList<double>> { ["x"] = [1000] } });
        Assert.StartsWith(firstBin, import.Rows[0], StringComparison.Ordinal);
        Assert.Equal(told, import.Warnings.Exists(warning => warning.Contains("DecimalSeparator", StringComparison.Ordinal)));
    }
}
