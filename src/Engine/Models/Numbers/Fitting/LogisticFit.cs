using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>Multinomial logistic regression, by Newton steps for one level at a time.</summary>
internal sealed class LogisticFit
{
    // A weak prior on each slope, which keeps it finite where the causes decide the level outright.
    private const double Ridge = 0.05;
    private const int MostSweeps = 40;
    private const int MostHalvings = 12;
    private const double Settled = 0.01;
    private const double LargestLogOdds = 200;

    private readonly double[] _levels;
    private readonly double[] _weights;
    private readonly double[][] _columns;

    // For each level and row, the exponential of its sum of terms.
    private readonly double[][] _odds;

    private LogisticFit(ValueRows rows, int levels, TermColumn[] terms)
    {
        _levels = rows.Values[0];
        _weights = rows.Weights;
        _columns = [[.. _weights.Select(_ => 1.0)], .. terms.Select(term => term.Values)];
        Slopes = new double[levels][];
        _odds = new double[levels][];
        for (int level = 0; level < levels; level++)
        {
            double share = (_weights.Where((_, row) => _levels[row] == level).Sum() + 0.5) / (rows.Total + 1);
            Slopes[level] = [Math.Log(share), .. new double[terms.Length]];
            _odds[level] = OddsOf(Slopes[level]);
        }
    }

    private double[][] Slopes { get; }

    /// <summary>For each level, its intercept and then a slope for each term.</summary>
    public static double[][] Of(ValueRows rows, int levels, TermColumn[] terms)
    {
        var fit = new LogisticFit(rows, levels, terms);

        // Of two levels, one is enough. Of more, moving all is quicker than holding one fixed.
        int[] moved = [.. Enumerable.Range(0, levels).Skip(levels <= 2 ? 1 : 0)];
        var curvatures = new SweptMatrix?[levels];
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            // The curvature is the dear part, and soon changes little.
            if (sweep < 4 || sweep % 4 == 0)
            {
                Array.Clear(curvatures);
            }

            if (moved.Sum(level => fit.Improve(level, ref curvatures[level])) * rows.Evidence < Settled * levels)
            {
                break;
            }
        }

        return fit.Slopes;
    }

    public static double Odds(double logOdds) => Math.Exp(Math.Clamp(logOdds, -LargestLogOdds, LargestLogOdds));

    // One step for one level. It gives the gain in log-likelihood.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Improve(int level, ref SweptMatrix? curvature)
    {
        var others = new double[_weights.Length];
        foreach (double[] odds in _odds.Where((_, other) => other != level))
        {
            for (int row = 0; row < others.Length; row++)
            {
                others[row] += odds[row];
            }
        }

        var errors = new double[others.Length];
        var variances = new double[others.Length];
        for (int row = 0; row < others.Length; row++)
        {
            double chance = _odds[level][row] / (_odds[level][row] + others[row]);
            errors[row] = _weights[row] * ((_levels[row] == level ? 1 : 0) - chance);
            variances[row] = _weights[row] * chance * (1 - chance);
        }

        curvature ??= Inverted(variances);
        double[] step = NewtonStep(Slopes[level], errors, curvature);
        double before = LogLikelihood(level, Slopes[level], _odds[level], others);
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            double[] slopes = [.. Slopes[level].Zip(step, (slope, change) => slope + Math.ScaleB(change, -halving))];
            double[] odds = OddsOf(slopes);
            double gain = LogLikelihood(level, slopes, odds, others) - before;
            if (gain >= 0)
            {
                Slopes[level] = slopes;
                _odds[level] = odds;
                return gain;
            }
        }

        return 0;
    }

    private SweptMatrix Inverted(double[] variances)
    {
        var matrix = new SweptMatrix(_columns, variances, Ridge);
        for (int column = 0; column < _columns.Length; column++)
        {
            matrix.Toggle(column);
        }

        return matrix;
    }

    private double[] NewtonStep(double[] slopes, double[] errors, SweptMatrix inverted)
    {
        double[] gradient = [.. _columns.Select((column, index) => VectorMath.Dot(column, errors) - (index == 0 ? 0 : Ridge * slopes[index]))];
        return [.. gradient.Select((_, a) => -gradient.Select((part, b) => inverted[a, b] * part).Sum())];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] OddsOf(double[] slopes)
    {
        var sums = new double[_weights.Length];
        for (int column = 0; column < slopes.Length; column++)
        {
            VectorMath.AddScaled(sums, _columns[column], slopes[column]);
        }

        return Array.ConvertAll(sums, Odds);
    }

    // The part that depends on one level's slopes, with their prior.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogLikelihood(int level, double[] slopes, double[] odds, double[] others)
    {
        double sum = -Ridge * slopes.Skip(1).Sum(slope => slope * slope) / 2;
        for (int row = 0; row < odds.Length; row++)
        {
            sum += _weights[row] * Math.Log((_levels[row] == level ? odds[row] : others[row]) / (odds[row] + others[row]));
        }

        return sum;
    }
}
