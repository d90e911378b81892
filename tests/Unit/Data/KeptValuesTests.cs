using System.Globalization;
using CausalDiscovery.Data;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class KeptValuesTests
{
    private static readonly DateTime Start = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData(100, 100.0)]
    [InlineData(600, 100.0)]
    [InlineData(5000, 100.0)]
    [InlineData(5000, 7.0)]
    public void A_binned_column_keeps_its_numbers_exactly(int rows, double divisor)
    {
        double[] numbers = [.. Enumerable.Range(0, rows).Select(i => i % 17 == 0 ? double.NaN : ((double)(SeededRandom.Mix((ulong)i) % 1_000_000) - 5000) / divisor)];
        CategoricalData data = OfColumn("x", numbers).Data;
        Assert.Equal(numbers, data.Columns[0].Numbers!.ToArray());
        Assert.False(data.Columns[0].HasChosenBins);
        Assert.Equal([numbers[5], double.NaN, numbers[3]], data.SelectRows([5, 17, 3], null).Columns[0].Numbers!.ToArray());

        CategoricalColumn chosen = OfColumn("x", numbers, new() { Discretization = Discretization.Hartemink })["x"];
        Assert.Equal(numbers, chosen.Numbers!.ToArray());
        Assert.True(chosen.HasChosenBins);
    }

    [Fact]
    public void Levels_keep_their_numbers_unless_they_are_labels()
    {
        CategoricalData data = OfColumn("x", ["10", "2", "", "0.5"]).Data;
        Assert.Equal([0.5, 2, 10], data.Columns[0].LevelNumbers!);
        Assert.Equal([0.5, 10], data.SelectRows([0, 3], null).Columns[0].LevelNumbers!);
        Assert.Null(OfColumn("StatusCode", [200, 404])["StatusCode"].LevelNumbers);
        Assert.Null(OfColumn("x", ["1", "2", "many"])["x"].LevelNumbers);
    }

    [Theory]
    [InlineData("yyyy-MM-ddTHH:mm:ssZ", 0)]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff+05:30", 330)]
    [InlineData("dd.MM.yyyy HH:mm", 0)]
    [InlineData("M/d/yyyy h:mm:ss tt", 0)]
    [InlineData("dd/MMM/yyyy:HH:mm:ss -0700", -420)]
    [InlineData("R", 0)]
    public void Timestamps_keep_their_times_at_any_size(string format, int zoneMinutes)
    {
        foreach (int rows in new[] { 600, 11_000 })
        {
            DateTime[] times = [.. Enumerable.Range(0, rows).Select(i => Start.AddMinutes(97 * i))];
            CategoricalData data = OfColumn("x", times.Select(time => time.ToString(format, CultureInfo.InvariantCulture)).Append("NA")).Data;
            long[] expected = [.. times.Select(time => time.AddMinutes(-zoneMinutes).Ticks), TimeColumn.Missing];
            Assert.Equal(expected, Assert.Single(data.Times).Ticks);
            Assert.Equal([expected[7]], ColumnChoices.Select(data, new() { Column = ["Other"] }).SelectRows([7], null).Times[0].Ticks!);
        }
    }

    [Fact]
    public void The_order_of_day_and_month_is_never_guessed()
    {
        TimeColumn times = OfColumn("x", Enumerable.Range(0, 60).Select(i => $"01/02/2024 10:{i:00}")).Data.Times[0];
        Assert.Null(times.Ticks);
        Assert.Equal(new DateTime(2024, 2, 1, 10, 0, 0).Ticks, times.TicksIf(dayFirst: true)[0]);
        Assert.Equal(new DateTime(2024, 1, 2, 10, 0, 0).Ticks, times.TicksIf(dayFirst: false)[0]);
    }

    [Fact]
    public void Numbers_that_are_times_keep_them_in_a_tallied_table()
    {
        string rows = string.Concat(Enumerable.Range(0, 40).Select(i => $"{1_704_067_200 + (60 * i)},w{i % 3},{i % 2 * 5}\n"));
        CategoricalData data = Of("time,a,n\n" + rows, new() { CountColumn = "n" }).Data;
        Assert.Equal(Enumerable.Range(0, 20).Select(i => Start.AddMinutes((2 * i) + 1).Ticks), data.Times[0].Ticks!);
    }
}
