using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>The rows of one adjustment. Equal rows are merged, and stand in an order that their values decide.</summary>
internal sealed class StudyRows
{
    // The local model and the bends of curves are chosen on a sample of about this many rows. All rows then correct the model.
    public const int MostSampled = 4000;

    private readonly ulong[] _keys;

    /// <param name="keepsBlanks">A blank in a given variable counts as a value, and does not cost its row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StudyRows(StudyColumns columns, bool keepsBlanks = false)
    {
        Columns = columns;
        Predictors = [.. columns.Causes, .. columns.Given];
        (ulong[] keys, int[] stored) = SortedKeys(columns, keepsBlanks);
        List<int> firsts = [];
        List<double> weights = [];
        for (int place = 0; place < keys.Length; place++)
        {
            if (place == 0 || keys[place] != keys[place - 1])
            {
                firsts.Add(place);
                weights.Add(0);
            }

            weights[^1] += columns.Weights?[stored[place]] ?? 1;
        }

        _keys = [.. firsts.ConvertAll(place => keys[place])];
        int[] rows = [.. firsts.ConvertAll(place => stored[place])];
        Weights = [.. weights];
        FitWeights = [.. weights];
        Response = new double[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            bool isFitted = double.IsFinite(columns.Response.Values[rows[row]]);
            foreach (StudyColumn cause in columns.Causes)
            {
                isFitted &= !double.IsNaN(cause.Values[rows[row]]);
            }

            FitWeights[row] = isFitted ? Weights[row] : 0;
            Response[row] = isFitted ? columns.Response.Values[rows[row]] : 0;
            Total += Weights[row];
            FitTotal += FitWeights[row];
        }

        Values = Array.ConvertAll(Predictors, column => Array.ConvertAll(rows, row => column.Scaled(column.Values[row])));
        Blocks = columns.Blocks is { } blocks ? Array.ConvertAll(rows, row => blocks[row]) : null;
    }

    public StudyColumns Columns { get; }

    /// <summary>The causes, and then the given variables.</summary>
    public StudyColumn[] Predictors { get; }

    /// <summary>For each predictor, its scaled value in each row.</summary>
    public double[][] Values { get; }

    public double[] Response { get; }

    public double[] Weights { get; }

    /// <summary>The same, but 0 for a row that lacks the effect or a cause. Such a row still shows how common its given values are.</summary>
    public double[] FitWeights { get; }

    public int[]? Blocks { get; }

    public double Total { get; }

    public double FitTotal { get; }

    public int Count => Weights.Length;

    public double MeanOf(double[] values) => VectorMath.Dot(values, FitWeights) / FitTotal;

    /// <summary>Whether the row is fitted, and has the causes as they are set.</summary>
    public bool Has(int row, double[] setting)
    {
        bool has = FitWeights[row] > 0;
        for (int cause = 0; cause < setting.Length; cause++)
        {
            has &= Values[cause][row] == setting[cause];
        }

        return has;
    }

    /// <summary>A sample of the fitted rows, with this response first and then the predictors.</summary>
    public ValueRows Sample(double[] response)
    {
        double share = FitWeights.Count(weight => weight > 0) <= MostSampled ? 1 : MostSampled / FitTotal;
        int[] kept = [.. Enumerable.Range(0, Count).Where(row => SeededRandom.Fraction(_keys[row]) < FitWeights[row] * share)];
        double[][] values = [.. Values.Prepend(response).Select(column => Array.ConvertAll(kept, row => column[row]))];
        return new(values, Array.ConvertAll(kept, row => Math.Max(FitWeights[row], 1 / share)), share);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong[] Keys, int[] Rows) SortedKeys(StudyColumns columns, bool keepsBlanks)
    {
        var keys = new ulong[columns.Response.Values.Length];
        var isLeftOut = new bool[keys.Length];
        StudyColumn[] all = [.. columns.Given, .. columns.Causes, columns.Response];
        for (int place = 0; place < all.Length; place++)
        {
            double[] values = all[place].Values;
            bool needsValue = place < columns.Given.Length && !keepsBlanks;
            for (int row = 0; row < keys.Length; row++)
            {
                isLeftOut[row] |= needsValue && double.IsNaN(values[row]);
                keys[row] = SeededRandom.Mix(keys[row] + 1) + BitConverter.DoubleToUInt64Bits(values[row]);
            }
        }

        int[] rows = [.. Enumerable.Range(0, keys.Length).Where(row => !isLeftOut[row])];
        keys = Array.ConvertAll(rows, row => SeededRandom.Mix(SeededRandom.Mix(keys[row]) + (ulong)(columns.Blocks?[row] ?? 0)));
        Array.Sort(keys, rows);
        return (keys, rows);
    }
}
