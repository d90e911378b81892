using System.Text;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class DelimitedTextTests
{
    [Theory]
    [InlineData("a,b\n\"x,1\",\"two\r\nlines\"\n\"say \"\"hi\"\"\",z\n", "x,1|two\nlines", "say \"hi\"|z")]
    [InlineData("a,b\n5\" disk,it's\n\"big\" one,'tis\n", "5\" disk|it's", "\"big\" one|'tis")]
    [InlineData("a,b\n'x,1','O'Brien'\n'y','it''s'\n", "x,1|O'Brien", "y|it's")]
    [InlineData("a,b\n=\"007\",x;y\n=\"7\",z;w\n", "007|x;y", "7|z;w")]
    [InlineData("a;b\n1,5;2,5\n3,5;4,5\n", "1,5|2,5", "3,5|4,5")]
    [InlineData("a b\n1,5 2,5\n3,5 4,5\n", "1,5|2,5", "3,5|4,5")]
    [InlineData("first name,home town\nAnn Lee,New York\nBo Ek,San Jose\n", "Ann Lee|New York", "Bo Ek|San Jose")]
    [InlineData("a  b \n1 \t2  \n 3   4\n", "1|2", "3|4")]
    [InlineData("# a,b\n1,2\n3,4\n\u001A", "1|2", "3|4")]
    [InlineData("colour,b\n#fff,1\n#000,2\n", "#fff|1", "#000|2")]
    [InlineData("Report,\na,b\n1,2\n3,4\n", "1|2", "3|4")]
    [InlineData("```csv\na,b\n1,2\n3,4\n```\n", "1|2", "3|4")]
    [InlineData("a,b\n\u001B[32mup\u001B[0m,1\nup,2\n", "up|1", "up|2")]
    [InlineData("a,b\n1,2,\n3,4,\n", "1|2", "3|4")]
    public void Cells_are_read_as_meant(string text, params string[] rows) => Assert.Equal(rows, Of(text).Rows);

    [Theory]
    [InlineData("a,b,c\n1,2,3\n4,5\n6,7,8\n", "RaggedRow", "Line 3 ")]
    [InlineData("a,b,c\n1,2,3\n\n4,5,6,7\n6,7,8\n", "RaggedRow", "Line 4 ")]
    [InlineData("a,b,c\r\n\"x\r\ny\",2,3\r\nu,2,3\r\n4,5\r\n", "RaggedRow", "Line 5 ")]
    [InlineData("a,b,c\nx,1,u\ny,2,v\nLee, Ann,3,\n", "RaggedRow", "Line 4 ")]
    [InlineData("a,b\n1,2,3,4\n1,3,3,4\n1,2,4,4\n", "RaggedRow", "Line 2 ")]
    [InlineData("a,b,c,d\n1,2\n1,3\n2,2\n", "RaggedRow", "Line 2 ")]
    [InlineData("a,b,c\n1,2\n1,2,3\n1,2,4\n", "RaggedRow", "Line 2 ")]
    [InlineData("a,b\n1,2\n\"3,4\n5,6\n", "UnclosedQuote", "Line 3 ")]
    [InlineData("a,b\n\"1,2\n3,4\n\"5\",6\n", "UnclosedQuote", "Line 2 ")]
    [InlineData("\"a,b\n1,2\n", "UnclosedQuote", "Line 1 ")]
    [InlineData("\na,b,a\n1,2,3\n", "DuplicateColumn", "Line 2 ")]
    [InlineData("", "NoRows", "no rows")]
    [InlineData("a,b\n", "NoRows", "no rows")]
    [InlineData("a,b\n1,\0\n", "NotText", "zero bytes")]
    [InlineData("<?xml version=\"1.0\"?>\n<a/>", "NotATable", "XML")]
    [InlineData("PK\u0003\u0004 and no more", "UnreadableWorkbook", "damaged")]
    public void Broken_text_is_an_error_that_says_where(string text, string id, string part) => Fails(id, part, () => Of(text));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Lines_are_counted_across_blocks(string end)
    {
        string rows = "one,two" + end + string.Concat(Enumerable.Range(0, 60_000).Select(i => $"\"x{end}y\",{i % 17}{end}"));
        Assert.Equal(60_000, Of(rows).Data.RowCount);
        Fails("RaggedRow", "Line 120002 ", () => Of(rows + "x"));
        Fails("UnclosedQuote", "Line 120002 ", () => Of(rows + "\"x,1" + end + "y,2"));
    }

    [Theory]
    [InlineData("1,2,3\n2,1,3\n1,1,2\n")]
    [InlineData("red,up\nblue,down\nred,down\nblue,up\n")]
    [InlineData("0.5,1.25\n0.75,3.5\n")]
    [InlineData("x,?,7\ny,a,9\nx,a,6\n")]
    public void A_missing_header_is_noticed(string text)
    {
        TestImport import = Of(text);
        Assert.Equal(text.Count(c => c == '\n'), import.Data.RowCount);
        Assert.Equal("Column1", import.Names[0]);
        import.Warned("Header");
        Assert.DoesNotContain("Column1", Of(text, new() { HasHeader = true }).Names);
    }

    [Theory]
    [InlineData("0,1,2\n1,0,1\n0,0,1\n1,1,0\n")]
    [InlineData("region,2019,2020\nnorth,1,2\nsouth,2,1\nnorth,1,1\nsouth,2,2\n")]
    [InlineData("1 day,7 days\n0,5\n3,9\n2,8\n")]
    [InlineData("yes,count\nyes,1\nno,2\n")]
    [InlineData("a,b\nx,y\n")]
    public void An_odd_header_is_still_a_header(string text) => Assert.Equal(text.Split('\n')[0].Split(','), Of(text).Names);

    [Fact]
    public void Given_names_add_or_replace_a_header()
    {
        const string Text = "a,b\n1,2\n3,4\n";
        Assert.Equal(["1|2", "3|4"], Of(Text, new() { Header = ["x", "y"], HasHeader = true }).Rows);
        Assert.Equal(["1|2", "3|4"], Of(Text, new() { Header = ["A", "B"] }).Rows);
        Of(Text, new() { Header = ["x", "y"] }).Warned("looks like a header");
        Fails("WrongHeaderCount", "3 names", () => Of(Text, new() { Header = ["x", "y", "z"] }));
        Fails("DuplicateColumn", "Header", () => Of(Text, new() { Header = ["x", "x"] }));
    }

    [Fact]
    public void Lines_can_be_skipped_and_the_delimiter_given() =>
        Assert.Equal(["1,5|2"], Of("x:y\nu:v\na:b\n1,5:2\n", new() { SkipLines = 2, Delimiter = ':' }).Rows);

    [Fact]
    public void What_is_passed_over_or_doubtful_is_told()
    {
        Of("My title\na,b\n1,2\n3,4\n").Warned("'My title'");
        Of("one,two\n1,2\none,two\n3,4\n").Warned("comes again at line 3");
        Of("a,b\n\",1\ny,2\n\",3\nz,4\n").Warned("look like rows");
        Of("a:b\n1:2\n").Warned("Delimiter");
    }

    [Fact]
    public void A_row_of_units_is_passed_over_unless_the_header_is_settled()
    {
        string text = "time,size\nms,kB\n" + string.Concat(Enumerable.Range(0, 30).Select(i => $"{i % 3},{i % 5}\n"));
        Assert.Equal(30, Of(text).Data.RowCount);
        Of(text).Warned("Line 2 ");
        Assert.Equal(31, Of(text, new() { HasHeader = true }).Data.RowCount);
    }

    [Fact]
    public void A_legacy_code_page_is_named_and_can_be_given()
    {
        Encoding polish = CodePagesEncodingProvider.Instance.GetEncoding(1250)!;
        byte[] bytes = polish.GetBytes("city,b\nŁódź,1\nPoznań,2\n");
        Of(bytes).Warned("Encoding");
        Assert.Equal(["Łódź|1", "Poznań|2"], Of(bytes, new() { Encoding = polish }).Rows);
        Fails("WrongEncoding", "A3", () => Of(bytes, new() { Encoding = Encoding.UTF8 }));
    }

    [Fact]
    public void A_gzip_file_cut_short_anywhere_is_an_error()
    {
        byte[] whole = SavedFormsTests.Gzip(Encoding.UTF8.GetBytes("a,b\n" + string.Concat(Enumerable.Range(0, 300).Select(i => $"{i % 7},{i % 11}\n"))));

        // The last two bytes are the zeros at the top of the length, and their loss harms nothing.
        for (int length = 2; length < whole.Length - 2; length++)
        {
            Fails("DamagedFile", "cut short", () => Of(whole[..length]));
        }
    }

    [Fact]
    public void Any_text_file_is_read_as_it_was_saved()
    {
        const string Saved = "é\r\nb\rc\n";
        byte[][] forms = [Encoding.UTF8.GetBytes("\uFEFF" + Saved), Encoding.Unicode.GetBytes("\uFEFF" + Saved), TextFile.Legacy.GetBytes(Saved), SavedFormsTests.Gzip(Encoding.UTF8.GetBytes(Saved))];
        Assert.All(forms, bytes => Assert.Equal("é\nb\nc\n", WithFile(bytes, path => TextFile.ReadAllText(path, RunContext.Default))));
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        string wide = string.Join(',', Enumerable.Range(0, TableLimits.Columns + 1).Select(i => $"c{i}")) + "\n";
        string large = $"a,b\n1,2\n3,{new string('x', TableLimits.CellBytes + 1)}\n";
        Fails("TooManyColumns", "10,001", () => Of(wide + wide.Replace('c', 'v')));
        Fails("CellTooLarge", "Line 3 ", () => Of(large));
        Assert.Equal(["1", "3"], Of(large, new() { ExcludeColumn = ["b"] }).Rows);
        Fails("RowTooLong", "Line 1 ", () => Of(new string('x', TableLimits.RowBytes + 1)));
        Fails("TooManyRows", "Line 3 ", () => Of("a,n\nx,1500000000\ny,500000001\n", new() { CountColumn = "n" }));
        Assert.Equal(TableLimits.Rows, Of("a,n\nx,1500000000\ny,500000000\n", new() { CountColumn = "n" }).Data.RowCount);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("2.5")]
    [InlineData("")]
    [InlineData("many")]
    [InlineData("1.000")]
    public void A_count_must_be_plainly_whole(string count) =>
        Fails("InvalidCount", "Line 3 ", () => Of($"a,n\nx,2\ny,{count}\n", new() { CountColumn = "n" }));

    [Fact]
    public void A_row_counted_zero_times_leaves_no_level() =>
        Assert.Equal(["x", "z"], Of("a,n\nx,2.0\ny,0\nz,\"1,200\"\n", new() { CountColumn = "n" })["a"].Levels);

    [Fact]
    public void A_sheet_is_chosen_by_name_or_number()
    {
        byte[] book = TestWorkbook.Of(("First", [["a", "b"], ["1", "#N/A"]]), ("Second", [["c", "d"], ["x", "2.5"]]));
        Assert.Equal(["1|"], Of(book).Rows);
        Of(book).Warned("'Second'");
        Assert.Equal(["x|2.5"], Of(book, new() { Worksheet = "second" }).Rows);
        Assert.Equal(["x|2.5"], Of(book, new() { Worksheet = "2" }).Rows);
        Fails("UnknownWorksheet", "'First'", () => Of(book, new() { Worksheet = "Third" }));
        Fails("NotAWorkbook", "Leave out Worksheet", () => Of("a,b\n1,2\n", new() { Worksheet = "First" }));
    }
}
