using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>
/// What the unit, the cycles and a steady trend let one expect of a variable. It is fitted to the baseline and carried on into the incident.
/// A row of the baseline is foretold from other cycles than its own, so that it is missed by as much as a new row would be.
/// </summary>
internal sealed class Rhythms
{
    // A cycle counts if it takes away this share of the variance in rows that it was not fitted to.
    private const double LeastGain = 0.15;
    private const double FewestCycles = 1.5;

    // A trend counts from this many standard errors on, if there are so many independent stretches to judge it by.
    private const double ClearTrend = 5;
    private const double FewestStretches = 12;

    private const int ShareGroups = 6;
    private const double LeastGainOfGroups = 0.02;

    private static readonly double[] Calendar = [TimeSpan.TicksPerHour, TimeSpan.TicksPerDay, 7 * TimeSpan.TicksPerDay];

    private readonly Comparison _rows;
    private readonly int _units;
    private readonly Cycle[] _cycles = [];

    public Rhythms(Comparison rows, IEnumerable<double> found)
    {
        _rows = rows;
        _units = rows.UnitOf.Max() + 1;
        if (rows.Times is null)
        {
            return;
        }

        double span = rows.Ticks![rows.Before - 1] - rows.Ticks[0];
        IEnumerable<double> periods = rows.Baseline.Axis!.IsStepNumber ? found : Calendar.Union(found);
        _cycles = [.. periods.Where(period => period >= 2 * rows.Baseline.Interval && period * FewestCycles <= span).Order().Select(period => new Cycle(rows, period))];
    }

    /// <summary>The values with their mean in place of what is expected, and how far that expectation may be off.</summary>
    public (double[] Steady, double[]? Slack) Remove(double[] values)
    {
        var usual = new Sample(values.AsSpan(.._rows.Before));
        if (usual.Spread == 0 || Expected(values, usual.Mean, out double[]? slack) is not { } expected)
        {
            return (values, null);
        }

        var steady = new double[values.Length];
        for (int row = 0; row < steady.Length; row++)
        {
            // What follows the clock exactly must not leave rounding errors for noise.
            double rest = values[row] - usual.Mean - expected[row];
            steady[row] = usual.Mean + (Math.Abs(rest) < 1e-9 * usual.Spread ? 0 : rest);
        }

        return (steady, slack);
    }

    /// <summary>The rows in groups by how likely a level is expected to be. Null if it is about the same in all.</summary>
    public int[]? GroupsOf(double[] indicator)
    {
        var usual = new Sample(indicator.AsSpan(.._rows.Before));
        if (usual.Spread == 0 || Expected(indicator, usual.Mean, out _) is not { } expected)
        {
            return null;
        }

        double spread = new Sample(expected.AsSpan(.._rows.Before)).Spread;
        double most = Math.Min(1, usual.Mean + expected[.._rows.Before].Max());
        return spread * spread < LeastGainOfGroups * usual.Spread * usual.Spread
            ? null
            : Array.ConvertAll(expected, part => (int)Math.Round(ShareGroups * Math.Clamp((usual.Mean + part) / most, 0, 1)));
    }

    // As distances from the mean. Null if nothing but the mean is expected.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[]? Expected(double[] values, double mean, out double[]? slack)
    {
        slack = null;
        if (_rows.Times is null && _units == 1)
        {
            return null;
        }

        double[] rest = [.. values];
        var expected = new double[values.Length];
        Models.VectorMath.ShiftAndScale(rest, -mean, 1);
        bool isExpected = _units > 1;
        if (isExpected)
        {
            double[] levels = UnitLevels(rest);
            Move(levels, 1);
            slack = SlackOfGuesses(levels);
        }

        if (_rows.Times is not { } times)
        {
            return expected;
        }

        // A trend would blur the cycles, and they would tilt it. So it is taken out for the while, and judged after them.
        double firstSlope = Trend.SlopeOf(_rows, rest);
        Move(times, firstSlope);
        foreach (Cycle cycle in _cycles)
        {
            if (cycle.Profile(rest, LeastGain) is { } profile)
            {
                Move(profile, 1);
                isExpected = true;
            }
        }

        Move(times, -firstSlope);
        var trend = Trend.Of(_rows, rest);
        if (trend.Freedom >= FewestStretches && Math.Abs(trend.Slope) > ClearTrend * trend.Error)
        {
            Move(times, trend.Slope);
            slack = [.. SlackOf(trend).Zip(slack ?? new double[values.Length], (one, other) => one + other)];
        }

        return isExpected || slack is not null ? expected : null;

        void Move(double[] shape, double size)
        {
            Models.VectorMath.AddScaled(rest, shape, -size);
            Models.VectorMath.AddScaled(expected, shape, size);
        }
    }

    private double[] UnitLevels(double[] rest)
    {
        var sums = new double[_units];
        var counts = new int[_units];
        for (int row = 0; row < _rows.Before; row++)
        {
            if (!double.IsNaN(rest[row]))
            {
                sums[_rows.UnitOf[row]] += rest[row];
                counts[_rows.UnitOf[row]]++;
            }
        }

        return Array.ConvertAll(_rows.UnitOf, unit => sums[unit] / Math.Max(1, counts[unit]));
    }

    // A unit that was guessed may as well be any other.
    private double[]? SlackOfGuesses(double[] levels)
    {
        if (_rows.GuessedRows.Length == 0)
        {
            return null;
        }

        (double lowest, double highest) = (levels.Min(), levels.Max());
        var slack = new double[levels.Length];
        Array.ForEach(_rows.GuessedRows, row => slack[row] = Math.Max(highest - levels[row], levels[row] - lowest));
        return slack;
    }

    private double[] SlackOf(Trend trend)
    {
        double perLength = (2.5 * trend.Error) + (0.05 * Math.Abs(trend.Slope));

        // Further away than the baseline is long, it may as well have stopped.
        return [.. _rows.Times!.Select((time, row) => row < _rows.Before ? 0 : Math.Abs(time) * (Math.Abs(time) > 1.5 ? Math.Abs(trend.Slope) : perLength))];
    }
}
