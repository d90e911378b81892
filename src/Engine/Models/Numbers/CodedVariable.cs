using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// A variable as features: curves of a number's rank, or indicators of a category's levels. They have mean 0, equal spread and
/// no correlation. Their values are whole numbers, so sums of their products are exact in any order.
/// </summary>
internal sealed class CodedVariable
{
    /// <summary>The standard deviation of every feature.</summary>
    public const double Spread = 1024;

    // Rarer levels get no indicator, since one chance meeting of two of them would look like a strong tie.
    private const int FewestRowsOfLevel = 5;

    // A feature is dropped if the earlier ones leave less than this share of its variance.
    private const double LeastNovelty = 1e-5;

    private readonly ColumnCodes _codes;
    private readonly int[] _rowsOfCode;
    private readonly List<float[]> _features = [];
    private readonly List<double[]> _exact = [];

    private CodedVariable(ColumnCodes codes, int[] rowsOfCode)
    {
        _codes = codes;
        _rowsOfCode = rowsOfCode;
    }

    /// <summary>Whether it is a number or an ordered scale.</summary>
    public bool IsOrdered { get; private init; }

    /// <summary>How many of the first features every model uses: a number's normal score and its words, or all of a category's.</summary>
    public int PlainFeatures { get; private set; }

    public int FeatureCount => _features.Count;

    public bool IsBlank(int row) => _codes[row] == _rowsOfCode.Length;

    /// <param name="mostFeatures">Past this many, the rarer levels are taken as one.</param>
    public static CodedVariable OfCategory(CategoricalColumn column, int[]? weights, int mostFeatures)
    {
        int[] rows = RowsOfCodes(column.Codes, column.Levels.Count, weights);
        var variable = new CodedVariable(column.Codes, rows);
        int fewestRows = Math.Min(FewestRowsOfLevel, rows.Sum() / 10);
        foreach (int level in column.LevelsByName().OrderByDescending(level => rows[level]).Take(mostFeatures))
        {
            if (rows[level] >= fewestRows)
            {
                variable.Add(code => code == level ? 1 : 0);
            }
        }

        variable.PlainFeatures = variable.FeatureCount;
        variable._exact.Clear();
        return variable;
    }

    /// <summary>A column whose levels are numbers in rising order.</summary>
    public static CodedVariable OfScale(CategoricalColumn column, int[]? weights, int curves) =>
        OfOrdered(column.Codes, RowsOfCodes(column.Codes, column.Levels.Count, weights), column.Levels.Count, curves);

    public static CodedVariable OfNumber(CategoricalColumn column, int[]? weights, int curves, Lazy<NumberSorter> sorter)
    {
        (ushort[] codes, List<int> classes) = RankClasses.Of(column.Numbers!, weights, sorter);

        // Words among the numbers follow the classes, each with a code of its own. Blanks come last.
        int[] levels = column.HasWordLevels ? column.LevelsByName() : [];
        int codeCount = classes.Count + levels.Length;
        int[] rows = [.. classes, .. new int[levels.Length]];
        for (int row = codes.AsSpan().IndexOf(RankClasses.None); row >= 0 && row < codes.Length; row++)
        {
            if (codes[row] == RankClasses.None)
            {
                int word = Array.IndexOf(levels, column.Codes[row]);
                codes[row] = (ushort)(word < 0 ? codeCount : classes.Count + word);
                if (word >= 0)
                {
                    rows[codes[row]] += weights?[row] ?? 1;
                }
            }
        }

        return OfOrdered(new(codes), rows, classes.Count, curves);
    }

    /// <summary>Writes a feature's values in the given stored rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int feature, ReadOnlySpan<int> rows, Span<double> values)
    {
        float[] ofCode = _features[feature];
        values = values[..rows.Length];
        if (_codes.Wide is { } wide)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                values[i] = ofCode[wide[rows[i]]];
            }

            return;
        }

        byte[] narrow = _codes.Narrow!;
        for (int i = 0; i < rows.Length; i++)
        {
            values[i] = ofCode[narrow[rows[i]]];
        }
    }

    /// <summary>Adds the weighted sum of its features in each of the given stored rows. A blank has 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWeighted(ReadOnlySpan<double> slopes, int[] rows, float[] sums)
    {
        var ofCode = new float[_rowsOfCode.Length + 1];
        for (int feature = 0; feature < slopes.Length; feature++)
        {
            for (int code = 0; code < ofCode.Length; code++)
            {
                ofCode[code] += (float)slopes[feature] * _features[feature][code];
            }
        }

        for (int i = 0; i < rows.Length; i++)
        {
            sums[i] += ofCode[_codes[rows[i]]];
        }
    }

    /// <summary>Stirs each stored row's value into its lot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLots(Span<ulong> lots)
    {
        // A code's key follows from its features, since the numbers of levels need not follow from the values.
        var keys = new ulong[_rowsOfCode.Length + 1];
        foreach (float[] feature in _features)
        {
            for (int code = 0; code < keys.Length; code++)
            {
                keys[code] = SeededRandom.Mix(keys[code] + (ulong)(long)feature[code]);
            }
        }

        for (int row = 0; row < lots.Length; row++)
        {
            lots[row] = SeededRandom.Mix(lots[row] + keys[_codes[row]]);
        }
    }

    private static CodedVariable OfOrdered(ColumnCodes codes, int[] rows, int classes, int curves)
    {
        var variable = new CodedVariable(codes, rows) { IsOrdered = true };
        double[] shares = Curves.MiddleShares(rows[..classes]);
        double[] scores = Array.ConvertAll(shares, Curves.NormalScore);
        AddCurve(0);
        for (int word = classes; word < rows.Length; word++)
        {
            if (rows[word] >= FewestRowsOfLevel)
            {
                variable.Add(code => code == word ? 1 : 0);
            }
        }

        variable.PlainFeatures = variable.FeatureCount;
        for (int curve = 1; curve < curves; curve++)
        {
            AddCurve(curve);
        }

        variable._exact.Clear();
        return variable;

        void AddCurve(int curve) => variable.Add(code => code < classes ? Curves.At(curve, shares[code], scores[code]) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] RowsOfCodes(ColumnCodes codes, int count, int[]? weights)
    {
        var rows = new int[count + 1];
        for (int row = 0; row < codes.Length; row++)
        {
            rows[codes[row]] += weights?[row] ?? 1;
        }

        return rows[..count];
    }

    // Adds the part of a function that the features so far do not have (Gram-Schmidt), unless there is none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Func<int, double> ofCode)
    {
        var values = new double[_rowsOfCode.Length];
        double total = 0;
        double sum = 0;
        for (int code = 0; code < values.Length; code++)
        {
            values[code] = ofCode(code);
            total += _rowsOfCode[code];
            sum += _rowsOfCode[code] * values[code];
        }

        double squares = SumOfProducts(values, values);
        for (int code = 0; code < values.Length; code++)
        {
            values[code] -= sum / total;
        }

        foreach (double[] earlier in _exact)
        {
            double slope = SumOfProducts(values, earlier) / total;
            for (int code = 0; code < values.Length; code++)
            {
                values[code] -= slope * earlier[code];
            }
        }

        double left = SumOfProducts(values, values);
        if (!(left > LeastNovelty * squares * Math.Min(1, 1000 / total)))
        {
            return;
        }

        double scale = Math.Sqrt(total / left);
        var rounded = new float[values.Length + 1];
        for (int code = 0; code < values.Length; code++)
        {
            values[code] *= scale;
            rounded[code] = (float)Math.Round(values[code] * Spread);
        }

        _exact.Add(values);
        _features.Add(rounded);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumOfProducts(double[] one, double[] other)
    {
        double sum = 0;
        for (int code = 0; code < one.Length; code++)
        {
            sum += _rowsOfCode[code] * one[code] * other[code];
        }

        return sum;
    }
}
