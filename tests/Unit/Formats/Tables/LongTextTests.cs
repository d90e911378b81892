using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests.Formats;

public class LongTextTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_long_text_is_read_cell_for_cell(int threads)
    {
        // The last column passes 256 levels late, after room has been reserved for narrow codes.
        const int Rows = 500_000;
        var random = new SeededRandom(1);
        int[][] columns = [.. Enumerable.Range(0, 5).Select(_ => TestTables.Noise(Rows, 7, random)), [.. Enumerable.Range(0, Rows).Select(row => row % (row < 450_000 ? 5 : 300))]];
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, Enumerable.Range(0, Rows).Select(row => string.Join(',', columns.Select(cells => $"L{cells[row]}"))).Prepend("a,b,c,d,e,f"));

            CategoricalData data = TableReader.Read(path, new() { Categorical = ["f"] }, new() { Threads = threads });

            Assert.All(data.Columns, (column, i) => Assert.True(Enumerable.Range(0, Rows).All(row => column.Levels[column.Codes[row]] == $"L{columns[i][row]}")));
            Assert.Equal((6, Rows), (data.Columns.Count, data.RowCount));
        }
        finally
        {
            File.Delete(path);
        }
    }
}
