using System.Runtime.CompilerServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// A yes or no that any of its causes can set off alone, as faults set off an outage (noisy-OR). Each level of a cause has its own
/// chance to do so, and so has everything else together.
/// </summary>
internal sealed class NoisyOrModel : CompactModel
{
    private const int MostSweeps = 60;
    private const int SweepsOfHope = 10;

    // A chance of exactly 0 could never grow, and one of exactly 1 would make a single quiet row impossible.
    private const double LeastChance = 1e-3;
    private const double PriorRows = 0.5;

    private readonly int _on;
    private readonly LevelCombinations _seen;

    // For each level of each cause, the chance that it sets nothing off. The last entry has one level, and is for everything else.
    private readonly double[][] _quiet;

    // In the same places, the rows that have the level.
    private readonly double[][] _rows;

    /// <param name="on">The variable's level that is set off.</param>
    /// <param name="seen">Has the causes first and the variable last.</param>
    /// <param name="toBeat">The fit stops early once it cannot get below this misfit.</param>
    public NoisyOrModel(CountingTable table, int variable, int on, int[] causes, LevelCombinations seen, double toBeat = double.PositiveInfinity)
        : base(variable, causes)
    {
        _on = on;
        _seen = seen;
        _quiet = [.. causes.Select(cause => new double[table.Levels(cause)]), [1]];
        _rows = Array.ConvertAll(_quiet, levels => new double[levels.Length]);
        Start();
        Misfit = Fit(toBeat);
    }

    public override double Misfit { get; }

    public override double[] Predict(ReadOnlySpan<double> values)
    {
        double quiet = _quiet[^1][0];
        for (int cause = 0; cause < values.Length; cause++)
        {
            quiet *= _quiet[cause][(int)values[cause]];
        }

        return _on == 0 ? [1 - quiet, quiet] : [quiet, 1 - quiet];
    }

    // Where the causes are independent, a level's share of quiet rows over the quietest level's is its chance already.
    private void Start()
    {
        double[][] quietRows = Array.ConvertAll(_quiet, levels => new double[levels.Length]);
        for (int index = 0; index < _seen.Count; index++)
        {
            bool isQuiet = _seen.Levels[^1][index] != _on;
            for (int cause = 0; cause < _quiet.Length; cause++)
            {
                _rows[cause][LevelOf(cause, index)] += _seen.Rows[index];
                quietRows[cause][LevelOf(cause, index)] += isQuiet ? _seen.Rows[index] : 0;
            }
        }

        double unexplained = (quietRows[^1][0] + PriorRows) / (_rows[^1][0] + 1);
        for (int cause = 0; cause < Causes.Length; cause++)
        {
            double[] shares = [.. _rows[cause].Select((rows, level) => (quietRows[cause][level] + (PriorRows * unexplained)) / (rows + PriorRows))];
            _quiet[cause] = Array.ConvertAll(shares, share => Math.Min(share / shares.Max(), 1 - LeastChance));
        }

        double explained = Enumerable.Range(0, _seen.Count).Sum(index => _seen.Rows[index] * QuietAt(index)) / Math.Max(1, _rows[^1][0]);
        _quiet[^1][0] = Math.Min(unexplained / explained, 1 - LeastChance);
    }

    // Expectation and maximisation: each row that is on is blamed on its causes by their chances, which then become their shares of blame.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fit(double toBeat)
    {
        double before = double.PositiveInfinity;
        for (int sweep = 1; ; sweep++)
        {
            double[][] exposure = Array.ConvertAll(_quiet, levels => new double[levels.Length]);
            double misfit = 0;
            for (int index = 0; index < _seen.Count; index++)
            {
                double quiet = QuietAt(index);
                bool isOn = _seen.Levels[^1][index] == _on;
                misfit -= _seen.Rows[index] * Math.Log(isOn ? 1 - quiet : quiet);
                for (int cause = 0; isOn && cause < exposure.Length; cause++)
                {
                    exposure[cause][LevelOf(cause, index)] += _seen.Rows[index] / (1 - quiet);
                }
            }

            // Each sweep gains less than the one before.
            double gain = before - misfit;
            bool isHopeless = misfit - (gain * SweepsOfHope) > toBeat;
            if (gain < Settled || sweep == MostSweeps || isHopeless)
            {
                return misfit;
            }

            before = misfit;
            for (int cause = 0; cause < _quiet.Length; cause++)
            {
                for (int level = 0; level < _quiet[cause].Length; level++)
                {
                    double blamed = (1 - _quiet[cause][level]) * exposure[cause][level];
                    _quiet[cause][level] = 1 - (blamed / (_rows[cause][level] + PriorRows));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LevelOf(int cause, int index) => cause < Causes.Length ? _seen.Levels[cause][index] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double QuietAt(int index)
    {
        double quiet = _quiet[^1][0];
        for (int cause = 0; cause < _quiet.Length - 1; cause++)
        {
            quiet *= _quiet[cause][_seen.Levels[cause][index]];
        }

        return quiet;
    }
}
