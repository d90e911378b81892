using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>Tests whether what is left of a number, beyond what was expected, differs between the periods: in its level, in its spread, or by a spike.</summary>
internal sealed class ResidualTests
{
    // The tests share the risk of a false alarm. Each gives up the logarithm of its share.
    private static readonly double CostOfShift = Math.Log(1.5);
    private static readonly double CostOfCount = Math.Log(15);
    private static readonly double CostOfSpike = Math.Log(8);

    private readonly Scope _scope;
    private readonly Sample _usual;
    private readonly double[] _now;
    private readonly double[]? _slack;
    private readonly double _leastSpread;
    private readonly double _trifle;
    private readonly double _repeats;
    private readonly UsualScale _scale;
    private readonly Sample _usualScores;
    private readonly double[] _scores;
    private readonly Noise _noise;
    private readonly Lazy<Noise> _noiseOfSpread;

    /// <param name="residuals">For all rows. Those of the incident have lost their slack already.</param>
    /// <param name="slack">How far the expectation of each row may be off.</param>
    public ResidualTests(Comparison rows, Metric metric, Scope scope, Sample usual, double[] residuals, double[]? slack)
    {
        _scope = scope;
        _usual = usual;
        _now = Data.StoredRows.Pick(residuals, scope.After);
        _slack = slack is null ? null : Data.StoredRows.Pick(slack, scope.After);
        _leastSpread = metric.LeastSpread;
        _trifle = metric.Trifle;
        _repeats = rows.Repeats(metric.Name);
        _scale = new(usual, _leastSpread);
        double[] usualScores = UsualScores(residuals, scope.Before);
        _usualScores = Sample.Of(usualScores, scope.Before);
        _scores = Array.ConvertAll(_now, _scale.ScoreOf);
        _noise = new(rows, usualScores, scope.Before);
        _noiseOfSpread = new(() => new(rows, Array.ConvertAll(usualScores, Math.Abs), scope.Before));
    }

    /// <param name="haveCausesMoved">The model is then used where it was not fitted, and only gross changes of spread count.</param>
    public Change Strongest(bool haveCausesMoved)
    {
        if (HasBarelyMoved())
        {
            return Change.None(_scope, ChangeKind.Shift);
        }

        Change shift = _scope.Windows.Select(ShiftIn).Aggregate((best, next) => best.OrStronger(next));
        Change best = _now.Length == 1 ? Spike(cost: 0) with { Kind = ChangeKind.Shift } : shift.OrStronger(Counts(haveCausesMoved));
        best = haveCausesMoved && _now.Length > 2 ? best : best.OrStronger(Spike(CostOfSpike));

        // Rows that moved together also lie far out, and the move is the plainer thing to say.
        bool isShift = shift.Evidence > Math.Min(0.5 * best.Evidence, 10);
        best = isShift ? shift with { Evidence = best.Evidence } : best;
        return best with { Evidence = Math.Max(0, best.Evidence - _scope.Cost), Size = SizeOf(best) };
    }

    private bool HasBarelyMoved()
    {
        double middle = _usual.At(0.5);
        return _usual.At(0.9) - _usual.At(0.1) < _trifle && !Array.Exists(_now, value => Math.Abs(value - middle) >= _trifle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] UsualScores(double[] residuals, int[] rows)
    {
        var scores = new double[rows[^1] + 1];
        foreach (int row in rows)
        {
            scores[row] = _scale.ScoreOf(residuals[row]);
        }

        return scores;
    }

    private Change ShiftIn(Window window)
    {
        var scores = new Sample(_scores.AsSpan(window.Start..window.End));
        var values = new Sample(_now.AsSpan(window.Start..window.End));
        if (scores.Count < 2)
        {
            return Change.None(_scope, ChangeKind.Shift);
        }

        // A row counts past the baseline's ends only as far as most rows of the window go.
        bool isPastEnds = Array.Exists(scores.Values, score => Math.Abs(score) > _scale.Furthest);
        double limit = isPastEnds ? Math.Max(_scale.Furthest, Math.Max(scores.At(0.4), -scores.At(0.6))) : 0;
        double mean = isPastEnds ? scores.Values.Average(score => Math.Clamp(score, -limit, limit)) : scores.Mean;
        double excused = _slack is null ? 0 : _slack[window.Start..window.End].Average(slack => slack > 0 ? 0.7 * Math.Min(1, slack / _usual.Spread) : 0);
        double error = Math.Max(0.7, _usualScores.Spread) * Math.Sqrt(_repeats * _noise.VarianceOfShift(scores.Count));
        double deviate = Math.Max(0, Math.Abs(mean - _usualScores.Mean) - excused) / error;

        // Where many values are nearly equal, a trifle moves their ranks. So the numbers themselves must move too.
        double width = (_usual.At(0.99) - _usual.At(0.01)) / 5;
        bool isTrifle = Math.Abs(values.Mean - _usual.Mean) * Math.Sqrt(values.Count) < width && Math.Abs(values.At(0.5) - _usual.At(0.5)) < 0.1 * width;
        double evidence = isTrifle ? 0 : Surprise.OfStudent(deviate, _noise.Freedom(scores.Count)) - window.Cost - CostOfShift;
        return new(Math.Max(0, evidence), ChangeKind.Shift, _scope, window);
    }

    private Change Counts(bool haveCausesMoved)
    {
        var now = new Sample(_now);
        double margin = haveCausesMoved ? _usual.Spread : 0.05 * _usual.Spread;
        List<(ChangeKind Kind, Func<Sample, int> Count)> tests = [];
        foreach ((double share, ChangeKind kind) in new[] { (0.1, ChangeKind.Spread), (0.01, ChangeKind.Spike), (0, ChangeKind.Spike) })
        {
            double low = _usual.At(share) - margin;
            double high = Math.BitIncrement(_usual.At(1 - share) + margin);
            tests.Add((kind, values => values.Below(low)));
            tests.Add((kind, values => values.Count - values.Below(high)));
            tests.Add((kind, values => values.Below(low) + values.Count - values.Below(high)));
        }

        // A sensor that is stuck never leaves the middle. Slack would put rows there too.
        if (_slack is null)
        {
            tests.Add((ChangeKind.Spread, values => values.Below(Math.BitIncrement(_usual.At(0.8) + margin)) - values.Below(_usual.At(0.2) - margin)));
        }

        (double gain, ChangeKind strongest) = tests.Select(test => (Gain: GainOf(test.Count), test.Kind)).MaxBy(test => test.Gain);
        if (gain < CostOfCount)
        {
            return Change.None(_scope, ChangeKind.Shift);
        }

        Noise slower = new[] { _noise, _noiseOfSpread.Value }.MaxBy(noise => noise.Lasting)!;
        double inflation = _repeats * Math.Max(slower.Lasting, slower.Inflation(now.Count));
        return new(Surprise.OfGain(gain, inflation, slower.Freedom(_usual.Count)) - CostOfCount, strongest, _scope, _scope.Whole);

        double GainOf(Func<Sample, int> count)
        {
            var test = new CountTest();
            test.Add(count(_usual), _usual.Count, count(now), now.Count);
            return test.Excess > 0 ? test.Gain() : 0;
        }
    }

    private Change Spike(double cost)
    {
        var now = new Sample(_now);
        if (now.Count == 0)
        {
            return Change.None(_scope, ChangeKind.Shift);
        }

        // Where neighbours are alike, the baseline has had fewer tries at its extremes than it has rows.
        double evidence = Math.Max(_scale.SurpriseOf(now.At(0)), _scale.SurpriseOf(now.At(1)));
        double tries = Math.Max(now.Count, Math.Min(_noise.Lasting, Math.Exp(evidence) / _usual.Count));
        return new(evidence - Math.Log(tries) - cost, ChangeKind.Spike, _scope, _scope.Whole);
    }

    // The typical distance from the usual middle, less for a change that fills only a part of the incident.
    private double SizeOf(Change change)
    {
        var values = new Sample(_now.AsSpan(change.Window.Start..change.Window.End));
        if (values.Count == 0)
        {
            return 0;
        }

        double filled = Math.Sqrt((double)(change.Window.End - change.Window.Start) / _now.Length);
        double wider = Math.Abs(Math.Sqrt(Math.Pow(values.Mean - _usual.Mean, 2) + Math.Pow(values.Spread, 2)) - _usual.Spread);
        double distance = change.Kind == ChangeKind.Shift ? Math.Abs(values.At(0.5) - _usual.At(0.5)) : wider;
        double spread = Math.Max(_usual.Spread, _leastSpread);
        return spread > 0 ? filled * distance / spread : distance > 0 || wider > 0 ? Math.Sqrt(_usual.Count) : 0;
    }
}
