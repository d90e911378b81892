using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery;

/// <summary>
/// A trend among categories, from counts alone. Rows that agree on the other causes form a stratum. The cause's levels are compared
/// within each, and the strata are averaged by their rows. A level that a stratum lacks is taken to do there what it does elsewhere.
/// </summary>
internal sealed class CountedCurve
{
    private const int MostSweeps = 200;
    private const double Settled = 1e-6;

    // A cell's own share counts as much as the common effect once it has this many rows.
    private const double PriorRows = 5;

    // Strata with one level of the cause say nothing of it. The others must hold this share of the rows.
    private const double LeastShareCompared = 0.2;

    private readonly List<Cell> _cells = [];
    private readonly double[] _rowsOfStratum;
    private readonly double[] _rowsOfLevel;
    private readonly double[] _hitsOfLevel;

    // A cell's chance is about that of its stratum plus the shift of its level.
    private readonly double[] _ofStratum;
    private readonly double[] _shifts;
    private readonly double _rows;
    private readonly double _rowsCompared;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CountedCurve(List<CrossCell[]> strata, int levels, int followed)
    {
        _rowsOfStratum = new double[strata.Count];
        _ofStratum = new double[strata.Count];
        _rowsOfLevel = new double[levels];
        _hitsOfLevel = new double[levels];
        _shifts = new double[levels];
        for (int stratum = 0; stratum < strata.Count; stratum++)
        {
            int first = _cells.Count;
            foreach (CrossCell counted in strata[stratum])
            {
                if (_cells.Count == first || _cells[^1].Level != counted.X)
                {
                    _cells.Add(new(stratum, counted.X));
                }

                int hits = counted.Y == followed ? counted.Count : 0;
                _cells[^1].Rows += counted.Count;
                _cells[^1].Hits += hits;
                _rowsOfStratum[stratum] += counted.Count;
                _rowsOfLevel[counted.X] += counted.Count;
                _hitsOfLevel[counted.X] += hits;
            }

            _rows += _rowsOfStratum[stratum];
            _rowsCompared += _cells.Count > first + 1 ? _rowsOfStratum[stratum] : 0;
        }
    }

    /// <summary>Null if the strata are too thin to compare the cause's levels.</summary>
    /// <param name="strata">A table of the cause by the effect for each.</param>
    /// <param name="followed">The effect's level whose chance is followed.</param>
    public static TrendCurve? Of(List<CrossCell[]> strata, CategoricalColumn cause, int followed)
    {
        var counts = new CountedCurve(strata, cause.Levels.Count, followed);
        return counts._rowsCompared < Math.Max(TrendCurve.FewestRows, LeastShareCompared * counts._rows) ? null : counts.Curve(cause);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TrendCurve Curve(CategoricalColumn cause)
    {
        FitShifts();
        double mean = 0;
        for (int stratum = 0; stratum < _ofStratum.Length; stratum++)
        {
            mean += _ofStratum[stratum] * _rowsOfStratum[stratum] / _rows;
        }

        double[] estimates = Array.ConvertAll(_shifts, shift => mean + shift);
        var rowsCompared = new double[_shifts.Length];
        double squares = 0;
        double freeRows = 0;
        foreach (Cell cell in _cells)
        {
            estimates[cell.Level] += Residual(cell) / (cell.Rows + PriorRows) * _rowsOfStratum[cell.Stratum] / _rows;
            rowsCompared[cell.Level] += cell.Rows < _rowsOfStratum[cell.Stratum] ? cell.Rows : 0;
            squares += cell.Hits * (1 - (cell.Hits / cell.Rows));
            freeRows += cell.Rows - 1;
        }

        int[] shown = [.. Enumerable.Range(0, _shifts.Length).Where(level => rowsCompared[level] > 0)];
        shown = shown.Length <= TrendCurve.MostLevels ? shown : [.. shown.OrderByDescending(level => _rowsOfLevel[level]).Take(TrendCurve.MostLevels).Order()];
        TrendPoint[] points = Array.ConvertAll(shown, level => new TrendPoint
        {
            Level = cause.Levels[level],
            Estimate = Math.Clamp(estimates[level], 0, 1),
            Observed = _hitsOfLevel[level] / _rowsOfLevel[level],
        });

        // One made-up coin toss keeps a few pure cells from passing for no noise at all.
        return new(points, Array.ConvertAll(shown, level => rowsCompared[level]), Math.Sqrt((squares + 0.25) / (freeRows + 1)));
    }

    // Least squares, by fitting the strata and the levels in turn.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitShifts()
    {
        var ofStratum = new double[_ofStratum.Length];
        var ofLevel = new double[_shifts.Length];
        double change = 1;
        for (int sweep = 0; sweep < MostSweeps && change > Settled; sweep++)
        {
            foreach (Cell cell in _cells)
            {
                ofStratum[cell.Stratum] += Residual(cell);
            }

            Move(_ofStratum, ofStratum, _rowsOfStratum);
            foreach (Cell cell in _cells)
            {
                ofLevel[cell.Level] += Residual(cell);
            }

            change = Move(_shifts, ofLevel, _rowsOfLevel);
        }
    }

    // Adds each group's mean residual to its value, and gives the largest step. The residuals are used up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Move(double[] values, double[] residuals, double[] rows)
    {
        double largest = 0;
        for (int group = 0; group < values.Length; group++)
        {
            double step = residuals[group] / Math.Max(1, rows[group]);
            values[group] += step;
            largest = Math.Max(largest, Math.Abs(step));
        }

        Array.Clear(residuals);
        return largest;
    }

    private double Residual(Cell cell) => cell.Hits - (cell.Rows * (_ofStratum[cell.Stratum] + _shifts[cell.Level]));

    private sealed class Cell(int stratum, int level)
    {
        public int Stratum => stratum;

        public int Level => level;

        public double Rows { get; set; }

        /// <summary>Its rows with the followed level.</summary>
        public double Hits { get; set; }
    }
}
