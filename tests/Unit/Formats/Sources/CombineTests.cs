using CausalDiscovery.Formats;
using static CausalDiscovery.Tests.TestFiles;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class CombineTests
{
    private static readonly (string, byte[]) March = ("march.csv", Utf8("Site,Load\nnorth,1\nsouth,2\n"));

    [Fact]
    public void Columns_are_matched_by_name_across_formats()
    {
        TestImport import = Combine(
        [
            March,
            ("april.csv.gz", Gzip("load;site\n3;west\n")),
            ("may.jsonl", Utf8("""{"Load":4,"Site":"east","Note":"new"}""")),
            ("june.xlsx", TestWorkbook.Of(("S", [["Load", "Site"], ["5", "north"]]))),
        ]);
        Assert.Equal(["north|1|", "south|2|", "west|3|", "east|4|new", "north|5|"], import.Rows);
        import.Warned("'march.csv' lacks 'Note'");
    }

    [Fact]
    public void The_files_names_are_a_column_on_request()
    {
        (string, byte[])[] days = [.. Enumerable.Range(10, 20).Select(day => ($"2024-03-{day}", March.Item2))];
        Assert.Equal("north|2024-03-10", Combine(days, new() { Column = ["Site"] }, "File").Rows[0]);
        Assert.Equal(["web1/log", "web2/log"], Combine([("web1/log", March.Item2), ("web2/log", March.Item2)], null, "File")["File"].Levels);
        Fails("DuplicateColumn", "sourceColumn", () => Combine([March], null, "site"));
        Fails("DuplicateColumn", "b.csv", () => Combine([March, ("b.csv", Utf8("File,Load\nx,1\n"))], null, "File"));
    }

    [Fact]
    public void Files_without_rows_are_passed_over_with_a_warning()
    {
        TestImport import = Combine([("empty", []), March, ("quiet.csv", Utf8("Site,Load\n"))]);
        Assert.Equal(2, import.Data.RowCount);
        import.Warned("'empty', 'quiet.csv'");
        Fails("NoRows", "'empty'", () => Combine([("empty", [])]));
    }

    [Fact]
    public void Stray_quotes_that_swallow_rows_are_pointed_out() =>
        Combine([March, ("b.csv", Utf8("Site,Load\na,1\n\"b,2\nc,3\nd\",4\ne,5\n"))]).Warned("runs over lines that look like rows");

    [Fact]
    public void A_fault_names_its_file_and_line()
    {
        Fails("RaggedRow", "Line 4 of", () => Combine([March, ("b.csv", Utf8("Site,Load\na,1\nb,2\nc,3,4\nd,5\n"))]));
        Fails("InvalidCount", "b.csv", () => Combine([March, ("b.csv", Utf8("Site,Load\na,1\nb,-2\n"))], new() { CountColumn = "Load" }));
    }

    [Theory]
    [InlineData("Site,Load\na,10\nb,20\nc,30\nTotal,60\n", 3)]
    [InlineData("Site,Load\na,10\nb,20\nc,30\n\nSource: the portal\n", 3)]
    [InlineData("Site,Load\nTotal,10\nb,20\nc,30\nTotal,15\n", 4)]
    [InlineData("Report\n\nSite,Load,\na,10,\nb,20,\nSite,Load,\nc,30,\n", 3)]
    [InlineData(" Site | Load \n------+------\n a    |   10\n b    |   20\n(2 rows)\n", 2)]
    public void Each_file_gives_the_rows_that_it_gives_alone(string text, int rows)
    {
        string[] alone = Of(text).Rows;
        Assert.Equal(rows, alone.Length);
        Assert.Equal([.. alone, .. alone], Combine([("a", Utf8(text)), ("b", Utf8(text))]).Rows);
    }

    [Fact]
    public void Parts_give_the_table_that_the_whole_does()
    {
        var random = new SeededRandom(2);
        string[] rows = [.. Enumerable.Range(0, 9000).Select(i => $"{i};\"site; {random.Next(4)}\";{i / 100},{random.Next(100):00}\n")];
        const string Header = "Id;Site;Load\n";
        TestImport whole = Of(Header + string.Concat(rows));
        TestImport parts = Combine([.. rows.Chunk(8000).Select((part, i) => ($"{i}.csv", Utf8(Header + string.Concat(part))))]);
        Assert.Equal(whole.Rows, parts.Rows);
        Assert.Equal(whole.Data.LeftOut, parts.Data.LeftOut);
    }

    [Fact]
    public void A_table_says_which_file_it_came_from() => Assert.Equal(TestTables.SamplePath, TableReader.Read(TestTables.SamplePath).Source);
}
