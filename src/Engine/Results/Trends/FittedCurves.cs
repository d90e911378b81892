using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery;

/// <summary>The curves of one effect along each of its causes, from a model that they share. It is not for several threads.</summary>
internal sealed class FittedCurves(CategoricalData data, ModelKind models, int effect, int[] causes, RunContext context)
{
    // A curve that passes this many standard errors needs no larger sample.
    private const double Plain = 5;

    // The ends of the curve leave out this many rows, or this share, since a fit is unsure there.
    private const int RowsLeftAtEnd = 5;
    private const double ShareLeftAtEnd = 0.01;
    private const int Intervals = 24;

    private static readonly int[] SampleSizes = [2000, 10_000, 50_000];

    private readonly Dictionary<int, ValueRows> _samples = [];
    private readonly Dictionary<(int Size, int? Level), (ValueRows Rows, TermModel Model)> _fits = [];

    /// <param name="level">The level whose chance is followed, or null if the effect is a number.</param>
    public TrendCurve? Along(int cause, int? level)
    {
        TrendCurve? curve = null;
        foreach (int size in SampleSizes)
        {
            context.ThrowIfCancelled();
            if (!_samples.TryGetValue(size, out ValueRows? sample))
            {
                sample = ValueRows.Of(data, models, [effect, .. causes], size);
                _samples[size] = sample;
            }

            curve = sample.Total < TrendCurve.FewestRows ? null : Along(Array.IndexOf(causes, cause), level, size);

            // A threshold is placed more exactly on more rows.
            bool isRough = curve is null || !curve.Passes(Plain, point => point.Estimate) || (size == SampleSizes[0] && TrendShape.HasJump(curve));
            if (!isRough || sample.Evidence == 1)
            {
                break;
            }
        }

        return curve;
    }

    private static double[] NumbersToShow(ValueRows rows, Jump? jump)
    {
        Quantiles quantiles = rows.QuantilesOf(1);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] RowsNear(double[] values, ValueRows rows, bool isNumber)
    {
        var near = new double[values.Length];
        int index = 0;
        foreach (int row in rows.QuantilesOf(1).Order)
        {
            double value = rows.Values[1][row];
            while (index + 1 < values.Length && values[index + 1] - value <= value - values[index])
            {
                index++;
            }

            near[index] += isNumber || value == values[index] ? rows.Weights[row] * rows.Evidence : 0;
        }

        return near;
    }

    private TrendCurve? Along(int place, int? level, int size)
    {
        if (!_fits.ContainsKey((size, level)))
        {
            ValueRows sample = level is null ? _samples[size] : _samples[size].Following(level.Value);
            _fits[(size, level)] = (sample, Fit(causes, sample));
        }

        (ValueRows rows, TermModel model) = _fits[(size, level)];
        ValueRows pair = rows.WithOnly(place + 1);
        bool isNumber = models.IsNumber(causes[place]);
        Jump? jump = model.JumpAlong(place);
        double[] values = isNumber ? NumbersToShow(pair, jump) : [.. pair.LevelsFromCommonest(1).Take(TrendCurve.MostLevels).Order()];
        if (values.Length < 2)
        {
            return null;
        }

        TermModel alone = causes.Length == 1 ? model : Fit([causes[place]], pair);
        double[] observed = Array.ConvertAll(values, value => alone.Predict([value])[^1]);
        double[] estimates = causes.Length == 1 ? observed : model.MeanAlong(place, values, rows);
        TrendPoint[] points = [.. values.Select((value, index) => new TrendPoint
        {
            Value = isNumber ? value : null,
            Level = isNumber ? null : data.SortedColumns[causes[place]].Levels[(int)value],
            Estimate = estimates[index],
            Observed = observed[index],
        })];
        int? jumpAt = jump is null ? null : Array.IndexOf(values, jump.Value.Below);
        double[] near = RowsNear(values, pair, isNumber);
        return estimates.Concat(observed).All(double.IsFinite) ? new(points, near, model.Noise, model.OwnShares[place], jumpAt) : null;
    }

    private TermModel Fit(int[] some, ValueRows rows) => new(effect, some, rows, models.IsNumber(effect) ? null : 2, Array.ConvertAll(some, models.IsNumber));
}
