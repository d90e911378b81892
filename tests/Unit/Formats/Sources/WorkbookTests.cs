using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class WorkbookTests
{
    private static readonly string Header = $"<row>{Text("Value")}{Text("Other")}</row>";

    [Theory]
    [InlineData("General", "0.7000000000000001", "0.7")]
    [InlineData("General", "0.30000000000000004", "0.3")]
    [InlineData("General", "0.123456789012345", "0.123456789012345")]
    [InlineData("General", "9007199254740991", "9007199254740991")]
    [InlineData("00000", "1234", "01234")]
    [InlineData("h:mm", "0", "00:00")]
    [InlineData("h:mm AM/PM", "0.5416666666666666", "13:00")]
    [InlineData("[$-F400]h:mm:ss\\ \"daily\"", "0.50001157407", "12:00:01")]
    [InlineData("mm:ss", "0.00875", "756")]
    [InlineData("[h]:mm:ss", "1.5", "129600")]
    [InlineData("yyyy-mm-dd", "45000", "2023-03-15")]
    [InlineData("h:mm", "45000.5", "2023-03-15 12:00:00")]
    public void A_cell_means_what_Excel_shows(string format, string stored, string level)
    {
        byte[] workbook = TestWorkbook.OfXml($"<sheetData>{Header}<row><c s='1'><v>{stored}</v></c>{Text("x")}</row></sheetData>", [format]);
        Assert.Equal([$"{level}|x"], InCulture("de-DE", () => Of(workbook).Rows));
    }

    [Fact]
    public void Strict_workbooks_are_read() =>
        Assert.Equal(["1|x", "2|y"], Of(TestWorkbook.AsStrict(TestWorkbook.Of(("S", [["a", "b"], ["1", "x"], ["2", "y"]])))).Rows);

    [Fact]
    public void A_merged_label_is_filled_down_to_the_end_of_its_range_alone()
    {
        string rows = string.Concat(new[] { "N", "", "", "S", "" }.Select((site, i) => $"<row>{Text(site)}<c><v>{i}</v></c></row>"));
        byte[] workbook = TestWorkbook.OfXml($"<sheetData>{Header}{rows}</sheetData><mergeCells><mergeCell ref='A2:A3'/><mergeCell ref='A5:A6'/></mergeCells>");
        Assert.Equal(["N|0", "N|1", "|2", "S|3", "S|4"], Of(workbook).Rows);
    }

    [Theory]
    [InlineData("hidden='1'", true)]
    [InlineData("hidden='true'", true)]
    [InlineData("hidden='0'", false)]
    public void Hidden_rows_are_read_with_a_warning(string attribute, bool warns)
    {
        string cells = $"<c><v>1</v></c>{Text("x")}";
        TestImport import = Of(TestWorkbook.OfXml($"<sheetData>{Header}<row>{cells}</row><row {attribute}>{cells}</row></sheetData>"));
        Assert.Equal(2, import.Data.RowCount);
        Assert.Equal(warns, import.Warnings.Exists(warning => warning.Contains("1 row, from row 3", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("<c r='XFD2' s='1'/>")]
    [InlineData("<c r='XFD2' t='str'><v></v></c>")]
    [InlineData("<c r='XFD2' t='inlineStr'><is><t xml:space='preserve'> </t></is></c>")]
    public void An_empty_cell_far_to_the_right_makes_no_columns(string cell) =>
        Assert.Equal(["1|x"], Of(TestWorkbook.OfXml($"<sheetData>{Header}<row><c><v>1</v></c>{Text("x")}{cell}</row></sheetData>", ["0"])).Rows);

    [Fact]
    public void A_huge_cell_is_refused_before_it_is_held()
    {
        string run = $"<r><t>{new string('x', 100_000)}</t></r>";
        string huge = string.Concat(Enumerable.Repeat(run, 90));
        string sheet = $"<sheetData>{Header}<row><c t='s'><v>0</v></c>{Text("x")}</row></sheetData>";
        Fails("CellTooLarge", "more than 8,000,000", () => Of(TestWorkbook.OfXml(sheet, sharedTexts: [huge])));
        Fails("CellTooLarge", "more than 8,000,000", () => Of(TestWorkbook.OfXml($"<sheetData><row><c t='inlineStr'><is>{huge}</is></c></row></sheetData>")));

        // As much text in many cells is no fault.
        Assert.Equal(1, Of(TestWorkbook.OfXml(sheet, sharedTexts: [.. Enumerable.Repeat(run, 90)])).Data.RowCount);
    }

    private static string Text(string text) => text.Length == 0 ? "<c/>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
}
