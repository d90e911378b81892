using System.IO.Compression;
using System.Text;
using CausalDiscovery.Formats;
using static CausalDiscovery.Tests.TestFiles;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class ContainerTests
{
    private const string Csv = "a,b\nx,1\ny,2\n";

    [Fact]
    public void A_zip_gives_its_only_table()
    {
        TestImport quiet = Of(Zip(("logs/", []), ("logs/any name", Utf8(Csv)), ("__MACOSX/logs/._any name", [0, 5]), (".DS_Store", [0])));
        Assert.Equal(["x|1", "y|2"], quiet.Rows);
        Assert.DoesNotContain(quiet.Warnings, warning => warning.Contains("archive", StringComparison.Ordinal));
        Of(Zip(("README.txt", Utf8("About")), ("t.csv.gz", Gzip(Csv)))).Warned("passed over the other files of the archive: 'README.txt'");
    }

    [Fact]
    public void Formats_that_must_seek_are_read_from_archives()
    {
        Assert.Equal(3, Of(Zip(("t.parquet", ParquetOf(ParquetTests.Rows)))).Data.RowCount);
        Assert.Equal(["1|x"], Of(SavedFormsTests.Gzip(TestWorkbook.Of(("S", [["a", "b"], ["1", "x"]])))).Rows);
    }

    [Fact]
    public void A_zip_without_just_one_table_says_what_it_holds()
    {
        Fails("SeveralTables", "'a.csv', 'b.csv'", () => Of(Zip(("a.csv", Utf8(Csv)), ("b.csv", Utf8(Csv)))));
        Fails("NotATable", "no file", () => Of(Zip()));
        Fails("UnreadableWorkbook", "a Word document", () => Of(Zip(("_rels/.rels", []), ("word/document.xml", []))));
        Fails("UnreadableWorkbook", "OpenDocument", () => Of(Zip(("content.xml", []), ("META-INF/manifest.xml", []))));
        Fails("NestedTooDeeply", "Unpack", () => Of(Zip(("1", Zip(("2", Zip(("3", Gzip(Csv)))))))));
    }

    [Fact]
    public void A_changed_byte_in_a_zip_is_noticed()
    {
        byte[] zip = Zip(CompressionLevel.NoCompression, ("t.csv", Utf8(Csv)));
        zip[zip.AsSpan().IndexOf("y,2"u8)] = (byte)'x';
        Fails("DamagedFile", "'t.csv'", () => Of(zip));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(20_000)]
    public void Gzip_is_whole_or_an_error(int rows)
    {
        var random = new SeededRandom(1);
        byte[] first = Gzip(Csv), second = Gzip(string.Concat(Enumerable.Range(0, rows).Select(_ => $"z,{random.Next(1000)}\n")));
        foreach (int padding in new[] { 0, 1, 20_000 })
        {
            Assert.Equal(rows + 2, Of([.. first, .. second, .. new byte[padding]]).Data.RowCount);
        }

        byte[][] tails = [[0x1E, .. second[1..]], [0, .. second[1..]], [0x1F, 0, .. second[2..]], [.. new byte[20_000], .. second], second[..1], second[..^9]];
        foreach (byte[] tail in tails)
        {
            Fails("DamagedFile", "gzip", () => Of([.. first, .. tail]));
        }
    }

    [Theory]
    [InlineData("SQLite format 3\0\u0010", "an SQLite database, which cannot be read as a table. Export")]
    [InlineData("%PDF-1.7\n1 0 obj", "a PDF document")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0", "a PNG image")]
    [InlineData("\u00FF\u00D8\u00FF\u00E0\0\u0010JFIF", "a JPEG image")]
    [InlineData("ElfFile\0\0", "EventLogReader")]
    [InlineData("BZh91AY&SY\u0001", "a bzip2 file")]
    public void Another_kind_of_file_is_named(string start, string part)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(start);
        Fails("NotText", part, () => Of(bytes));
        Fails("NotText", part, () => Of(SavedFormsTests.Gzip(bytes)));
        Fails("NotText", "not a text file", () => WithFile(bytes, path => TextFile.ReadAllText(path, RunContext.Default)));
    }

    [Theory]
    [InlineData("BZh")]
    [InlineData("ORC")]
    [InlineData("GIF8")]
    public void A_column_may_be_named_as_a_signature(string name) => Assert.Equal(name, Of($"{name},b\nx,1\ny,2\n").Names[0]);

    [Fact]
    public void Text_that_unpacks_past_the_limit_is_refused_before_much_is_held()
    {
        byte[] member = SavedFormsTests.Gzip(Utf8(new string(' ', 10_000_000)));
        byte[] twoGigabytes = [.. Enumerable.Repeat(member, 200).SelectMany(bytes => bytes)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Fails("FileTooLarge", "unpack it first", () => WithFile(twoGigabytes, path => TextFile.ReadAllText(path, RunContext.Default)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000_000);
    }
}
