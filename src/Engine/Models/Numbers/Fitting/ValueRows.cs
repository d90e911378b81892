using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Some variables' values in the rows that have them all, as <see cref="LocalModel.Predict"/> takes them. Equal rows are merged,
/// and stand in an order that their values decide. A long table is thinned to a weighted sample.
/// </summary>
internal sealed class ValueRows
{
    // Rows that are derived from these share them, so no column is sorted twice.
    private readonly Lazy<Quantiles>[] _quantiles;

    public ValueRows(double[][] values, double[] weights, double evidence, Lazy<Quantiles>[]? quantiles = null)
    {
        Values = values;
        Weights = weights;
        Total = weights.Sum();
        Evidence = evidence;
        _quantiles = quantiles ?? Array.ConvertAll(values, column => new Lazy<Quantiles>(() => new(column, weights)));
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
        double[][] values = [.. columns.Select((column, place) => sample.ValuesOf(column, isNumber[place]))];
        return new(values, sample.Weights, sample.Evidence);
    }

    /// <summary>The same rows with the explained variable and one cause.</summary>
    public ValueRows WithOnly(int place) => new([Values[0], Values[place]], Weights, Evidence, [_quantiles[0], _quantiles[place]]);

    /// <summary>The same rows, with the explained category as 1 at one level and 0 at the others.</summary>
    public ValueRows Following(int level) =>
        new([new ModelTerm.Level(0, level).InRows(Values), .. Values[1..]], Weights, Evidence, _quantiles);

    /// <summary>The distribution of a number.</summary>
    public Quantiles QuantilesOf(int place) => _quantiles[place].Value;

    /// <summary>The levels of a category that occur.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IEnumerable<double> LevelsFromCommonest(int place)
    {
        double[] levels = Values[place];
        var rows = new double[levels.Length == 0 ? 0 : (int)levels.Max() + 1];
        for (int row = 0; row < levels.Length; row++)
        {
            rows[(int)levels[row]] += Weights[row];
        }

        return Enumerable.Range(0, rows.Length).Where(level => rows[level] > 0).OrderByDescending(level => rows[level]).Select(level => (double)level);
    }

    public double Mean(double[] column) => Total > 0 ? VectorMath.Dot(column, Weights) / Total : 0;
}
