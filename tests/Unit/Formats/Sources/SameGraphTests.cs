using System.Globalization;
using System.Text.Json;
using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestFiles;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

/// <summary>One sample, with text, numbers and blanks, must give one graph in every format.</summary>
public class SameGraphTests
{
    private static readonly Incident[] Sample = MakeSample();
    private static readonly string[][] Cells = [["Shift", "Load", "Errors", "Outage", "Latency"], .. Sample.Select(CellsOf)];

    private static readonly Dictionary<string, Func<byte[]>> Formats = new()
    {
        ["xlsx"] = () => TestWorkbook.Of(("Data", Cells)),
        ["JSON Lines"] = () => Gzip(string.Join('\n', Sample.Select(row => JsonSerializer.Serialize(row)))),
        ["JSON array"] = () => JsonSerializer.SerializeToUtf8Bytes(Sample),
        ["Parquet"] = () => ParquetOf(Sample, groupSize: 700),
        ["W3C log"] = () => Utf8("#Fields: " + string.Join('\n', Cells.Select(row => string.Join(' ', row.Select(cell => cell.Length == 0 ? "-" : cell))))),
        ["zip"] = () => Zip(("sample.csv", Csv())),
    };

    public static TheoryData<string> FormatNames => [.. Formats.Keys];

    [Theory]
    [MemberData(nameof(FormatNames))]
    public void Each_format_gives_the_rows_and_the_graph_of_CSV(string format)
    {
        TestImport expected = Of(Csv()), actual = InCulture("de-DE", () => Of(Formats[format]()));
        Assert.Equal(expected.Rows, actual.Rows);
        Assert.Contains(Edges(expected), edge => edge.Contains("Latency", StringComparison.Ordinal));
        Assert.Equal(Edges(expected), Edges(actual));
    }

    private static string[] Edges(TestImport import) => [.. Discovery.Learn(import.Data).Edges.Select(edge => edge.ToString())];

    private static byte[] Csv() => Utf8(string.Join('\n', Cells.Select(row => string.Join(',', row))));

    private static string[] CellsOf(Incident row) =>
        [row.Shift, row.Load, row.Errors, $"{row.Outage}", row.Latency?.ToString(CultureInfo.InvariantCulture) ?? ""];

    private static Incident[] MakeSample()
    {
        var random = new SeededRandom(4);
        string[][] lines = [.. File.ReadLines(TestTables.SamplePath).Take(2001).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary()).Select((row, i) => new Incident
        {
            Shift = row["Shift"],
            Load = row["Load"],
            Errors = row["Errors"],
            Outage = row["Outage"] == "yes",
            Latency = i % 20 == 7 ? null : ((row["Latency"] == "high" ? 600 : 100) + random.Next(600)) / 10.0,
        })];
    }

    private sealed class Incident
    {
        public required string Shift { get; init; }

        public required string Load { get; init; }

        public required string Errors { get; init; }

        public bool Outage { get; init; }

        public double? Latency { get; init; }
    }
}
