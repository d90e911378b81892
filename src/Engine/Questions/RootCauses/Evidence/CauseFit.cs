using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Incidents;

/// <summary>
/// A least-squares fit, on the baseline, of some values to their causes and in a series to their own last value.
/// It knows how uncertain it is, which matters where the incident has causes that the baseline seldom had.
/// </summary>
internal sealed class CauseFit
{
    private const int MostLevels = 40;
    private const int RowsPerTerm = 4;
    private const double LeastMemory = 0.2;
    private const double MostMemory = 0.99;

    private readonly Comparison _rows;
    private readonly List<Term> _terms = [];
    private readonly SweptMatrix? _matrix;
    private readonly double _noise;

    public CauseFit(Comparison rows, double[] response, Link[] causes)
    {
        _rows = rows;
        Parts = Array.ConvertAll(causes, _ => new double[rows.Count]);
        var usual = new Sample(response.AsSpan(..rows.Before));
        Mean = usual.Mean;
        double[] centred = Filled(response, Mean);
        double[] last = Array.ConvertAll(rows.Previous, row => row == Comparison.None ? double.NaN : response[row] - Mean);
        bool remembers = rows.HasSteps && MemoryOf(rows, response) > LeastMemory;
        double[] weights = new double[rows.Count];
        for (int row = 0; row < rows.Before; row++)
        {
            weights[row] = double.IsNaN(response[row]) || (remembers && double.IsNaN(last[row])) ? 0 : 1;
        }

        _terms.AddRange(causes.SelectMany((link, place) => TermsOf(link, place, remembers)));
        double count = weights.Sum();
        if (_terms.Count == 0 || usual.Spread == 0 || count < RowsPerTerm * (_terms.Count + 2))
        {
            return;
        }

        List<double[]> columns = [.. _terms.Select(term => term.Values), Array.ConvertAll(weights, _ => 1.0)];
        columns.AddRange(remembers ? [Array.ConvertAll(Filled(last, 0), value => value / usual.Spread)] : []);
        int explained = columns.Count;
        _matrix = new([.. columns, Array.ConvertAll(centred, value => value / usual.Spread)], weights, ridge: 1e-3);
        for (int column = 0; column < explained; column++)
        {
            _matrix.Toggle(column);
        }

        _noise = usual.Spread * Math.Sqrt(Math.Max(0, _matrix[explained, explained]) / (count - explained));
        Memory = remembers ? Math.Clamp(_matrix[explained - 1, explained], 0, MostMemory) : 0;
        Optimism = Math.Sqrt((count + explained) / (count - explained));
        MemoryError = remembers ? Math.Sqrt((1 - (Memory * Memory)) / count) / (1 - Memory) : 0;
        for (int term = 0; term < _terms.Count; term++)
        {
            VectorMath.AddScaled(Parts[_terms[term].Place], _terms[term].Values, usual.Spread * _matrix[term, explained]);
        }
    }

    public double Mean { get; }

    /// <summary>What each cause adds in each row, as a distance from its usual part.</summary>
    public double[][] Parts { get; }

    /// <summary>The share of its last value that the variable keeps.</summary>
    public double Memory { get; }

    /// <summary>The standard error of a lasting effect, as a share of it, that comes from that of <see cref="Memory"/>.</summary>
    public double MemoryError { get; }

    /// <summary>How many times wider the residuals of new rows are than those of the fitted ones.</summary>
    public double Optimism { get; } = 1;

    /// <summary>The correlation, in the baseline, of each value with the one a step before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MemoryOf(Comparison rows, double[] values)
    {
        var usual = new Sample(values.AsSpan(..rows.Before));
        double squares = 0;
        int steps = 0;
        for (int row = 0; row < rows.Before; row++)
        {
            double move = rows.Previous[row] == Comparison.None ? double.NaN : values[row] - values[rows.Previous[row]];
            squares += double.IsNaN(move) ? 0 : move * move;
            steps += double.IsNaN(move) ? 0 : 1;
        }

        return steps < Comparison.FewestUsualRows || usual.Spread == 0 ? 0 : 1 - (squares / steps / (2 * usual.Spread * usual.Spread));
    }

    /// <summary>What pushes add up to, with each step keeping its share of the last.</summary>
    /// <param name="start">The total in a row that has no step before it. If null, its own push.</param>
    public double[] BuiltUp(double[] pushes, Func<int, double>? start = null)
    {
        if (Memory == 0)
        {
            return pushes;
        }

        var totals = new double[pushes.Length];
        for (int row = 0; row < totals.Length; row++)
        {
            int previous = _rows.Previous[row];
            totals[row] = previous == Comparison.None ? start?.Invoke(row) ?? pushes[row] : pushes[row] + (Memory * totals[previous]);
        }

        return totals;
    }

    /// <summary>The standard error of one cause's part, in each row of the incident.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ErrorsOf(int place)
    {
        var errors = new double[_rows.Count];
        int[] own = [.. Enumerable.Range(0, _terms.Count).Where(term => _terms[term].Place == place)];
        for (int row = _rows.Before; row < errors.Length && _matrix is not null; row++)
        {
            double leverage = 0;
            foreach (int one in own)
            {
                foreach (int other in own)
                {
                    leverage -= _matrix[one, other] * _terms[one].Values[row] * _terms[other].Values[row];
                }
            }

            errors[row] = _noise * Math.Sqrt(Math.Max(0, leverage));
        }

        return errors;
    }

    /// <summary>A cause's values so many steps before each row. Where there is no such step, the row's own value stands in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Lagged(Comparison rows, double[] values, int lag)
    {
        if (lag == 0)
        {
            return values;
        }

        int[] earlier = rows.Earlier(lag);
        var lagged = new double[values.Length];
        for (int row = 0; row < lagged.Length; row++)
        {
            lagged[row] = values[earlier[row] == Comparison.None ? row : earlier[row]];
        }

        return lagged;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Filled(double[] values, double mean)
    {
        var centred = new double[values.Length];
        for (int row = 0; row < centred.Length; row++)
        {
            centred[row] = double.IsNaN(values[row]) ? 0 : values[row] - mean;
        }

        return centred;
    }

    // With the step before as well, the fit can tell an effect that builds up from noise that lasts.
    private IEnumerable<Term> TermsOf(Link link, int place, bool remembers)
    {
        Metric cause = _rows.Metrics[link.Cause];
        IEnumerable<int> levels = Enumerable.Range(0, cause.Levels.Length).OrderByDescending(level => cause.UsualCounts[level]).Skip(1).Take(MostLevels);
        foreach (double[] values in cause.IsNumber ? [cause.Steady] : levels.Select(cause.Indicator))
        {
            var usual = new Sample(values.AsSpan(.._rows.Before));
            for (int lag = link.Lag; lag <= link.Lag + (remembers ? 1 : 0) && usual.Spread > 0; lag++)
            {
                double[] scaled = Filled(Lagged(_rows, values, lag), usual.Mean);
                Vectors.Scale(scaled, 1 / usual.Spread);
                yield return new(place, scaled);
            }
        }
    }

    /// <param name="Place">Its cause's position among the links.</param>
    private sealed record Term(int Place, double[] Values);
}
