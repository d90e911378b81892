using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Incidents;

/// <summary>Tests whether a number lies where its causes, its unit and its cycles would put it.</summary>
internal sealed class NumberChange
{
    // With less evidence than this from straight lines, no curve is tried.
    private const double WorthCurves = 3;
    private const int FewestRowsForCurves = 100;
    private const int MostRowsForCurves = 5000;

    // In standard errors.
    private const double FaintTrend = 1.8;

    // A series that keeps this much of its last value is also judged by its moves, in which a step stands out.
    private const double SlowMemory = 0.7;
    private static readonly double CostOfMoves = Math.Log(4);

    private readonly Comparison _rows;
    private readonly Metric _metric;
    private readonly Link[] _causes;
    private readonly Scope[] _scopes;
    private readonly bool _haveCausesMoved;
    private readonly CauseFit? _fit;
    private readonly Slack? _slack;

    private NumberChange(Comparison rows, Metric metric, Link[] causes, Scope[] scopes)
    {
        _rows = rows;
        _metric = metric;
        _causes = causes;
        _scopes = scopes;
        _haveCausesMoved = Array.Exists(causes, link => link.HasMoved);
        _fit = causes.Length == 0 && metric.SteadySlack is null ? null : new(rows, metric.Steady, causes);
        _slack = _fit is null ? null : new(rows, metric, causes, _fit);
    }

    public static Change Of(Comparison rows, Metric metric, Link[] causes, Scope[] scopes)
    {
        Change change = new NumberChange(rows, metric, causes, scopes).Judge();
        return metric.Words is null ? change : change.OrStronger(CategoryChange.Of(rows, metric.Words, causes, scopes));
    }

    private Change Judge()
    {
        if (_fit is null)
        {
            return Test(_metric.Steady, _metric.UsualSteady, slack: null) with { Expected = row => _metric.UsualSteady.Mean + Rhythm(row) };
        }

        var pushes = new double[_rows.Count];
        Array.ForEach(_fit.Parts, part => VectorMath.AddScaled(pushes, part, 1));
        Change straight = Against(pushes);

        // While the causes are as they were, a poor model is as poor in both periods, and misleads no test.
        bool mayBend = _haveCausesMoved && _metric.UsualSteady.Spread > 0 && (straight.Evidence > WorthCurves || IsFarOff(straight));
        if (!mayBend || CurvedPushes() is not { } curvedPushes)
        {
            return straight;
        }

        Change curved = Against(curvedPushes);
        return (curved.Evidence < straight.Evidence ? curved : straight) with { Unforetold = Math.Min(curved.Unforetold, straight.Unforetold) };
    }

    // By a tenth of a move that is itself large.
    private bool IsFarOff(Change change) => change.Unforetold > 0.1 && Math.Abs(Move()) > 3 * _metric.UsualSteady.Spread;

    private double Move() => new Sample(_metric.Steady.AsSpan(_rows.Before..)).Mean - _metric.UsualSteady.Mean;

    private double Rhythm(int row) => _metric.Values[row] - _metric.Steady[row];

    private double[]? CurvedPushes()
    {
        double[] own = [.. _metric.Steady.Select(value => value - _fit!.Mean)];
        if (_fit!.Memory > 0)
        {
            own = [.. own.Select((value, row) => _rows.Previous[row] == Comparison.None ? double.NaN : value - (_fit.Memory * own[_rows.Previous[row]]))];
        }

        int stride = 1 + (_rows.Before / (MostRowsForCurves + 1));
        int[] fitted = [.. Enumerable.Range(0, _rows.Before).Where(row => row % stride == 0 && !double.IsNaN(own[row]))];
        if (fitted.Length < FewestRowsForCurves)
        {
            return null;
        }

        bool[] isNumber = Array.ConvertAll(_causes, link => _rows.Metrics[link.Cause].IsNumber);
        double[][] causes = Array.ConvertAll(_causes, ValuesOf);
        var rows = new ValueRows([.. causes.Prepend(own).Select(values => StoredRows.Pick(values, fitted))], Array.ConvertAll(fitted, _ => 1.0), evidence: 1);
        return new TermModel(0, Array.ConvertAll(_causes, link => link.Cause), rows, levels: null, isNumber).InRows(causes);

        double[] ValuesOf(Link link)
        {
            Metric cause = _rows.Metrics[link.Cause];
            double blank = cause.IsNumber ? cause.UsualSteady.Mean : cause.Levels.Length;
            return Array.ConvertAll(CauseFit.Lagged(_rows, cause.Steady, link.Lag), value => double.IsNaN(value) ? blank : value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Change Against(double[] pushes)
    {
        double[] expected = Expected(pushes);
        double[] residuals = [.. _metric.Steady];
        VectorMath.AddScaled(residuals, expected, -1);
        double centre = new Sample(residuals.AsSpan(.._rows.Before)).Mean;
        VectorMath.ShiftAndScale(residuals, -centre, 1);
        double missed = new Sample(residuals.AsSpan(_rows.Before..)).Mean;
        double[]? widths = _haveCausesMoved ? Widths(residuals, expected) : null;
        var room = new double[residuals.Length];
        bool hasRoom = false;
        for (int row = 0; row < residuals.Length; row++)
        {
            double width = widths?[row] ?? 1;
            double rest = residuals[row];
            residuals[row] = (row < _rows.Before ? rest * _fit!.Optimism : rest - Math.Clamp(rest, -_slack!.Below[row], _slack.Above[row])) / width;
            room[row] = Math.Max(_slack!.Below[row], _slack.Above[row]) / width;
            hasRoom |= room[row] > 0;
        }

        Change change = Test(residuals, new(residuals.AsSpan(.._rows.Before)), hasRoom ? room : null);
        return change with { Expected = row => centre + expected[row] + Rhythm(row), Unforetold = double.MinNumber(1, Math.Abs(missed / Move())) };
    }

    // After a gap it is unknown what the causes have built up. The first value is believed as far as they could have brought it.
    private double[] Expected(double[] pushes)
    {
        if (_fit!.Memory == 0)
        {
            return pushes;
        }

        double usual = 3 * new Sample(_fit.BuiltUp(pushes).AsSpan(.._rows.Before)).Spread;
        double lasting = _haveCausesMoved ? new Sample(pushes.AsSpan(_rows.Before..)).Mean / (1 - _fit.Memory) : 0;
        return _fit.BuiltUp(pushes, row => double.IsNaN(_metric.Steady[row])
            ? pushes[row]
            : Math.Clamp(_metric.Steady[row] - _fit.Mean, Math.Min(0, lasting) - usual, Math.Max(0, lasting) + usual));
    }

    // Noise often grows with the level, as that of counts and waiting times does. Null unless it clearly does.
    private double[]? Widths(double[] residuals, double[] expected)
    {
        int[] filled = [.. Enumerable.Range(0, _rows.Before).Where(row => !double.IsNaN(residuals[row]))];
        var sizes = new Sample([.. filled.Select(row => Math.Abs(residuals[row]))]);
        var levels = Sample.Of(expected, filled);
        if (sizes.Spread == 0 || levels.Spread == 0)
        {
            return null;
        }

        double covariance = (VectorMath.Dot(sizes.Values, levels.Values) / filled.Length) - (sizes.Mean * levels.Mean);
        double slope = covariance / (levels.Spread * levels.Spread) / sizes.Mean;
        bool isClear = Math.Abs(covariance) / (sizes.Spread * levels.Spread) > Math.Max(0.1, 4 / Math.Sqrt(filled.Length));
        return isClear ? Array.ConvertAll(expected, level => Math.Max(0.5, 1 + (slope * (level - levels.Mean)))) : null;
    }

    private Change Test(double[] residuals, Sample usual, double[]? slack)
    {
        (double[] levels, double[]? room) = WithoutDrift(residuals, slack);
        Change change = InScopes(levels, usual, room);
        if (!_rows.HasSteps || _haveCausesMoved || CauseFit.MemoryOf(_rows, residuals) < SlowMemory)
        {
            return change;
        }

        double[] moves = [.. residuals.Select((value, row) => _rows.Previous[row] == Comparison.None ? double.NaN : value - residuals[_rows.Previous[row]])];
        Change ofMoves = InScopes(moves, new(moves.AsSpan(.._rows.Before)), slack is null ? null : new double[moves.Length]);
        double evidence = ofMoves.Evidence - CostOfMoves;
        bool isPlainMove = change.Kind == ChangeKind.Shift && change.Size > 1;
        return evidence <= change.Evidence ? change
            : isPlainMove ? change with { Evidence = evidence }
            : new(evidence, ChangeKind.Spike, ofMoves.Scope, ofMoves.Scope.Whole) { Size = Math.Max(change.Size, Math.Min(1, ofMoves.Size)) };
    }

    // A trend that is too faint to count on may still go on.
    private (double[] Residuals, double[]? Slack) WithoutDrift(double[] residuals, double[]? slack)
    {
        if (_rows.Times is not { } times || Trend.Of(_rows, residuals) is not { } trend || Math.Abs(trend.Slope) <= FaintTrend * trend.Error)
        {
            return (residuals, slack);
        }

        double[] held = [.. residuals];
        double[] room = [.. slack ?? new double[residuals.Length]];
        double usual = new Sample(residuals.AsSpan(.._rows.Before)).Mean;
        for (int row = _rows.Before; row < held.Length; row++)
        {
            double drift = trend.Slope * times[row];
            held[row] -= Math.Clamp(held[row] - usual, Math.Min(0, drift), Math.Max(0, drift));
            room[row] += Math.Abs(drift);
        }

        return (held, room);
    }

    private Change InScopes(double[] residuals, Sample ofAll, double[]? slack)
    {
        Change? best = null;
        foreach (Scope scope in _scopes)
        {
            Sample usual = scope.Before.Length == _rows.Before ? ofAll : Sample.Of(residuals, scope.Before);
            if (usual.Count >= Comparison.FewestUsualRows)
            {
                Change change = new ResidualTests(_rows, _metric, scope, usual, residuals, slack).Strongest(_haveCausesMoved);
                best = best?.OrStronger(change) ?? change;
            }
        }

        return best ?? Change.None(_scopes[0], ChangeKind.Shift);
    }
}
