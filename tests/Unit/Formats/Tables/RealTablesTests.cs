using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

public class RealTablesTests
{
    // Each pair is a link that the table's subject makes plain.
    [SharedTheory]
    [InlineData("adult-5000.csv", 5000, 15, "Column6", "Column8")]
    [InlineData("asia.txt", 10000, 8, "X6", "X7")]
    [InlineData("auto-mpg.data.mixed.max.3.categories.txt", 392, 8, "cylinders", "displacement")]
    [InlineData("college-plans.discrete.txt", 10318, 5, "pe", "cp")]
    [InlineData("house-votes-84.data", 435, 17, "Class", "physician-fee-freeze")]
    [InlineData("mushrooms.csv", 8124, 23, "odor", "type")]
    [InlineData("sachs.2005.continuous.txt", 7466, 11, "raf", "mek")]
    [InlineData("sachs.2005.discrete.txt", 5400, 11, "raf", "mek")]
    [InlineData("titanic-seaborn.csv", 891, 15, "age", "who")]
    public void A_real_file_is_read_whole_and_shows_its_plainest_link(string file, int rows, int columns, string one, string other)
    {
        TestImport import = TestImport.OfFile(Path.Combine(Folders.Shared, "tables", file));
        Assert.Equal((rows, columns), (import.Data.RowCount, import.Data.Columns.Count));
        Assert.Contains(Discovery.Learn(import.Data, DiscoveryMethod.SearchAndScore).Edges, edge => (edge.From, edge.To) == (one, other) || (edge.From, edge.To) == (other, one));
    }
}
