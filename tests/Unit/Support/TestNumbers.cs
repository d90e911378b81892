using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Tests;

/// <summary>Draws columns of numbers and words, and imports them as a file would be. NaN is a blank.</summary>
internal sealed class TestNumbers(int rows, int seed = 1)
{
    private readonly SeededRandom _random = new(seed);
    private readonly List<(string Name, string[] Cells)> _columns = [];

    public double Unit() => _random.NextDouble();

    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Unit())) * Math.Cos(2 * Math.PI * Unit());

    public double Coin(double chance) => Unit() < chance ? 1 : 0;

    /// <summary>Draws values that the table does not get.</summary>
    public double[] Hidden(Func<int, double> ofRow) => [.. Enumerable.Range(0, rows).Select(ofRow)];

    public double[] Add(string name, Func<int, double> ofRow)
    {
        double[] values = Hidden(ofRow);
        AddText(name, row => double.IsNaN(values[row]) ? "" : values[row].ToString("R", CultureInfo.InvariantCulture));
        return values;
    }

    public double[] AddNormal(string name) => Add(name, _ => Normal());

    public void AddText(string name, Func<int, string> ofRow) => _columns.Add((name, [.. Enumerable.Range(0, rows).Select(ofRow)]));

    /// <param name="reversed">Whether the rows and the columns come in the opposite order.</param>
    public CategoricalData Import(ImportOptions? options = null, bool reversed = false)
    {
        List<(string Name, string[] Cells)> columns = reversed ? [.. Enumerable.Reverse(_columns)] : _columns;
        IEnumerable<string> lines = Enumerable.Range(0, rows)
            .Select(row => string.Join(',', columns.Select(column => column.Cells[reversed ? rows - 1 - row : row])));
        return TestImport.Of(string.Join('\n', lines.Prepend(string.Join(',', columns.Select(column => column.Name)))), options).Data;
    }
}
