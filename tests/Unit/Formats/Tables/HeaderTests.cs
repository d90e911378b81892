using CausalDiscovery.Data;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class HeaderTests
{
    private static readonly string Answers = string.Concat(Enumerable.Range(0, 30).Select(i => $"{(i % 2 == 0 ? "yes" : "no")},g{i % 3},{i % 5}\n"));
    private static readonly string Figures = string.Concat(Enumerable.Range(0, 8).Select(i => $"r{i % 2},{i % 3}.5,{i % 4}.5,{i % 5}.5,{i % 2}.5\n"));

    [Theory]
    [InlineData("Do you smoke?,Which group?,How satisfied are you?\n\"{\"\"Id\"\":1}\",\"{\"\"Id\"\":2}\",\"{\"\"Id\"\":3}\"")]
    [InlineData("Rauchen Sie?,Gruppe,Zufriedenheit")]
    [InlineData("Smoker,Group,Satisfaction")]
    [InlineData("string,string,int")]
    [InlineData(",,ms")]
    [InlineData("-,-,[points]")]
    public void Further_rows_under_distinct_names_are_passed_over(string rows)
    {
        string text = $"Q1,Q2,Q3\n{rows}\n{Answers}";
        TestImport import = Of(text);
        Assert.Equal(["Q1", "Q2", "Q3"], import.Names);
        Assert.Equal(30, import.Data.RowCount);
        import.Warned("more of the header");
        Assert.Equal(60, Of(text + text).Data.RowCount);
        Assert.Equal(30 + rows.Split('\n').Length, Of(text, new() { HasHeader = true }).Data.RowCount);
    }

    [Theory]
    [InlineData("maybe,g9,3")]
    [InlineData("maybe,g1,unknown")]
    [InlineData("I do not know,g9,4")]
    [InlineData("yes,,")]
    [InlineData("maybe,,")]
    [InlineData("NA,NA,NA")]
    [InlineData(",,timeout")]
    public void A_first_row_of_rare_values_is_data(string row) => Assert.Equal(31, Of($"Q1,Q2,Q3\n{row}\n{Answers}").Data.RowCount);

    [Theory]
    [InlineData("Site,Web,Web,Db,Db\n,cpu,mem,cpu,mem", "Site|Web cpu|Web mem|Db cpu|Db mem")]
    [InlineData("Site,Web,,Db,\n,cpu,mem,cpu,mem", "Site|Web cpu|Web mem|Db cpu|Db mem")]
    [InlineData(",Web,,Db,\nSite,cpu,mem,cpu,mem", "Site|Web cpu|Web mem|Db cpu|Db mem")]
    [InlineData("Site,Sales,Sales,Cost,Cost\n,2023,2024,2023,2024", "Site|Sales 2023|Sales 2024|Cost 2023|Cost 2024")]
    [InlineData("host,Web,Web,Web,Db\nmetric,cpu,cpu,mem,cpu\nstat,avg,max,avg,avg\nSite,,,,", "Site|Web cpu avg|Web cpu max|Web mem avg|Db cpu avg")]
    [InlineData("Report\n,Web,,,Db\n,cpu,,mem,cpu\nSite,avg,max,avg,avg", "Site|Web cpu avg|Web cpu max|Web mem avg|Db cpu avg")]
    public void Rows_that_tell_columns_apart_are_joined(string header, string names)
    {
        string text = $"{header}\n{Figures}";
        foreach (TestImport import in new[] { Of(text), Of(TestWorkbook.Of(("Data", [.. text.Split('\n').Select(line => line.Split(','))]))) })
        {
            Assert.Equal(names.Split('|'), import.Names);
            Assert.Equal(8, import.Data.RowCount);
            import.Warned("one header");
        }
    }

    [Fact]
    public void A_duplicate_name_over_data_is_still_an_error() => Fails("DuplicateColumn", "Line 1 ", () => Of("Q1,Q1,Q3\n" + Answers));

    [Theory]
    [InlineData("\"Smoker\",\"Group\",\"Score\"")]
    [InlineData("\uFEFF\"Smoker\",\"Group\",\"Score\"")]
    [InlineData("SMOKER, group , Score")]
    public void A_header_that_comes_again_is_passed_over_however_it_is_written(string again) =>
        Assert.Equal(60, Of($"Smoker,Group,Score\n{Answers}{again}\n{Answers}").Data.RowCount);

    [Theory]
    [InlineData("Group,Smoker,Score")]
    [InlineData("Smoker,Group,Rating")]
    [InlineData("Id,Smoker,Group,Score")]
    public void A_header_that_comes_again_with_other_columns_is_an_error(string again) =>
        Fails("HeaderChanged", "Line 32 ", () => Of($"Smoker,Group,Score\n{Answers}{again}\n{Answers}"));

    [Fact]
    public void Values_that_are_also_names_are_data() =>
        Assert.Equal(4, Of("left,right\nleft,left\nright,left\nright,right\nright,left\n", new ImportOptions { HasHeader = true }).Data.RowCount);

    [Theory]
    [InlineData(" name   | n  | state\n--------+----+-------\n New Ro | 12 | up\n a|b    |  3 | \n c      |    | down\n(3 rows)\n\n")]
    [InlineData("+--------+----+-------+\n| name   | n  | state |\n+--------+----+-------+\n| New Ro | 12 | up    |\n| a|b    |  3 | NULL  |\n| c      |    | down  |\n+--------+----+-------+\n3 rows in set (0.00 sec)\n")]
    [InlineData("| name | n | state |\n|:-|-:|-|\n| New Ro | 12 | up |\n| a\\|b | 3 | |\n| c | | down |\n")]
    [InlineData("┌────────┬────┬───────┐\n│ name   │ n  │ state │\n├────────┼────┼───────┤\n│ New Ro │ 12 │ up    │\n├────────┼────┼───────┤\n│ a|b    │ 3  │       │\n│ c      │    │ down  │\n└────────┴────┴───────┘\n")]
    [InlineData("name       n     state\r\n---------- ----- -----\r\nNew Ro        12 up   \r\na|b            3 NULL \r\nc           NULL down \r\n\r\n(3 rows affected)\r\n")]
    [InlineData("\nname    n state\n----    - -----\nNew Ro 12 up\na|b     3\nc         down\n\n")]
    [InlineData("====== == =====\nname   n  state\n====== == =====\nNew Ro 12 up\na|b    3\nc         down\n====== == =====\n")]
    [InlineData("name,n,state\n----,-,-----\nNew Ro,12,up\na|b,3,NULL\nc,NULL,down\n\n(3 rows affected)\n")]
    public void A_table_as_a_console_draws_it_is_read_whole(string text)
    {
        TestImport import = Of(text);
        Assert.Equal(["name", "n", "state"], import.Names);
        Assert.Equal(["New Ro|12|up", "a|b|3|", "c||down"], import.Rows);
        Assert.DoesNotContain(import.Warnings, warning => warning.Contains("passed over", StringComparison.Ordinal));
    }

    [Fact]
    public void Fixed_columns_allow_for_wide_characters_inner_spaces_and_longer_values_further_down()
    {
        Assert.Equal(["名古屋|x", "Rome|y"], Of("city   k\n----   -\n名古屋 x\nRome   y\n").Rows);
        Assert.Equal(["New York 1|900", "New York 2|1000"], Of("Name          N\n----          -\nNew York 1  900\nNew York 2 1000\n").Rows);
        string rows = string.Concat(Enumerable.Repeat("ab          1\n", 250));
        Assert.Equal("ab|123456", Of($"name        n\n----        -\n{rows}ab     123456\n").Rows[^1]);
    }

    [Fact]
    public void A_drawn_table_names_the_lines_of_its_file() => Fails("RaggedRow", "Line 5 ", () => Of("\n a | b\n---+---\n x | y\n xx | y | z\n x | y\n"));

    [Fact]
    public void Dashes_in_other_text_draw_no_table()
    {
        Assert.Equal(["x|y", "---|---", "z|y"], Of("one,two\nx,y\n---,---\nz,y\n").Rows);
        Assert.Equal(["x|1", "y|2"], Of("Weekly report\n------ ------\none,two\nx,1\ny,2\n").Rows);
        Assert.Equal(["x|y", "--|--", "z|y"], Of("one two\nx  y\n-- --\nz  y\n").Rows);
        Assert.Equal(["x|y", "--|--", "z|y"], Of("one|two\nx|y\n--|--\nz|y\n").Rows);
        Assert.Equal(["-|-", "x|y", "z|y"], Of("one|two\n-|-\nx|y\nz|y\n").Rows);
    }
}
