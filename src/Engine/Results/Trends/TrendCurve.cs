using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery;

/// <summary>What a fitted model predicts at each of a cause's values, on average over the rows' values of the other causes.</summary>
/// <param name="Rows">How many rows lie nearest to each point.</param>
/// <param name="Noise">The standard deviation of what the model leaves unexplained.</param>
/// <param name="JumpAt">The position of the point just below the model's threshold, if it has one. The next point is just above it.</param>
internal sealed record TrendCurve(TrendPoint[] Points, double[] Rows, string? EffectLevel, double Noise, int? JumpAt)
{
    private const int FewestRows = 10;
    private const int MostLevels = 24;
    private const int RowsForPoints = 20_000;
    private const int RowsAveraged = 500;

    // The ends of the curve leave out this many rows, or this share, since a fit is unsure there.
    private const int RowsLeftAtEnd = 5;
    private const double ShareLeftAtEnd = 0.01;
    private const int Intervals = 24;

    public static TrendCurve? Of(CategoricalData data, int cause, int effect, int[] otherCauses, RunContext context)
    {
        ModelKind models = ModelKind.For(data, context);
        ValueRows rows = ValueRows.Of(data, models, [effect, cause, .. otherCauses], RowsForPoints);
        if (rows.Total < FewestRows)
        {
            return null;
        }

        LocalModel model = models.Fit(effect, [cause, .. otherCauses]);
        bool isNumber = models.IsNumber(cause);
        Jump? jump = model.JumpAlong(0);
        double[] values = isNumber ? NumbersToShow(rows, jump) : LevelsToShow(rows);
        if (values.Length < 2)
        {
            return null;
        }

        context.ThrowIfCancelled();
        LocalModel alone = otherCauses.Length == 0 ? model : models.Fit(effect, [cause]);
        ValueRows averaged = ValueRows.Of(data, models, [effect, cause, .. otherCauses], RowsAveraged);
        double[][] estimates = Array.ConvertAll(values, value => MeanPrediction(model, value, averaged));
        double[] rowsNear = RowsNear(values, rows, isNumber);
        int? level = models.IsNumber(effect) ? null : LevelToFollow(data.SortedColumns[effect], estimates, rowsNear);
        TrendPoint[] points = [.. values.Select((value, index) => new TrendPoint
        {
            Value = isNumber ? value : null,
            Level = isNumber ? null : data.SortedColumns[cause].Levels[(int)value],
            Estimate = estimates[index][level ?? 0],
            Observed = alone.Predict([value])[level ?? 0],
        })];
        bool isFinite = Array.TrueForAll(points, point => double.IsFinite(point.Estimate) && double.IsFinite(point.Observed));
        string? effectLevel = level is null ? null : data.SortedColumns[effect].Levels[level.Value];
        int? jumpAt = jump is null ? null : Array.IndexOf(values, jump.Value.Below);
        return isFinite ? new(points, rowsNear, effectLevel, NoiseOf(model, level, averaged), jumpAt) : null;
    }

    /// <summary>The sum over the rows of the product of two curves' distances from their means.</summary>
    public double SumOfProducts(Func<TrendPoint, double> one, Func<TrendPoint, double> other) =>
        SumOfProducts(Array.ConvertAll(Points, one.Invoke), Array.ConvertAll(Points, other.Invoke), Rows);

    private static double SumOfProducts(double[] one, double[] other, double[] rows)
    {
        double meanOfOne = SweptMatrix.Dot(one, rows) / rows.Sum();
        double meanOfOther = SweptMatrix.Dot(other, rows) / rows.Sum();
        return rows.Select((count, index) => count * (one[index] - meanOfOne) * (other[index] - meanOfOther)).Sum();
    }

    private static double[] NumbersToShow(ValueRows rows, Jump? jump)
    {
        var quantiles = new Quantiles(rows.Values[1], rows.Weights);
        double end = Math.Clamp(RowsLeftAtEnd / quantiles.Total, ShareLeftAtEnd, 0.1);
        double[] Spaced(double from) => [.. Enumerable.Range(0, Intervals + 1).Select(step => quantiles.At(from + ((1 - (2 * from)) * step / Intervals)))];

        // A column that is nearly always the same number shows its effect only in its ends.
        double[] spaced = Spaced(end);
        IEnumerable<double> shown = spaced[0] < spaced[^1] ? spaced : Spaced(0);
        if (jump is { } step)
        {
            shown = shown.Where(value => value < step.Below || value > step.Above).Concat([step.Below, step.Above]);
            shown = shown.Concat(step.Above >= spaced[^1] ? [quantiles.At(1)] : []).Concat(step.Below <= spaced[0] ? [quantiles.At(0)] : []);
        }

        return [.. shown.Distinct().Order()];
    }

    private static double[] LevelsToShow(ValueRows rows) => [.. rows.LevelsFromCommonest(1).Take(MostLevels).Order()];

    private static double[] RowsNear(double[] values, ValueRows rows, bool isNumber)
    {
        var near = new double[values.Length];
        foreach ((double value, double weight) in rows.Values[1].Zip(rows.Weights))
        {
            int index = Array.BinarySearch(values, value);
            if (index < 0 && isNumber && !double.IsNaN(value))
            {
                int above = Math.Clamp(~index, 1, values.Length - 1);
                index = value - values[above - 1] < values[above] - value ? above - 1 : above;
            }

            if (index >= 0)
            {
                near[index] += weight;
            }
        }

        return near;
    }

    private static double[] MeanPrediction(LocalModel model, double value, ValueRows rows)
    {
        var causes = new double[model.Causes.Length];
        double[]? mean = null;
        for (int row = 0; row < rows.Count; row++)
        {
            rows.Read(row, 1, causes);
            causes[0] = value;
            double[] prediction = model.Predict(causes);
            mean ??= new double[prediction.Length];
            for (int output = 0; output < mean.Length; output++)
            {
                mean[output] += prediction[output] * rows.Weights[row] / rows.Total;
            }
        }

        return mean!;
    }

    // Of two levels a rare one, or else the later by name, such as "yes" or 1. Of more, the one whose chance the cause changes most.
    private static int LevelToFollow(CategoricalColumn effect, double[][] estimates, double[] rows)
    {
        double[][] chances = [.. effect.Levels.Select((_, level) => Array.ConvertAll(estimates, estimate => estimate[level]))];
        int[] levels = [.. Enumerable.Reverse(effect.LevelsByName())];
        return levels.Length == 2
            ? levels.MinBy(level => SweptMatrix.Dot(chances[level], rows) / rows.Sum() < 1 / 3.0 ? 0 : 1)
            : levels.MaxBy(level => SumOfProducts(chances[level], chances[level], rows));
    }

    private static double NoiseOf(LocalModel model, int? level, ValueRows rows)
    {
        var causes = new double[model.Causes.Length];
        var squares = new double[rows.Count];
        (double low, double high) = new Quantiles(rows.Values[0], rows.Weights).Fences();
        for (int row = 0; row < rows.Count; row++)
        {
            rows.Read(row, 1, causes);
            double seen = level is null ? Math.Clamp(rows.Values[0][row], low, high) : rows.Values[0][row] == level ? 1 : 0;
            squares[row] = Math.Pow(seen - model.Predict(causes)[level ?? 0], 2);
        }

        return Math.Sqrt(rows.Mean(squares));
    }
}
