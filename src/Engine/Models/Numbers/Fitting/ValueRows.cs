using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Some variables' values in the rows that have them all, as <see cref="LocalModel.Predict"/> takes them. Equal rows are merged,
/// and stand in an order that their values decide. A long table is thinned to a weighted sample.
/// </summary>
internal sealed class ValueRows
{
    private ValueRows(double[][] values, double[] weights, double evidence)
    {
        Values = values;
        Weights = weights;
        Total = weights.Sum();
        Evidence = evidence;
    }

    /// <summary>A column for each variable. A word among numbers is NaN.</summary>
    public double[][] Values { get; }

    /// <summary>How many of the table's rows each row stands for.</summary>
    public double[] Weights { get; }

    public int Count => Weights.Length;

    public double Total { get; }

    /// <summary>The share of <see cref="Total"/> that the sample is worth as evidence.</summary>
    public double Evidence { get; }

    /// <param name="variables">The first is the one to be explained. If it is a category, its rare levels are thinned least.</param>
    /// <param name="most">About the most rows to keep.</param>
    public static ValueRows Of(CategoricalData data, ModelKind models, int[] variables, int most)
    {
        CategoricalColumn[] columns = Array.ConvertAll(variables, variable => data.SortedColumns[variable]);
        bool[] isNumber = Array.ConvertAll(variables, models.IsNumber);
        RowSample sample = RowSample.Of(columns, isNumber, data.Weights, most);
        double[][] values = [.. columns.Select((column, place) => Array.ConvertAll(sample.Rows, row => RowSample.ValueOf(column, isNumber[place], row)))];
        return new(values, sample.Weights, sample.Evidence);
    }

    /// <summary>The same rows with the explained variable and one cause.</summary>
    public ValueRows WithOnly(int place) => new([Values[0], Values[place]], Weights, Evidence);

    /// <summary>The same rows, with the explained category as 1 at one level and 0 at the others.</summary>
    public ValueRows Following(int level) => new([Array.ConvertAll(Values[0], value => value == level ? 1.0 : 0), .. Values[1..]], Weights, Evidence);

    /// <summary>The levels of a category that occur.</summary>
    public IEnumerable<double> LevelsFromCommonest(int place) => Values[place].Zip(Weights)
        .GroupBy(cell => cell.First, cell => cell.Second)
        .OrderByDescending(level => level.Sum())
        .Select(level => level.Key);

    public double Mean(double[] column) => Total > 0 ? VectorMath.Dot(column, Weights) / Total : 0;
}
