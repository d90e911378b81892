using System.Buffers;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// The most likely rate of an effect, as a sum of columns with weights of 0 or more. The log-likelihood of a point process is the sum of
/// the log of its rate at each event, less the integral of the rate. That is concave in the weights, so Newton's method finds the best.
/// </summary>
internal sealed class RateFit
{
    private const int WarmingSteps = 3;
    private const int MostSteps = 40;
    private const int MostSweeps = 200;
    private const double Tolerance = 0.02;

    // A weight falls to no less than this part of itself in one step, so that no rate reaches 0.
    private const double LeastKept = 1e-3;

    // EM cannot raise a weight from 0.
    private const double LeastStart = 0.5;

    private RateFit(double[] explained, float[] rates, double logLikelihood)
    {
        Explained = explained;
        Rates = rates;
        LogLikelihood = logLikelihood;
    }

    /// <summary>For each column, how many of the events it accounts for.</summary>
    public double[] Explained { get; }

    /// <summary>The rate at each event, per millisecond.</summary>
    public float[] Rates { get; }

    public double LogLikelihood { get; }

    /// <param name="columns">None is empty, and one has every row.</param>
    /// <param name="start">A guess at <see cref="Explained"/>.</param>
    public static RateFit Of(int rows, IReadOnlyList<RateColumn> columns, IEnumerable<double> start)
    {
        var sums = new RateSums(rows, columns);
        double[] weights = [.. start.Select(weight => Math.Max(weight, LeastStart))];
        var gradient = new double[weights.Length];
        for (int step = 0; step < WarmingSteps; step++)
        {
            sums.SetWeights(weights);
            sums.Slopes(gradient, null);
            for (int j = 0; j < weights.Length; j++)
            {
                weights[j] *= gradient[j] + 1;
            }
        }

        double reached = sums.LogLikelihood(weights);
        var curvature = new double[weights.Length * weights.Length];
        for (int step = 0; step < MostSteps; step++)
        {
            sums.Slopes(gradient, curvature);
            double[] move = NewtonMove(weights, gradient, curvature);
            double promised = move.Zip(gradient, (by, slope) => by * slope).Sum();
            if (promised < Tolerance)
            {
                break;
            }

            double[] from = weights;
            double before = reached;
            double length = 1;
            do
            {
                weights = [.. from.Select((weight, j) => Math.Max(weight * LeastKept, weight + (length * move[j])))];
                reached = sums.LogLikelihood(weights);
                length /= 2;
            }
            while (reached < before && length * promised > Tolerance / 4);

            if (reached < before + (Tolerance / 4))
            {
                break;
            }
        }

        return new(weights, sums.Rates, reached);
    }

    /// <summary>What one more column gains if the others keep their proportions. It is quick, and at most what a full fit gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GainOf(RateColumn column)
    {
        if (column.IsEmpty)
        {
            return 0;
        }

        // The new rate is (1 - share) times the old, plus share times the column scaled to explain every event.
        float[] values = column.Values;
        float[] room = ArrayPool<float>.Shared.Rent(values.Length);
        int touched = 0;
        double slopeAtZero = -values.Length;
        float scale = (float)(values.Length / column.Exposure);
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] > 0)
            {
                room[touched] = values[row] * scale / Rates[row];
                slopeAtZero += room[touched++];
            }
        }

        double gain = slopeAtZero > 0 ? GainOfLifts(room.AsSpan(0, touched), values.Length - touched) : 0;
        ArrayPool<float>.Shared.Return(room);
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double GainOfLifts(ReadOnlySpan<float> lifts, int untouched)
    {
        double share = BestShare(lifts, untouched);
        double gain = untouched * Math.Log(1 - share);
        foreach (double lift in lifts)
        {
            gain += Math.Log(1 - share + (share * lift));
        }

        return Math.Max(0, gain);
    }

    // Newton's method, kept within a bracket.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double BestShare(ReadOnlySpan<float> lifts, int untouched)
    {
        double low = 0;
        double high = 1;
        double share = 0.5 * lifts.Length / (lifts.Length + untouched);
        for (int step = 0; step < MostSteps; step++)
        {
            double slope = -untouched / (1 - share);
            double bend = untouched / ((1 - share) * (1 - share));
            foreach (double lift in lifts)
            {
                double part = (lift - 1) / (1 - share + (share * lift));
                slope += part;
                bend += part * part;
            }

            if (slope * slope <= Tolerance * bend)
            {
                break;
            }

            low = slope > 0 ? share : low;
            high = slope > 0 ? high : share;
            double next = share + (slope / bend);
            share = next <= low ? low + ((high - low) / 4) : next >= high ? (low + high) / 2 : next;
        }

        return share;
    }

    // The top of the quadratic model among weights of 0 or more, by coordinate ascent.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] NewtonMove(double[] weights, double[] gradient, double[] curvature)
    {
        int count = weights.Length;
        var move = new double[count];
        double[] slopes = [.. gradient];
        double gained = double.PositiveInfinity;
        for (int sweep = 0; sweep < MostSweeps && gained > Tolerance / MostSweeps; sweep++)
        {
            gained = 0;
            for (int j = 0; j < count; j++)
            {
                double bend = curvature[(j * count) + j];
                double by = Math.Max(slopes[j] / bend, -weights[j] - move[j]);
                if (by == 0)
                {
                    continue;
                }

                gained += by * (slopes[j] - (by * bend / 2));
                move[j] += by;
                for (int k = 0; k < count; k++)
                {
                    slopes[k] -= by * curvature[(j * count) + k];
                }
            }
        }

        return move;
    }
}
