using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>
/// How much a mean of some rows wanders by chance. Rows may be alike because they are close in time, whatever their units,
/// or because they follow one another on one unit. Both are measured, and the worse counts.
/// </summary>
internal sealed class Noise
{
    private readonly BatchNoise _inTime;
    private readonly BatchNoise _onUnit;
    private readonly int _rows;
    private readonly int _units;

    // The fewer units the incident has, the more of its rows follow one another on each.
    private readonly int _unitsNow;

    /// <param name="values">For all rows of the comparison.</param>
    /// <param name="usual">The baseline's rows to measure on, in order of time.</param>
    public Noise(Comparison rows, double[] values, int[] usual)
    {
        double[] filled = Filled(values, usual);
        _rows = Math.Max(1, filled.Length);
        _inTime = BatchNoise.Of(rows.IsOrdered ? filled : [], _rows);
        bool hasUnits = rows.IsOrdered && rows.UnitCount > 1 && usual.Length > 0 && Array.Exists(usual, row => rows.UnitOf[row] != rows.UnitOf[usual[0]]);
        _units = hasUnits ? rows.UnitCount : 1;
        _unitsNow = hasUnits ? rows.IncidentUnitCount : 1;
        _onUnit = hasUnits ? BatchNoise.Of(Filled(values, Array.FindAll(rows.UsualByUnit, row => row <= usual[^1])), _rows) : _inTime;
    }

    /// <summary>How many rows count as one in the long run.</summary>
    public double Lasting => Inflation(_rows, _units);

    /// <summary>How many times the variance of a mean of so many new rows exceeds that for independent ones.</summary>
    public double Inflation(int rows) => Inflation(rows, _unitsNow);

    /// <summary>The variance of the mean of so many new rows less that of the measured ones, as a share of a row's.</summary>
    public double VarianceOfShift(int rows)
    {
        // Each unit's rows were measured about their own mean, and so seem steadier than they are by what that mean wanders.
        double unseen = Math.Min(0.7, Math.Max(_inTime.Inflation(_rows), 2 * _units * (_onUnit.Inflation(_rows) - 1)) / _rows);
        return ((Inflation(rows) / rows) + (Lasting / _rows)) / (1 - unseen);
    }

    /// <summary>The degrees of freedom with which the variance for so many rows is known.</summary>
    public double Freedom(int rows) => Math.Min(_inTime.Freedom(rows), _onUnit.Freedom(Math.Max(1, rows / _unitsNow)));

    private double Inflation(int rows, int units) => Math.Max(_inTime.Inflation(rows), _onUnit.Inflation(Math.Max(1, rows / units)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Filled(double[] values, int[] rows)
    {
        var filled = new double[rows.Length];
        int count = 0;
        foreach (int row in rows)
        {
            filled[count] = values[row];
            count += double.IsNaN(values[row]) ? 0 : 1;
        }

        return count == filled.Length ? filled : filled[..count];
    }
}
