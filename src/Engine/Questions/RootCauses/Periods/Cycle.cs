using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>A period of time, with each row's place in it. The baseline's cycles are dealt into folds, each of which is foretold by the others.</summary>
internal sealed class Cycle
{
    private const int Folds = 4;
    private const int MostPhases = 2016;
    private const int PhasesOfUnevenTimes = 96;

    private readonly int _before;
    private readonly int _phases;

    // Each row's fold and phase as one number. The incident is a further fold, which foretells nothing.
    private readonly int[] _cellOf;

    public Cycle(Comparison rows, double period)
    {
        _before = rows.Before;
        _phases = rows.Baseline.IsSeries ? (int)Math.Min(MostPhases, Math.Round(period / rows.Baseline.Interval)) : PhasesOfUnevenTimes;
        _cellOf = new int[rows.Count];
        for (int row = 0; row < _cellOf.Length; row++)
        {
            double cycles = ((rows.Ticks![row] - rows.Ticks[0]) / period) + (0.5 / _phases);
            int phase = Math.Min(_phases - 1, (int)((cycles - Math.Floor(cycles)) * _phases));
            int fold = row < _before ? (int)((long)cycles % Folds) : Folds;
            _cellOf[row] = (fold * _phases) + phase;
        }
    }

    /// <summary>What the cycle foretells of each row, as sharp or as smooth as suits best. Null unless it gains the given share of the variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[]? Profile(double[] values, double leastGain)
    {
        var sums = new double[Folds * _phases];
        var counts = new double[sums.Length];
        double squares = 0;
        for (int row = 0; row < _before; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                sums[_cellOf[row]] += values[row];
                counts[_cellOf[row]]++;
                squares += values[row] * values[row];
            }
        }

        double[]? best = null;
        double bestGain = leastGain * squares;
        foreach (int reach in new[] { _phases / 24, _phases / 96, 0 }.Distinct())
        {
            double[] means = MeansOfOtherFolds(Near(sums, reach), Near(counts, reach));
            double gain = 0;
            for (int cell = 0; cell < sums.Length; cell++)
            {
                gain += means[cell] * ((2 * sums[cell]) - (counts[cell] * means[cell]));
            }

            (best, bestGain) = gain > bestGain ? (means, gain) : (best, bestGain);
        }

        return best is null ? null : Data.StoredRows.Pick(best, _cellOf);
    }

    // Each cell's sum with those so many phases to either side of it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Near(double[] cells, int reach)
    {
        if (reach == 0)
        {
            return cells;
        }

        var near = new double[cells.Length];
        for (int start = 0; start < cells.Length; start += _phases)
        {
            double sum = 0;
            for (int phase = -reach; phase <= reach; phase++)
            {
                sum += cells[start + ((phase + _phases) % _phases)];
            }

            for (int phase = 0; phase < _phases; phase++)
            {
                near[start + phase] = sum;
                sum += cells[start + ((phase + reach + 1) % _phases)] - cells[start + ((phase - reach + _phases) % _phases)];
            }
        }

        return near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] MeansOfOtherFolds(double[] sums, double[] counts)
    {
        var means = new double[(Folds + 1) * _phases];
        for (int phase = 0; phase < _phases; phase++)
        {
            double sum = 0;
            double count = 0;
            for (int cell = phase; cell < sums.Length; cell += _phases)
            {
                sum += sums[cell];
                count += counts[cell];
            }

            for (int cell = phase; cell < sums.Length; cell += _phases)
            {
                means[cell] = count > counts[cell] ? (sum - sums[cell]) / (count - counts[cell]) : 0;
            }

            means[sums.Length + phase] = count > 0 ? sum / count : 0;
        }

        return means;
    }
}
