using System.IO.Compression;
using System.Text;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

/// <summary>One table, saved in every way that people save tables, must give one graph.</summary>
public class SavedFormsTests
{
    private static readonly string[][] Clean = MakeTable();
    private static readonly Lazy<(string[] Rows, string[] Edges)> Expected = new(() => Learn(Utf8(Csv(Clean)), null));

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["semicolons"] = () => Utf8(Csv(Clean, ";")),
        ["tabs"] = () => Utf8(Csv(Clean, "\t")),
        ["bars"] = () => Utf8(Csv(Clean, "|")),
        ["spaces"] = () => Utf8(Csv(Clean, " ")),
        ["aligned"] = () => Utf8(Csv(Cells(cell => Quote(cell.Length == 0 ? "NA" : cell, " ").PadLeft(22)), " ", raw: true)),
        ["gzip"] = () => Gzip(Utf8(Csv(Clean))),
        ["gzip in two members"] = () => [.. Gzip(Utf8(Csv(Clean[..100]))), .. Gzip(Utf8(Csv(Clean[100..])))],
        ["gzip of UTF-16"] = () => Gzip(Marked(Encoding.Unicode)),
        ["UTF-8 mark"] = () => Marked(Encoding.UTF8),
        ["UTF-16"] = () => Marked(Encoding.Unicode),
        ["UTF-16 big-endian"] = () => Marked(Encoding.BigEndianUnicode),
        ["UTF-16 unmarked"] = () => Encoding.Unicode.GetBytes(Csv(Clean)),
        ["UTF-32"] = () => Marked(Encoding.UTF32),
        ["Windows-1252"] = () => TextFile.Legacy.GetBytes(Csv(Clean)),
        ["decomposed accents"] = () => Utf8(Csv(Clean).Normalize(NormalizationForm.FormD)),
        ["CRLF"] = () => Utf8(Csv(Clean).ReplaceLineEndings("\r\n")),
        ["CR"] = () => Utf8(Csv(Clean).ReplaceLineEndings("\r")),
        ["mixed line ends"] = () => Utf8(Csv(Clean[..9]) + Csv(Clean[9..50]).ReplaceLineEndings("\r") + Csv(Clean[50..]).ReplaceLineEndings("\r\n")),
        ["no last line end"] = () => Utf8(Csv(Clean).TrimEnd('\n')),
        ["#TYPE"] = () => Utf8("#TYPE System.Management.Automation.PSCustomObject\r\n" + Csv(Cells(cell => $"\"{cell}\""), raw: true)),
        ["sep="] = () => Utf8("sep=^\n" + Csv(Clean, "^")),
        ["titles"] = () => Utf8("Incident report\nExported 1 March, by the portal\n\n" + Csv(Clean)),
        ["padded titles"] = () => Utf8("Incident report,,,,,,,,,,,\nExported:,today,,,,,,,,,,\n,,,,,,,,,,,\n" + Csv(Clean)),
        ["group headings"] = () => Utf8("When,Why,How,What,Host,,Queue,Errors,,Result,Extra,\n" + Csv(Clean)),
        ["comments"] = () => Utf8("# made by a script\n# with a, b and c\n" + Csv(Clean)),
        ["empty rows"] = () => Utf8("\n" + Csv(Clean[..5]) + "\n  \n,,,,,,,,,,,\n" + Csv(Clean[5..]) + "\n\n"),
        ["trailing separator"] = () => Utf8(Csv([.. Clean.Select(row => row.Append("").ToArray())])),
        ["trailing separator in the rows"] = () => Utf8(Csv([Clean[0], .. Clean[1..].Select(row => row.Append("").ToArray())])),
        ["trailing separator in the header"] = () => Utf8(Csv([[.. Clean[0], ""], .. Clean[1..]])),
        ["spaces around cells"] = () => Utf8(Csv(Cells(cell => $" {Quote(cell, ",")}  "), raw: true)),
        ["single quotes"] = () => Utf8(Csv(Cells(cell => $"'{cell}'"), raw: true)),
        ["decimal commas"] = () => Utf8(Csv(Cells(cell => cell.Replace('.', ',')), ";")),
        ["quoted decimal commas"] = () => Utf8(Csv(Cells(cell => cell.Replace('.', ',')))),
        ["R write.csv"] = () => Utf8(Csv([.. Clean.Select((row, i) => row.Prepend(i == 0 ? "" : $"{i}").ToArray())])),
        ["R write.table"] = () => Utf8(Csv([.. Cells(cell => cell.Length == 0 ? "NA" : $"\"{cell}\"").Select((row, i) => i == 0 ? row : [$"\"{i}\"", .. row])], " ", raw: true)),
        ["joined files"] = () => Utf8(Csv(Clean[..150]) + "\uFEFF" + Csv([Clean[0], .. Clean[150..]])),
        ["Markdown"] = () => Utf8(Csv([.. Clean.SelectMany((row, i) => i == 0 ? [row, [.. row.Select(_ => "---")]] : new[] { row }).Select(row => (string[])["", .. row, ""])], " | ", raw: true)),
        ["shouted here and there"] = () => Utf8(Csv([.. Clean.Select((row, i) => i % 9 == 1 ? [.. row.Select(cell => cell.ToUpperInvariant())] : row)])),
        ["other missing markers"] = () => Utf8(Csv([.. Clean.Select((row, i) => row.Select(cell => cell.Length > 0 ? cell : "NA N/A NaN null ? *".Split(' ')[i % 6]).ToArray())])),
        ["xlsx"] = () => TestWorkbook.Of(("Data", Clean)),
        ["xlsx with a title and a margin"] = () => TestWorkbook.Of(("Empty", []), ("Cover", [["Incidents"]]), ("Data", [["Report"], [], .. Clean.Select(row => (string[])["", .. row])])),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Fact]
    public void The_clean_table_has_edges_on_its_awkward_columns()
    {
        Assert.Contains(Expected.Value.Edges, edge => edge.Contains("Größe", StringComparison.Ordinal));
        Assert.Contains(Expected.Value.Edges, edge => edge.Contains("Site", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_rows_and_graph(string form)
    {
        byte[] bytes = Forms[form]();
        foreach (string culture in new[] { "en-US", "de-DE", "tr-TR" })
        {
            (string[] rows, string[] edges) = TestImport.InCulture(culture, () => Learn(bytes, null));
            Assert.Equal(Expected.Value.Rows, rows);
            Assert.Equal(Expected.Value.Edges, edges);
        }
    }

    [Fact]
    public void A_table_without_a_header_gives_the_same_graph_once_it_is_named() =>
        Assert.Equal(Expected.Value.Edges, Learn(Utf8(Csv(Clean[1..])), new() { Header = Clean[0] }).Edges);

    [Theory]
    [InlineData(Discretization.Quantile)]
    [InlineData(Discretization.EqualWidth)]
    [InlineData(Discretization.Hartemink)]
    public void A_tallied_table_gives_the_graph_of_its_rows_in_any_order(Discretization method)
    {
        string[][] expanded = [.. Clean[1..].SelectMany((row, i) => Enumerable.Repeat(row, i % 4))];
        new SeededRandom(1).Shuffle<string[]>(expanded);
        string[][] tallied = [[.. Clean[0], "N"], .. Clean[1..].Select((row, i) => (string[])[.. row, $"{i % 4}"])];
        (string[] rows, string[] edges) = Learn(Utf8(Csv([Clean[0], .. expanded])), new() { Discretization = method });
        (string[] talliedRows, string[] talliedEdges) = Learn(Utf8(Csv(tallied)), new() { Discretization = method, CountColumn = "n" });
        Assert.Equal(rows.Order(), talliedRows.Order());
        Assert.Equal(edges, talliedEdges);
    }

    // The sample, with a column of decimals that follows Latency and one of awkward text that follows Shift.
    private static string[][] MakeTable()
    {
        var random = new SeededRandom(3);
        string[][] sample = [.. File.ReadLines(TestTables.SamplePath).Take(601).Select(line => line.Split(','))];
        int latency = Array.IndexOf(sample[0], "Latency"), shift = Array.IndexOf(sample[0], "Shift");
        return [[.. sample[0], "Größe", "Site"], .. sample[1..].Select(row => (string[])[.. row, Size(row), Site(row)])];

        string Size(string[] row) => FormattableString.Invariant($"{(row[latency] == "high" ? 60 : 10) + (random.Next(600) / 10.0)}");
        string Site(string[] row) => random.Next(20) == 0 ? "" : row[shift] == "evening" ^ random.Next(8) == 0 ? "Köln, Süd" : "Izmir north";
    }

    private static (string[] Rows, string[] Edges) Learn(byte[] bytes, ImportOptions? options)
    {
        TestImport import = TestImport.Of(bytes, options);
        return (import.Rows, [.. Discovery.Learn(import.Data, DiscoveryMethod.SearchAndScore).Edges.Select(edge => edge.ToString())]);
    }

    private static string[][] Cells(Func<string, string> change) => [.. Clean.Select(row => row.Select(change).ToArray())];

    private static string Quote(string cell, string separator) => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;

    private static string Csv(string[][] rows, string separator = ",", bool raw = false) =>
        string.Concat(rows.Select(row => string.Join(separator, row.Select(cell => raw ? cell : Quote(cell, separator))) + "\n"));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Marked(Encoding encoding) => [.. encoding.GetPreamble(), .. encoding.GetBytes(Csv(Clean))];

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(bytes);
        }

        return packed.ToArray();
    }
}
