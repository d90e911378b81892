using CausalDiscovery.Data;
using static System.FormattableString;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class UnitsTests
{
    private static readonly Dictionary<string, Func<int, string>> Writers = new()
    {
        ["one unit"] = n => $"{n} ms",
        ["ms and s"] = n => n < 1000 ? $"{n}ms" : Invariant($"{n / 1000.0:0.0000} s"),
        ["KB and MB"] = n => n % 2 == 0 ? $"{n} KB" : Invariant($"{n / 1024m} MB"),
        ["a word"] = n => $"{n} visits",
        ["clock"] = n => TimeSpan.FromSeconds(n).ToString(),
        ["parts"] = n => $"{n / 3600}h {n / 60 % 60}m {n % 60}s",
        ["ISO"] = n => System.Xml.XmlConvert.ToString(TimeSpan.FromSeconds(n)),
    };

    public static TheoryData<string> WriterNames => [.. Writers.Keys];

    [Theory]
    [MemberData(nameof(WriterNames))]
    public void Quantities_give_their_numbers_at_any_size(string writer)
    {
        foreach (int rows in new[] { 300, 11_000 })
        {
            int[] numbers = [.. Enumerable.Range(0, rows).Select(i => 1 + (i * 7919 % 20_011))];
            TestImport import = OfColumn("x", numbers.Select(Writers[writer]).Append("NA"));
            Assert.Equal([.. numbers.Select(number => (double)number), double.NaN], import["x"].Numbers!.ToArray());
            import.Remarked("one unit");
        }
    }

    [Theory]
    [InlineData("2 s|500 ms|2000ms|0", "0|500|2000")]
    [InlineData("512|4.0K|1G", "512|4096|1073741824")]
    [InlineData("512|4.1K|1M", "512|4100|1000000")]
    [InlineData("1,5 kg|200 g", "200|1500")]
    [InlineData("1.02:00:00|00:00:30|0 days 00:01:00", "30|60|93600")]
    [InlineData("59:30|1:00:00", "3570|3600")]
    public void A_few_quantities_are_levels_in_the_order_of_their_size(string cells, string numbers) =>
        Assert.Equal(numbers, string.Join('|', OfColumn("x", cells.Split('|'))["x"].LevelNumbers!));

    [Theory]
    [InlineData("12A|12B|14C")]
    [InlineData("5 kg|5 ms|7 kg")]
    [InlineData("20 °C|68 °F")]
    [InlineData("1st|2nd|3rd")]
    [InlineData("500|2 s|30 ms")]
    [InlineData("3 PM|11 AM")]
    [InlineData("P1|P2|P1D")]
    [InlineData("09:00|10:30|17:00")]
    public void Cells_that_only_resemble_quantities_are_words(string cells)
    {
        CategoricalColumn column = OfColumn("x", cells.Split('|'))["x"];
        Assert.Null(column.LevelNumbers);
        Assert.Equal(cells.Split('|').Order(), column.Levels.Order());
    }

    [Theory]
    [InlineData("x", 86_399, 600)]
    [InlineData("x", 86_399, 11_000)]
    [InlineData("StartTime", 3599, 600)]
    public void Times_of_day_are_no_durations(string name, int span, int rows)
    {
        TimeSpan[] times = [.. Enumerable.Range(0, rows).Select(i => TimeSpan.FromSeconds(i * 7919 % span))];
        TimeColumn kept = Assert.Single(OfColumn(name, times).Data.Times);
        Assert.True(kept.IsTimeOfDay);
        Assert.Equal(times.Select(time => time.Ticks), kept.Ticks!);
        Assert.Equal(times.Select(time => time.TotalSeconds), OfColumn(name, times, new() { Continuous = [name] })[name].Numbers!.ToArray());
    }

    [Fact]
    public void A_rare_cell_with_a_unit_among_many_numbers_is_a_word()
    {
        CategoricalColumn column = OfColumn("x", Enumerable.Range(0, 3000).Select(i => i == 2500 ? "404 error" : $"{i}.5"))["x"];
        Assert.Equal("404 error", column.Levels[^1]);
        Assert.Equal(double.NaN, column.Numbers![2500]);
    }
}
