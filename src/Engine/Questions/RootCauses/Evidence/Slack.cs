namespace CausalDiscovery.Incidents;

/// <summary>
/// How far above and below its expectation a number may lie in each row of the incident, and still only follow its causes.
/// A model is a guess where its causes have left the range that it was fitted on, and the less sure the further they go.
/// </summary>
internal sealed class Slack
{
    // Shares of a cause's expected effect: by which any model may be off, and by which it may be off past the baseline's range.
    private const double Misfit = 0.1;
    private const double PastRange = 0.35;
    private const double StandardErrors = 2.5;

    // A caller may wait for its callee more than once.
    private const double MostPassedOn = 1.5;

    // The baseline's range leaves out this share of its rows at each end.
    private const double Rare = 0.01;

    private readonly Comparison _rows;
    private readonly Metric _metric;
    private readonly CauseFit _fit;

    public Slack(Comparison rows, Metric metric, Link[] causes, CauseFit fit)
    {
        _rows = rows;
        _metric = metric;
        _fit = fit;
        Above = [.. metric.SteadySlack ?? new double[rows.Count]];
        Below = [.. Above];
        ByCause = new double[causes.Length];
        for (int place = 0; place < causes.Length; place++)
        {
            AddForBlanks(causes[place], place);
            AddForGuesses(causes[place], place);
            if (causes[place].HasMoved)
            {
                AddForMove(causes[place], place);
            }
        }
    }

    public double[] Above { get; }

    public double[] Below { get; }

    /// <summary>The mean room that each cause gives, to share out what none of them is known to have done.</summary>
    public double[] ByCause { get; }

    // A cause that is not known in a row may have had any of its usual values.
    private void AddForBlanks(Link link, int place)
    {
        double[] values = _rows.Metrics[link.Cause].Values;
        int[] earlier = _rows.Earlier(link.Lag);
        int[] unknown = [.. Enumerable.Range(_rows.Before, _rows.Count - _rows.Before).Where(row => earlier[row] == Comparison.None || double.IsNaN(values[earlier[row]]))];
        if (unknown.Length == 0)
        {
            return;
        }

        var room = new double[_rows.Count];
        double usualPart = 2 * new Sample(_fit.Parts[place].AsSpan(.._rows.Before)).Spread;
        Array.ForEach(unknown, row => room[row] = usualPart);
        AddBothWays(room, 1);
    }

    // Where a cause's usual level is a guess, as on a new host, so is its part in the effect.
    private void AddForGuesses(Link link, int place)
    {
        if (_rows.Metrics[link.Cause] is { SteadySlack: { } ofCause, UsualSteady.Spread: > 0 and var spread })
        {
            double slope = new Sample(_fit.Parts[place].AsSpan(.._rows.Before)).Spread / spread;
            AddBothWays(ofCause, slope);
        }
    }

    private void AddBothWays(double[] pushes, double scale)
    {
        double[] room = _fit.BuiltUp(pushes);
        Models.VectorMath.AddScaled(Above, room, scale);
        Models.VectorMath.AddScaled(Below, room, scale);
    }

    private void AddForMove(Link link, int place)
    {
        Metric cause = _rows.Metrics[link.Cause];
        double[] values = CauseFit.Lagged(_rows, cause.Steady, link.Lag);
        double[] effects = _fit.BuiltUp(_fit.Parts[place]);
        double[] errors = _fit.BuiltUp(_fit.ErrorsOf(place));
        for (int row = _rows.Before; row < _rows.Count; row++)
        {
            double effect = Math.Abs(effects[row]);

            // An effect that cannot be told from none is no excuse, unless the link is sure.
            double error = StandardErrors * errors[row];
            double room = ((Misfit + (2 * _fit.MemoryError)) * effect) + (link.Trust == Trust.Doubtful ? Math.Min(error, PastRange * effect) : error);
            (double above, double below) = cause.IsNumber ? PastRangeOf(link, values[row], effects[row]) : OfLevel(link, values[row]);
            Above[row] += room + above;
            Below[row] += room + below;
            ByCause[place] += Math.Min(1e100, room + Math.Max(above, below)) / (_rows.Count - _rows.Before);
        }
    }

    private (double Above, double Below) OfLevel(Link link, double level) =>
        link.Trust > Trust.Doubtful && _rows.Metrics[link.Cause].IsNew(level) ? (double.PositiveInfinity, double.PositiveInfinity) : (0, 0);

    private (double Above, double Below) PastRangeOf(Link link, double value, double effect)
    {
        Metric cause = _rows.Metrics[link.Cause];
        Sample usual = cause.UsualSteady;
        double excess = value - Math.Clamp(value, usual.At(Rare), usual.At(1 - Rare));
        if (double.IsNaN(excess) || excess == 0)
        {
            return (0, 0);
        }

        // An effect may level off. But so it would seem if the edge pointed the other way, and the cause were the effect.
        double guessed = Math.Abs(effect) * Math.Min(1, Math.Abs(excess / (value - usual.Mean)));
        double further = PastRange * guessed;
        double shorter = link.Trust >= Trust.Firm ? guessed : further;
        (double above, double below) = effect > 0 ? (further, shorter) : (shorter, further);
        if (link.Trust != Trust.Known)
        {
            return (above, below);
        }

        // A known cause may do in trouble what it never showed in quiet times.
        if (link.IsSameMeasure)
        {
            return (above + (MostPassedOn * Math.Max(0, excess)), below + (MostPassedOn * Math.Max(0, -excess)));
        }

        double ownSpread = _metric.IsNumber ? Math.Max(_metric.UsualSteady.Spread, _metric.LeastSpread) : 1;
        double causeSpread = Math.Max(usual.Spread, cause.LeastSpread);
        double asMany = ownSpread > 0 && causeSpread > 0 ? Math.Abs(excess) * ownSpread / causeSpread : double.PositiveInfinity;
        return (above + asMany, below + asMany);
    }
}
