using System.Runtime.CompilerServices;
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
        (ulong[] keys, int[] rows) = CompleteRows(columns, isNumber);
        Array.Sort(keys, rows);

        List<(ulong Key, int Row, int Weight)> distinct = [];
        var ofGroup = new double[isNumber[0] ? 1 : columns[0].Levels.Count];
        for (int first = 0, end = 0; first < keys.Length; first = end)
        {
            int weight = 0;
            for (; end < keys.Length && keys[end] == keys[first]; end++)
            {
                weight += data.Weights?[rows[end]] ?? 1;
            }

            distinct.Add((keys[first], rows[first], weight));
            ofGroup[GroupOf(rows[first])] += weight;
        }

        // A heavier row is kept more surely, so a sample never loses a common one.
        double[] shares = Array.ConvertAll(ofGroup, total => distinct.Count <= most ? 1 : Math.Min(1, most / (ofGroup.Length * total)));
        List<int> kept = [];
        List<double> weights = [];
        foreach ((ulong key, int row, int weight) in distinct)
        {
            double chance = Math.Min(1, weight * shares[GroupOf(row)]);
            if (SeededRandom.Fraction(SeededRandom.Mix(key)) < chance)
            {
                kept.Add(row);
                weights.Add(weight / chance);
            }
        }

        double[][] values = [.. columns.Select((column, place) => kept.Select(row => ValueOf(column, isNumber[place], row)).ToArray())];
        return new(values, [.. weights], shares.Length == 0 ? 1 : shares.Average());

        int GroupOf(int row) => isNumber[0] ? 0 : columns[0].Codes[row];
    }

    /// <summary>Copies one row's values from a variable on.</summary>
    public void Read(int row, int firstPlace, Span<double> values)
    {
        for (int place = firstPlace; place < Values.Length; place++)
        {
            values[place - firstPlace] = Values[place][row];
        }
    }

    /// <summary>The levels of a category that occur.</summary>
    public IEnumerable<double> LevelsFromCommonest(int place) => Values[place].Zip(Weights)
        .GroupBy(cell => cell.First, cell => cell.Second)
        .OrderByDescending(level => level.Sum())
        .Select(level => level.Key);

    public double Mean(double[] column)
    {
        double sum = 0;
        for (int row = 0; row < column.Length; row++)
        {
            sum += Weights[row] * column[row];
        }

        return Total > 0 ? sum / Total : 0;
    }

    private static double ValueOf(CategoricalColumn column, bool isNumber, int row) =>
        !isNumber ? column.Codes[row] : column.Numbers?[row] ?? column.LevelNumbers![column.Codes[row]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong[] Keys, int[] Rows) CompleteRows(CategoricalColumn[] columns, bool[] isNumber)
    {
        var keys = new ulong[columns[0].Codes.Length];
        var isLeftOut = new bool[keys.Length];
        for (int place = 0; place < columns.Length; place++)
        {
            CategoricalColumn column = columns[place];
            int blank = column.Levels.Count;
            for (int row = 0; row < keys.Length; row++)
            {
                double value = column.Codes[row] == blank ? double.NaN : ValueOf(column, isNumber[place], row);
                isLeftOut[row] |= column.Codes[row] == blank || (place == 0 && double.IsNaN(value));
                keys[row] = SeededRandom.Mix(keys[row] + 1) + BitConverter.DoubleToUInt64Bits(value);
            }
        }

        int[] rows = [.. Enumerable.Range(0, keys.Length).Where(row => !isLeftOut[row])];
        return (Array.ConvertAll(rows, row => SeededRandom.Mix(keys[row])), rows);
    }
}
