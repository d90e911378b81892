using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>
/// The effect's rate or mean with the causes set, under one adjustment. A local model predicts each row with the causes set, and
/// its errors, weighed by <see cref="Balance"/>, correct the mean of that. So a model that is somewhat wrong does little harm.
/// </summary>
internal sealed class AdjustedMean
{
    private const double LeastNoise = 0.01;

    // Later digits are the fit's rounding errors, which would turn "never" into "almost never".
    private const int DigitsOfRate = 9;

    private readonly StudyRows _rows;
    private readonly bool _isRate;

    // The model is of the logarithm, and its errors are factors.
    private readonly bool _isLogarithmic;
    private readonly TermModel _model;
    private readonly Balance _balance;

    // What turns the exponential of a mean logarithm into a mean.
    private readonly double _smearing = 1;
    private readonly double[] _errors;
    private readonly double _meanSquareError;

    // The variance of the response on the model's scale.
    private readonly double _variance;

    public AdjustedMean(StudyRows rows, RunContext context)
    {
        _rows = rows;
        _isRate = !rows.Columns.Response.IsNumber;
        _isLogarithmic = rows.Columns.Response.IsLogarithmic && Array.Exists(rows.Predictors, column => column.IsNumber);
        double[] response = _isLogarithmic ? Array.ConvertAll(rows.Response, value => value > 0 ? Math.Log(value) : 0) : rows.Response;
        ValueRows sample = rows.Sample(response);
        _model = new(0, [.. Enumerable.Range(1, rows.Predictors.Length)], sample, _isRate ? 2 : null, Array.ConvertAll(rows.Predictors, column => column.IsNumber));
        context.ThrowIfCancelled();

        double[] predicted = _model.InRows(rows.Values);
        double mean = rows.MeanOf(response);
        double[] centred = Array.ConvertAll(response, value => value - mean);
        _errors = [.. response];
        VectorMath.AddScaled(_errors, predicted, -1);
        _variance = MeanSquare(centred);
        double noise = _variance > 0 ? Math.Max(LeastNoise, MeanSquare(_errors) / _variance) : 1;
        double scale = _variance > 0 ? 1 / Math.Sqrt(_variance) : 0;
        _balance = new(rows, FeatureBasis.QuantilesOf(rows, sample), Array.ConvertAll(centred, value => value * scale), noise, context);
        if (_isLogarithmic)
        {
            double[] factors = [.. _errors.Select((error, row) => rows.FitWeights[row] > 0 ? Math.Exp(error) : 0)];
            _smearing = rows.MeanOf(factors);
            _errors = Array.ConvertAll(factors, factor => (factor / _smearing) - 1);
        }

        _meanSquareError = MeanSquare(_errors);
    }

    /// <summary>The rate or mean as things are.</summary>
    public static UncertainMean AsThingsAre(StudyRows rows)
    {
        double mean = rows.MeanOf(rows.Response);
        var spread = new Influences(rows, Array.ConvertAll(rows.Response, value => (value - mean) / rows.FitTotal), new double[rows.Count]);
        double weight = 1 / rows.FitTotal;
        double unseen = rows.Columns.Response.IsNumber ? 0 : Math.Pow(weight * (1 - (2 * mean)), 2) / 2;
        return new(mean, spread.Variance + unseen, 0, weight, Math.Min(spread.Freedom, rows.FitTotal - 1), spread.Skew);
    }

    /// <param name="values">For each cause, a number or the position of a level.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UncertainMean At(double[] values)
    {
        double[] setting = [.. values.Select((value, cause) => _rows.Predictors[cause].Scaled(value))];
        double[] predicted = _model.InRows([.. _rows.Values.Select((column, place) => place < setting.Length ? Constant(setting[place]) : column)]);
        var shares = new double[_rows.Count];
        for (int row = 0; row < shares.Length; row++)
        {
            predicted[row] = _isLogarithmic ? _smearing * Math.Exp(predicted[row]) : predicted[row];
            shares[row] = _rows.Weights[row] / _rows.Total * (_isLogarithmic ? predicted[row] : 1);
        }

        (double[] weights, double unmatched) = _balance.For(setting, shares);
        double ofModel = VectorMath.Dot(predicted, _rows.Weights) / _rows.Total;
        double overall = _rows.MeanOf(_rows.Response);
        var corrections = new double[_rows.Count];
        var ofChange = new double[_rows.Count];
        var ofGiven = new double[_rows.Count];
        var powers = new double[5];
        for (int row = 0; row < weights.Length; row++)
        {
            corrections[row] = weights[row] * _errors[row];
            ofChange[row] = corrections[row] - ((_rows.Response[row] - overall) / _rows.FitTotal);
            ofGiven[row] = (predicted[row] - ofModel) / _rows.Total;
            double squares = _rows.FitWeights[row] * weights[row] * weights[row];
            powers[2] += squares;
            powers[3] += squares * Math.Abs(weights[row]);
            powers[4] += squares * weights[row] * weights[row];
        }

        double value = ofModel + VectorMath.Dot(corrections, _rows.FitWeights);
        value = _isRate ? Math.Clamp(Math.Round(value, DigitsOfRate), 0, 1) : value;
        double heavy = powers[3] / powers[2];
        var spread = new Influences(_rows, corrections, ofGiven);

        // A few heavy rows that happen to agree must not pass for certainty, so one more is imagined that does not.
        double errorOfHeavy = MeanSquare(corrections) * _rows.FitTotal / powers[2];
        double unseen = heavy * heavy * (_isRate ? Math.Max(0, 1 - (4 * errorOfHeavy)) / 2 : _meanSquareError);
        double beyondRows = unseen + (unmatched * (_isRate ? Math.Max(_variance, value * (1 - value)) : _variance));
        double freedomOfWeights = powers[2] * powers[2] / powers[4] * Math.Pow(1 + (beyondRows / spread.Variance), 2);
        double freedom = _isRate ? spread.Freedom : Math.Min(spread.Freedom, freedomOfWeights);
        double changeVariance = new Influences(_rows, ofChange, ofGiven).Variance;
        return new(value, spread.Variance + beyondRows, changeVariance + beyondRows, heavy, double.IsNaN(freedom) ? 1 : freedom, spread.Skew);
    }

    private double[] Constant(double value)
    {
        var column = new double[_rows.Count];
        Array.Fill(column, value);
        return column;
    }

    private double MeanSquare(double[] values)
    {
        var squares = new double[values.Length];
        VectorMath.Multiply(values, values, squares);
        return _rows.MeanOf(squares);
    }
}
