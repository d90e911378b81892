using System.Runtime.CompilerServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// A category whose causes act side by side: each cause's level multiplies the odds of each of its levels by a factor of its own
/// (multinomial logistic regression).
/// </summary>
internal sealed class AdditiveModel : CompactModel
{
    private const int MostSweeps = 100;

    // Each level of a cause starts with this many rows that it does not sway, which keeps every factor finite.
    private const double PriorRows = 1;

    private const double RowsOfUnseenLevel = 0.01;

    private readonly int _levels;
    private readonly double[] _shares;

    // For each cause, a factor for each of its levels and each of the variable's, which runs fastest.
    private readonly double[][] _factors;

    private readonly LevelCombinations _seen;

    // The chance of each of the variable's levels in each combination that was seen.
    private readonly double[] _chances;

    /// <param name="seen">Has the causes first and the variable last. Further variables between them only select the rows.</param>
    public AdditiveModel(CountingTable table, int variable, int[] causes, LevelCombinations seen)
        : base(variable, causes)
    {
        _seen = seen;
        _levels = table.Levels(variable);
        _factors = Array.ConvertAll(causes, cause => Enumerable.Repeat(1.0, table.Levels(cause) * _levels).ToArray());
        _shares = new double[_levels];
        int rows = seen.Rows.Sum();
        for (int index = 0; index < seen.Count; index++)
        {
            _shares[seen.Levels[^1][index]] += seen.Rows[index];
        }

        _shares = Array.ConvertAll(_shares, count => Math.Max(count, RowsOfUnseenLevel) / Math.Max(rows, 1));
        _chances = new double[seen.Count * _levels];
        for (int index = 0; index < seen.Count; index++)
        {
            _shares.CopyTo(_chances, index * _levels);
        }

        Misfit = Fit();
    }

    public override double Misfit { get; }

    public override double[] Predict(ReadOnlySpan<double> values)
    {
        double[] odds = [.. _shares];
        for (int cause = 0; cause < values.Length; cause++)
        {
            Multiply(odds, _factors[cause].AsSpan((int)values[cause] * _levels, _levels));
        }

        return odds;
    }

    // Multiplies chances by factors, and scales them to add up to 1 again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(Span<double> chances, ReadOnlySpan<double> factors)
    {
        double sum = 0;
        for (int level = 0; level < chances.Length; level++)
        {
            chances[level] *= factors[level];
            sum += chances[level];
        }

        double scale = 1 / sum;
        for (int level = 0; level < chances.Length; level++)
        {
            chances[level] *= scale;
        }
    }

    // Iterative proportional fitting: one cause after another gets the factors that make its predicted counts the observed ones.
    private double Fit()
    {
        double[][] observed = [.. Enumerable.Range(0, Causes.Length).Select(Observed)];
        double misfit = MeasureMisfit();
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            for (int cause = 0; cause < Causes.Length; cause++)
            {
                Adjust(cause, observed[cause]);
            }

            double before = misfit;
            misfit = MeasureMisfit();
            if (before - misfit < Settled)
            {
                break;
            }
        }

        return misfit;
    }

    private double[] Observed(int cause)
    {
        var counts = new double[_factors[cause].Length];
        for (int index = 0; index < _seen.Count; index++)
        {
            counts[(_seen.Levels[cause][index] * _levels) + _seen.Levels[^1][index]] += _seen.Rows[index];
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adjust(int cause, double[] observed)
    {
        int levels = _levels;
        int[] levelOf = _seen.Levels[cause];
        int[] rows = _seen.Rows;
        double[] chances = _chances;
        var predicted = new double[observed.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            int cell = levelOf[index] * levels;
            for (int level = 0; level < levels; level++)
            {
                predicted[cell + level] += rows[index] * chances[(index * levels) + level];
            }
        }

        var steps = new double[observed.Length];
        for (int cell = 0; cell < steps.Length; cell += levels)
        {
            double[] ofPriorRows = [.. _shares];
            Multiply(ofPriorRows, _factors[cause].AsSpan(cell, levels));
            for (int level = 0; level < levels; level++)
            {
                steps[cell + level] = (observed[cell + level] + (PriorRows * _shares[level])) / (predicted[cell + level] + (PriorRows * ofPriorRows[level]));
                _factors[cause][cell + level] *= steps[cell + level];
            }
        }

        for (int index = 0; index < rows.Length; index++)
        {
            Multiply(chances.AsSpan(index * levels, levels), steps.AsSpan(levelOf[index] * levels, levels));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeasureMisfit()
    {
        int[] levelOf = _seen.Levels[^1];
        double misfit = 0;
        for (int index = 0; index < levelOf.Length; index++)
        {
            misfit -= _seen.Rows[index] * Math.Log(_chances[(index * _levels) + levelOf[index]]);
        }

        return misfit;
    }
}
