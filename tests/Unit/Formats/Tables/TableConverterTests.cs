using System.Data;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using Microsoft.Data.Analysis;

namespace CausalDiscovery.Tests;

public class TableConverterTests
{
    [Fact]
    public void Typed_values_are_written_the_same_in_every_culture()
    {
        using var table = new DataTable();
        table.Columns.AddRange([new("x", typeof(double)), new("on", typeof(bool)), new("day", typeof(DateTime)), new("took", typeof(TimeSpan))]);
        table.Rows.Add(1.5, true, new DateTime(2024, 1, 31), TimeSpan.FromMinutes(1));
        table.Rows.Add(double.NaN, DBNull.Value, new DateTime(2024, 2, 1, 8, 30, 0), TimeSpan.FromMilliseconds(250));
        Assert.Equal(["1.5|True|2024-01-31|60", "||2024-02-01 08:30:00|0.25"], TestImport.InCulture("de-DE", () => TestImport.RowsOf(TableConverter.FromDataTable(table))));
    }

    [Fact]
    public void A_frame_goes_there_and_back_with_its_counts()
    {
        var options = new ImportOptions { CountColumn = "n" };
        CategoricalData data = TestImport.Of("a,b,n\nx,,2\ny,u,1\n", options).Data;
        DataFrame expanded = TableConverter.ToDataFrame(data), tallied = TableConverter.ToDataFrame(data, "n");
        Assert.Equal((3, 2), (expanded.Rows.Count, tallied.Rows.Count));
        Assert.Null(expanded["b"][0]);
        Assert.Equal(["x|", "x|", "y|u"], TestImport.RowsOf(TableConverter.FromDataFrame(expanded)));
        Assert.Equal(["x|", "x|", "y|u"], TestImport.RowsOf(TableConverter.FromDataFrame(tallied, options)));
    }

    [Fact]
    public void A_frame_too_large_to_hold_is_refused() =>
        TestImport.Fails("TooManyCells", "CountColumn", () => TableConverter.ToDataFrame(TestImport.Of("a,n\nx,2000000000\n", new() { CountColumn = "n" }).Data));
}
