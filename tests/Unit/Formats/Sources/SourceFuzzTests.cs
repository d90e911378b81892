using System.Text.Encodings.Web;
using System.Text.Json;
using CausalDiscovery.Data;
using Parquet;
using static CausalDiscovery.Tests.TestFiles;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class SourceFuzzTests
{
    private static readonly string[] Pieces =
    [
        "{", "}", "[", "]", "\"", "\\", ":", ",", " ", "\t", "\n", "\r", "null", "NaN", "-Infinity", "-", "\\ud83d", "\"\":", "\"a.b\":1,", "\0", "é",
        "#", "#Fields:", "\n#Fields: a a\n", "\"(PDH-CSV 4.0)\"", "\\\\", "\"\"", "1", "sep=", ";",
    ];

    private static readonly JsonSerializerOptions FewEscapes = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly ImportOptions[] Options =
    [
        new(), new(), new(), new() { SkipLines = 1 }, new() { Delimiter = ' ' }, new() { MissingAsLevel = true }, new() { CountColumn = "n" },
        new() { ExcludeColumn = ["a*"] }, new() { Header = ["a", "b"] },
    ];

    [Fact]
    public void Edited_text_ends_in_a_table_or_a_clear_error()
    {
        const string Record = """{"a":{"b":"x\"y","c":[1,{"d":null}]},"n":2}""";
        string[] texts =
        [
            $"{Record}\n{Record}\n", $"[{Record},{Record}]", $"{{\"v\":{{\"w\":[{Record}]}},\"z\":1}}", """{"a":{"0":1},"n":{"0":2}}""",
            LogTests.Iis, LogTests.Typeperf, "a,n\n\"x\",1\ny,2\n",
        ];
        int read = 0;
        for (int seed = 0; seed < 2100; seed++)
        {
            var random = new SeededRandom(seed);
            string text = texts[seed % texts.Length];
            for (int edits = random.Next(4); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(3), text.Length - at)).Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            ImportOptions options = Options[random.Next(Options.Length)];
            bool combines = seed % 5 == 0;
            read += Survives(seed, () => combines ? Combine([("t", Utf8(text))], options, "File") : Of(text, options)) is null ? 0 : 1;
        }

        Assert.InRange(read, 400, 1700);
    }

    [Fact]
    public void A_damaged_archive_gives_its_own_rows_or_a_clear_error()
    {
        const string Csv = "a,b\nx,1\ny,2\n";
        byte[][] files = [Zip(("t.csv", Utf8(Csv))), [.. Gzip(Csv[..8]), .. Gzip(Csv[8..])], TestWorkbook.Of(("S", [["a", "b"], ["x", "1"], ["y", "2"]]))];
        for (int seed = 0; seed < 600; seed++)
        {
            if (Survives(seed, () => Of(Damage(files[seed % files.Length], seed))) is { } import)
            {
                Assert.Equal(["x|1", "y|2"], import.Rows);
            }
        }
    }

    // Parquet has no checksum that writers must give, so a changed value cannot be noticed.
    [Fact]
    public void Damaged_Parquet_ends_in_a_table_or_a_clear_error()
    {
        ParquetTests.Nested[] nested = [new() { Ports = [1, 2], Labels = new() { ["k"] = "v" } }, new()];
        byte[][] files = [ParquetOf(ParquetTests.Rows, 2), ParquetOf(nested, method: CompressionMethod.None)];
        int read = Enumerable.Range(0, 200).Count(seed => Survives(seed, () => Of(Damage(files[seed % files.Length], seed))) is not null);
        Assert.InRange(read, 20, 180);
    }

    [Fact]
    public void JSON_strings_come_back_as_they_were_serialized()
    {
        var random = new SeededRandom(1);
        string Cell() => $"<{string.Concat(Enumerable.Range(0, random.Next(5)).Select(_ => Pieces[random.Next(10)] + "NaN"))}>";
        var rows = Enumerable.Range(0, 6000).Select(_ => new { p = Cell(), q = new { r = Cell() } }).ToArray();
        TestImport import = Of(JsonSerializer.SerializeToUtf8Bytes(rows, FewEscapes), new() { Categorical = ["*"], CaseSensitive = true });
        Assert.Equal(rows.Select(row => $"{row.p}|{row.q.r}"), import.Rows);
    }

    private static byte[] Damage(byte[] file, int seed)
    {
        var random = new SeededRandom(seed);
        byte[] bytes = [.. file];

        // The first bytes say what the file is, and with others it is just text.
        bytes[4 + random.Next(bytes.Length - 4)] = (byte)random.Next(256);
        return bytes;
    }

    private static TestImport? Survives(int seed, Func<TestImport> read)
    {
        try
        {
            TestImport import = read();
            Assert.Equal(import.Names.Distinct(), import.Names);
            Assert.Equal(import.Data.RowCount, import.Rows.Length);
            return import;
        }
        catch (CausalDiscoveryException)
        {
            return null;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Seed {seed} failed.", error);
        }
    }
}
