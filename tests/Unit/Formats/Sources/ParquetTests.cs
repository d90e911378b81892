using Parquet;
using static CausalDiscovery.Tests.TestFiles;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class ParquetTests
{
    internal static readonly Typed[] Rows =
    [
        new() { Text = "a", Whole = 1, Real = 0.7f, Price = -1.5m, Flag = true, At = new(2024, 3, 1, 8, 30, 0, DateTimeKind.Utc) },
        new(),
        new() { Text = "é", Whole = long.MaxValue, Real = float.NaN, Price = 20m, Flag = false, At = new(2024, 3, 2, 0, 0, 0, DateTimeKind.Utc) },
    ];

    [Theory]
    [InlineData(CompressionMethod.None, 1)]
    [InlineData(CompressionMethod.Snappy, 2)]
    [InlineData(CompressionMethod.Gzip, 3)]
    [InlineData(CompressionMethod.Zstd, 2)]
    [InlineData(CompressionMethod.Brotli, 2)]
    [InlineData(CompressionMethod.Lz4Raw, 2)]
    public void Types_and_nulls_are_read_over_row_groups(CompressionMethod method, int groupSize) => Assert.Equal(
        ["a|1|0.7|-1.5|True|2024-03-01 08:30:00", "|||||", "é|9223372036854775807||20|False|2024-03-02"],
        InCulture("de-DE", () => Of(ParquetOf(Rows, groupSize, method)).Rows));

    [Fact]
    public void Structs_and_maps_are_columns_and_a_list_is_one_value()
    {
        Nested[] rows =
        [
            new() { Host = new() { Os = "linux" }, Ports = [80, 443], Labels = new() { ["zone"] = "west" } },
            new() { Ports = [] },
            new() { Host = new(), Ports = [22], Labels = new() { ["team"] = "db", ["zone"] = "east" } },
        ];
        TestImport import = Of(ParquetOf(rows, groupSize: 2));
        Assert.Equal(["Host.Os", "Ports", "Labels.zone", "Labels.team"], import.Names);
        Assert.Equal(["linux|80, 443|west|", "|||", "|22|east|db"], import.Rows);
    }

    [Fact]
    public void Columns_are_chosen_by_name()
    {
        Assert.Equal(["a|True", "|", "é|False"], Of(ParquetOf(Rows), new() { Column = ["flag", "Text"] }).Rows);
        Fails("UnknownColumn", "'Flag'", () => Of(ParquetOf(Rows), new() { Column = ["Flagg"] }));
    }

    [Fact]
    public void A_file_cut_short_is_an_error() => Fails("UnreadableParquet", "cut short", () => Of(ParquetOf(Rows)[..^20]));

    [Fact]
    public void A_header_that_starts_as_Parquet_does_is_text() => Assert.Equal(["PAR1", "PAR2"], Of("PAR1,PAR2\n1,2\n3,4\n").Names);

    internal sealed class Typed
    {
        public string? Text { get; set; }

        public long? Whole { get; set; }

        public float? Real { get; set; }

        public decimal? Price { get; set; }

        public bool? Flag { get; set; }

        public DateTime? At { get; set; }
    }

    internal sealed class Nested
    {
        public Machine? Host { get; set; }

        public List<int>? Ports { get; set; }

        public Dictionary<string, string>? Labels { get; set; }
    }

    internal sealed class Machine
    {
        public string? Os { get; set; }
    }
}
