using System.Text;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class FooterTests
{
    // Thirty rows, whose retries add up to 45 and whose costs to 555.
    private static readonly string Table = "Region,Churn,Retries,Cost\n" + Body(30);

    [Theory]
    [InlineData("Total,,45,555")]
    [InlineData("Total,,40,")]
    [InlineData("GRAND TOTAL:,-,45,555.00")]
    [InlineData(",Total,45,555")]
    [InlineData("Total,Total,45,555")]
    [InlineData("Total (30 rows),all,45,555")]
    [InlineData("Gesamtergebnis,,45,555")]
    [InlineData("Total général,,45,555")]
    [InlineData("合計,,45,555")]
    [InlineData("Kokku,,45,555")]
    [InlineData(",,45,555")]
    [InlineData("Total,,,")]
    [InlineData("Total,NA,NA,NA")]
    [InlineData("Total,30,3,33")]
    [InlineData("Average,,1.5,18.5")]
    [InlineData("Total,,45,555\nAverage,,1.5,18.5\nMax,,3,33")]
    [InlineData("---------\nTotal,,45,555\n\nSource: the help desk, 2024")]
    [InlineData("Source: the help desk")]
    [InlineData("Quelle: Statistisches Amt,,,")]
    [InlineData("Note: counts are rounded, and some, not all, are estimates")]
    [InlineData("* figures are provisional,,,\n** so are these,,,")]
    [InlineData("# exported by a script")]
    [InlineData("\nConfidential")]
    [InlineData(",,,\nPrepared by the finance team,,,\nPage 1,,,")]
    [InlineData("Generated 2024-03-01")]
    public void Totals_and_notes_are_passed_over_in_text_and_workbooks(string footer)
    {
        string[] expected = Of(Table).Rows;
        TestImport text = Of(Table + footer + "\n");
        Assert.Equal(expected, text.Rows);
        text.Warned("passed over");
        if (!footer.StartsWith('-'))
        {
            string[][] cells = [.. (Table + footer).Split('\n').Select(line => line.Split(','))];
            Assert.Equal(expected, Of(TestWorkbook.Of(("Data", cells))).Rows);
        }
    }

    [Theory]
    [InlineData("Total,yes,2,17")]
    [InlineData("Total,yes,,")]
    [InlineData("Total,no,1,5\nnorth,yes,2,17")]
    [InlineData("Total,,3,9\nnorth,yes,2,17")]
    [InlineData("Total,no,1,5\nnorth,yes,2,17\nTotal,,1,5")]
    [InlineData("All,no,1,5")]
    [InlineData("north,,,")]
    [InlineData("\nnorth,,,")]
    [InlineData("west,,,")]
    [InlineData("west,NA,NA,NA")]
    [InlineData(",,2,")]
    [InlineData(",not sure at all,,")]
    [InlineData("New South Wales,yes,,")]
    [InlineData("Source: north,yes,1,5")]
    [InlineData("north,yes,45,555")]
    [InlineData("west,maybe,400,9000")]
    public void Rows_that_only_resemble_a_footer_are_data(string rows)
    {
        TestImport import = Of(Table + rows + "\n");
        Assert.Equal(30 + rows.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length, import.Data.RowCount);
        Assert.DoesNotContain(import.Warnings, warning => warning.Contains("total", StringComparison.Ordinal));
    }

    [Fact]
    public void A_company_named_Total_is_told_from_a_total_by_its_number()
    {
        const string Companies = "Company,Sales\nShell,380\nBP,240\nEni,130\nRepsol,80\n";
        Assert.Equal(5, Of(Companies + "Total,400\n").Data.RowCount);
        Assert.Equal(4, Of(Companies + "Total,830\n").Data.RowCount);
        Assert.Equal(5, Of(Companies + "Total,830\n", new() { Categorical = ["company"] }).Data.RowCount);
    }

    [Fact]
    public void A_total_is_found_under_a_level_of_the_same_name() =>
        Assert.Equal(Of(Table + "Total,no,1,5\n").Rows, Of(Table + "Total,no,1,5\nTotal,,46,560\n").Rows);

    [Fact]
    public void A_tally_loses_its_total_and_tells_of_totals_among_its_rows()
    {
        const string Tally = "north,yes,600\nnorth,no,700\nsouth,yes,20\nsouth,no,30\n";
        var options = new ImportOptions { CountColumn = "N" };
        Assert.Equal(1350, Of($"Region,Churn,N\n{Tally}Total,Total,\"1,350\"\nSource: a survey,,\n", options).Data.RowCount);
        Of($"Region,Churn,N\nTotal,yes,620\nTotal,no,730\n{Tally}", options).Warned("'Total' in 'Region'");
        Of($"Region,Churn,N\nnorth Total,,1300\n{Tally}", options).Warned("'north Total' in 'Region'");
    }

    [Fact]
    public void Each_of_several_files_loses_its_own_footer()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Table + "Total,,45,555\nPrepared by the finance team,,,\n");
        CategoricalData data = WithFile(bytes, first => WithFile(bytes, second => TableReader.Combine([first, second], sourceColumn: "File")));
        Assert.Equal(60, data.RowCount);
    }

    [Fact]
    public void A_footer_is_found_wherever_a_block_ends()
    {
        const int BlockBytes = 1 << 17;
        string rows = "Region,Churn,Retries,Cost\n" + Body(10_000);
        for (int before = 0; before < 60; before += 7)
        {
            string text = rows[..(rows.LastIndexOf('\n', BlockBytes - before) + 1)];
            Assert.Equal(text.Count(c => c == '\n') - 1, Of(text + "Total,,99999,\n\nSource: the help desk\nExported on a Monday\n").Data.RowCount);
        }
    }

    [Fact]
    public void A_last_row_that_was_cut_short_is_still_an_error() => Fails("RaggedRow", "Line 32 ", () => Of(Table + "north,ye"));

    private static string Body(int rows) => string.Concat(Enumerable.Range(0, rows).Select(i =>
        $"{(i % 3 == 0 ? "north" : "south")},{(i % 2 == 0 ? "yes" : "no")},{(i < 28 ? i % 4 : 1 + (i % 2))},{4 + (i % 30)}\n"));
}
