using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>A straight line through the baseline's values.</summary>
/// <param name="Slope">The rise from the baseline's start to its end.</param>
/// <param name="Freedom">About how many independent stretches the error is judged by.</param>
internal sealed record Trend(double Slope, double Error, double Freedom)
{
    // A trend is carried on for at most this many lengths of the baseline from its middle.
    private const double Furthest = 2;

    /// <summary>Each row's time, from -0.5 at the baseline's start to 0.5 at its end. Null if that is unknown.</summary>
    public static double[]? TimesOf(long[]? ticks, int before) => ticks is null || before < 2 || ticks[before - 1] == ticks[0]
        ? null
        : Array.ConvertAll(ticks, time => Math.Clamp(((double)(time - ticks[0]) / (ticks[before - 1] - ticks[0])) - 0.5, -Furthest, Furthest));

    public static Trend Of(Comparison rows, double[] values)
    {
        double slope = SlopeOf(rows, values);
        double[] rest = [.. values];
        Models.VectorMath.AddScaled(rest, rows.Times, -slope);
        var left = new Sample(rest.AsSpan(..rows.Before));
        var noise = new Noise(rows, rest, rows.Scopes[0].Before);

        // Times that are spread evenly over a length of 1 have a variance of a twelfth.
        return new(slope, left.Spread * Math.Sqrt(12 * noise.Lasting / Math.Max(1, left.Count)), noise.Freedom(left.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SlopeOf(Comparison rows, double[] values)
    {
        double[] times = rows.Times!;
        double count = 0, sumOfTimes = 0, sum = 0, products = 0, squares = 0;
        for (int row = 0; row < rows.Before; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                count++;
                sumOfTimes += times[row];
                sum += values[row];
                products += values[row] * times[row];
                squares += times[row] * times[row];
            }
        }

        // Values from a small part of the baseline show no trend of the whole.
        double spread = squares - (sumOfTimes * sumOfTimes / count);
        return spread > count / 100 ? (products - (sum * sumOfTimes / count)) / spread : 0;
    }
}
