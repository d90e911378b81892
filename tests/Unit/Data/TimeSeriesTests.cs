using System.Globalization;
using CausalDiscovery.Data;
using static System.FormattableString;

namespace CausalDiscovery.Tests;

public class TimeSeriesTests
{
    private static readonly DateTime Start = new(2026, 3, 13, 22, 0, 0);

    private readonly List<string> _warnings = [];
    private readonly List<string> _remarks = [];

    public static TheoryData<string> Spellings =>
    [
        "yyyy-MM-ddTHH:mm:ssZ", "offsets", "dd.MM.yyyy HH:mm", "M/d/yyyy h:mm:ss tt", "d MMM yyyy HH:mm", "yyyy-MM-dd;HH:mm", "excel", "seconds", "milliseconds", "nanoseconds",
    ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_spelling_gives_the_same_steps(string spelling)
    {
        string Spell(DateTime time, int step) => spelling switch
        {
            "offsets" => step < 30 ? Invariant($"{time.AddHours(1):s}+01:00") : Invariant($"{time.AddHours(2):s}+02:00"),
            "excel" => Invariant($"{time.ToOADate():0.000000}"),
            "seconds" => Invariant($"{(time - DateTime.UnixEpoch).TotalSeconds}"),
            "milliseconds" => Invariant($"{(time - DateTime.UnixEpoch).TotalMilliseconds}"),
            "nanoseconds" => Invariant($"{(time - DateTime.UnixEpoch).Ticks * 100}"),
            _ => time.ToString(spelling, CultureInfo.InvariantCulture),
        };

        TimeSeries series = Of(spelling.Contains(';') ? "Date;Time;X" : "Time;X", 100, step => $"{Spell(Start.AddMinutes(5 * step), step)};{step % 3}");

        Assert.Equal((Start, TimeSpan.FromMinutes(5), 100), (series.Start, series.Interval, series.RowCount));
        Assert.Equal(Enumerable.Range(0, 100).Select(step => step % 3.0), Numbers(series, "X"));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Step_numbers_have_no_length_unless_it_is_given()
    {
        Assert.Null(Of("Step;X", 40, step => $"{step};{step % 3}").Interval);
        Assert.Equal(TimeSpan.FromHours(1), Of("N;X", 40, step => $"{step};{step % 3}", new() { Time = ["N"], Interval = TimeSpan.FromHours(1) }).Interval);
    }

    [Fact]
    public void Day_and_month_that_cannot_be_told_apart_must_be_settled()
    {
        static string Row(int step) => Invariant($"0{1 + (step / 24)}/03/2026 {step % 24}:00;{step % 3}");

        TestImport.Fails("AmbiguousDates", "DateOrder", () => Of("Time;X", 72, Row));
        Assert.Equal(new DateTime(2026, 3, 1), Of("Time;X", 72, Row, new() { DateOrder = DateOrder.DayFirst }).Start);
        Assert.Equal(3, Of("Time;X", 72, Row, new() { DateOrder = DateOrder.MonthFirst }).Timeline.Stretches.Length);
    }

    [Fact]
    public void The_column_that_makes_times_repeat_is_the_unit()
    {
        TimeSeries series = Of("Time;Os;Host;X", 120, row => $"{Minute(row / 4)};{(row % 4 < 2 ? "linux" : "mac")};h{row % 4};{row % 7}");

        Assert.Equal(("Host", 4), (series.Unit, series.UnitCount));
    }

    [Fact]
    public void A_long_table_gives_what_the_wide_one_does()
    {
        static double Value(int row) => Math.Round((row % 2 * 100) + Math.Sin(row), 3);

        TimeSeries wide = Of("Time;Host;Cpu;Mem", 60, row => Invariant($"{Minute(row / 2)};h{row % 2};{Value(2 * row)};{Value((2 * row) + 1)}"));
        TimeSeries tall = Of("Time;Host;Metric;Value", 120, row => Invariant($"{Minute(row / 4)};h{row / 2 % 2};{(row % 2 == 0 ? "Cpu" : "Mem")};{Value(row)}"));

        Assert.Equal(["Cpu", "Mem"], tall.Variables);
        Assert.Equal(Numbers(wide, "Mem"), Numbers(tall, "Mem"));
    }

    [Theory]
    [InlineData(null, 2)]
    [InlineData(Aggregate.Sum, 6)]
    [InlineData(Aggregate.Median, 1)]
    [InlineData(Aggregate.Maximum, 5)]
    [InlineData(Aggregate.Minimum, 0)]
    [InlineData(Aggregate.Last, 1)]
    public void A_step_has_the_aggregate_of_its_numbers_and_keeps_a_rare_level(Aggregate? aggregate, double expected)
    {
        var options = new SeriesOptions { Interval = TimeSpan.FromMinutes(3), Aggregate = aggregate is { } given ? new Dictionary<string, Aggregate> { ["X"] = given } : null };

        TimeSeries series = Of("Time;X;Deploy", 60, row => $"{Minute(row)};{"051"[row % 3]};{(row == 4 ? "yes" : "no")}", options);

        Assert.Equal(Enumerable.Repeat(expected, 20), Numbers(series, "X"));
        Assert.Equal(["no", "yes", "no"], TestImport.RowsOf(series).Take(3).Select(row => row.Split('|')[1]));
    }

    [Fact]
    public void Uneven_times_get_a_round_interval_that_leaves_few_steps_empty()
    {
        var random = new SeededRandom(1);
        double seconds = 0;

        TimeSeries series = Of("Time;X", 2000, row => Invariant($"{Start.AddSeconds(seconds -= 20 * Math.Log(1 - random.NextDouble())):O};{row % 3}"));

        Assert.Equal(TimeSpan.FromMinutes(1), series.Interval);
        Warned("The times are uneven");
    }

    [Fact]
    public void A_counter_becomes_its_rate_and_a_reset_a_blank()
    {
        static string Row(int row) => $"{Minute(row)};{(row % 50 * 120) + 7}";

        double[] rates = Numbers(Of("Time;Bytes", 100, Row), "Bytes");

        Assert.Equal(Enumerable.Range(0, 100).Select(row => row % 50 == 0 ? double.NaN : 2), rates);
        Warned("Read as rates");
        Assert.Equal(127, Numbers(Of("Time;Bytes", 100, Row, new() { Counter = [] }), "Bytes")[1]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2_000_000_000)]
    public void A_counter_that_looks_like_a_serial_number_or_a_timestamp_is_kept(long start)
    {
        TimeSeries series = Of("Time;Sample;Served;X", 100, row => $"{Minute(row)};{row};{start + row + (row / 2)};{row % 3}");

        Assert.Equal(["Served", "X"], series.Variables);
        Assert.Equal([1 / 60.0, 2 / 60.0], Numbers(series, "Served")[1..3]);
    }

    [Fact]
    public void Months_are_even_steps()
    {
        TimeSeries series = Of("Month;X", 60, row => Invariant($"{Start.AddMonths(row):yyyy-MM};{row % 3}"));

        Assert.Equal([(0, 60)], series.Timeline.Runs);
    }

    [Fact]
    public void Gaps_and_repeated_times_are_reported()
    {
        TimeSeries series = Of("Time;X", 61, row => $"{Minute(row == 60 ? 5 : row < 30 ? row : row + 10)};{row % 3}");

        Assert.Equal([(0, 30), (30, 60)], series.Timeline.Stretches);
        Assert.Contains(_remarks, remark => remark.Contains("1 gap, and the longest lacks 10 of its steps, from 2026-03-13 22:30:00", StringComparison.Ordinal));
        Warned("Merged with another of the same time: 1 row");
    }

    [Theory]
    [InlineData(3, 29, 1, 100, "as when the clock is set forward")]
    [InlineData(10, 25, -1, 76, "as when the clock is set back")]
    public void A_change_of_clock_is_told(int month, int day, int hours, int rows, string told)
    {
        DateTime Local(int step) => new DateTime(2026, month, day).AddMinutes(5 * step).AddHours(step >= (hours > 0 ? 24 : 36) ? hours : 0);

        Assert.Equal(rows, Of("Time;X", 100, step => Invariant($"{Local(step):s};{step % 3}")).RowCount);
        Warned(told);
        Assert.Single(_warnings, warning => warning.Contains("the clock is set", StringComparison.Ordinal));
    }

    [Fact]
    public void Hours_that_are_often_there_twice_are_no_change_of_clock()
    {
        // The first row of each day, from a Friday on, comes again at the end.
        TimeSeries series = Of("Time;X", 126, row => Invariant($"{new DateTime(2026, 3, 13, 1, 0, 0).AddHours(row < 121 ? row : 24 * (row - 121)):s};{row % 3}"));

        Assert.Equal(121, series.RowCount);
    }

    [Fact]
    public void A_spreadsheets_times_are_known_by_their_fractions() =>
        Assert.Equal(TimeSpan.FromMinutes(5), Of("When;X", 100, step => Invariant($"{Start.AddMinutes(5 * step).ToOADate():0.000000};{step % 3}")).Interval);

    [Fact]
    public void What_is_no_series_is_refused()
    {
        TestImport.Fails("NoTimeColumn", "Time", () => Of("A;B", 40, row => $"{row % 2};{row % 3}"));
        TestImport.Fails("NotATimeColumn", "'A'", () => Of("A;B", 40, row => $"x{row % 2};{row % 3}", new() { Time = ["A"] }));
        TestImport.Fails("TooFewSteps", "Interval", () => Of("Time;X", 40, row => $"{Minute(row)};{row % 3}", new() { Interval = TimeSpan.FromDays(1) }));
        TestImport.Fails("NotNumeric", "'X'", () => Of("Time;X", 40, row => $"{Minute(row)};x{row % 3}", new() { Counter = ["X"] }));
    }

    private static string Minute(int count) => Invariant($"{Start.AddMinutes(count):s}");

    private static double[] Numbers(TimeSeries series, string name) => SeriesColumns.NumbersOf(series.Columns.Single(column => column.Name == name))!;

    private void Warned(string part) => Assert.Contains(_warnings, warning => warning.Contains(part, StringComparison.Ordinal));

    // The rows are written last to first, since their order must not matter.
    private TimeSeries Of(string header, int rows, Func<int, string> row, SeriesOptions? options = null)
    {
        string[] lines = [.. Enumerable.Range(0, rows).Select(row)];
        CategoricalData table = TestImport.Of(string.Join('\n', Enumerable.Reverse(lines).Prepend(header))).Data;
        return TimeSeries.Of(table, options, new() { OnWarning = _warnings.Add, OnVerbose = _remarks.Add });
    }
}
