using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A series fitted to its last two values. A trend or a cycle counts only for what it adds to that, since any slow series seems to have one.</summary>
/// <param name="Variance">What the fit leaves, in each row.</param>
internal readonly record struct OwnMemory(double First, double Second, double Variance, int Rows)
{
    // Keeps the fit finite for a series that repeats exactly. The values have a spread near 1.
    private const double Ridge = 1e-10;

    public static OwnMemory Of(double[] values, Timeline timeline)
    {
        double now = 0, first = 0, second = 0, nowFirst = 0, nowSecond = 0, firstSecond = 0;
        int rows = 0;
        foreach ((int start, int end) in timeline.Runs)
        {
            if (end - start > 2)
            {
                ReadOnlySpan<double> present = values.AsSpan((start + 2)..end);
                ReadOnlySpan<double> last = values.AsSpan((start + 1)..(end - 1));
                ReadOnlySpan<double> beforeLast = values.AsSpan(start..(end - 2));
                now += VectorMath.Dot(present, present);
                first += VectorMath.Dot(last, last);
                second += VectorMath.Dot(beforeLast, beforeLast);
                nowFirst += VectorMath.Dot(present, last);
                nowSecond += VectorMath.Dot(present, beforeLast);
                firstSecond += VectorMath.Dot(last, beforeLast);
                rows += present.Length;
            }
        }

        int count = Math.Max(1, rows);
        first += Ridge * count;
        second += Ridge * count;
        double determinant = (first * second) - (firstSecond * firstSecond);
        double onFirst = ((nowFirst * second) - (nowSecond * firstSecond)) / determinant;
        double onSecond = ((nowSecond * first) - (nowFirst * firstSecond)) / determinant;
        return new(onFirst, onSecond, (Math.Max(0, now - (onFirst * nowFirst) - (onSecond * nowSecond)) / count) + Ridge, rows);
    }

    /// <summary>The log-likelihood that this fit has beyond another on the same rows.</summary>
    public double GainOver(OwnMemory other) => Rows * Math.Log(other.Variance / Variance) / 2;

    /// <summary>What the fit does not foresee. It is 0 at the start of a run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Surprises(double[] values, Timeline timeline)
    {
        var surprises = new double[values.Length];
        foreach ((int start, int end) in timeline.Runs)
        {
            for (int row = start + 2; row < end; row++)
            {
                surprises[row] = values[row] - (First * values[row - 1]) - (Second * values[row - 2]);
            }
        }

        return surprises;
    }
}
