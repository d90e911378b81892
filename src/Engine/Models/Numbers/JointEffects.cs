using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// Further features for a test, by which the given variables act together: curves of what they predict for each tested variable,
/// and products of two of them. Two effects of the same sum would otherwise seem tied.
/// </summary>
internal sealed class JointEffects
{
    private const int MostMultiplied = 5;
    private const double Spread = CodedVariable.Spread;

    // A prediction bends at these many standard deviations from its mean.
    private static readonly double[] Knots = [0, -0.8, 0.8, -1.6, 1.6];

    // Each prediction's slopes on the given features, scaled so that it has their spread.
    private readonly List<double[]> _predictions = [];
    private readonly List<(int One, int Other)> _products = [];
    private readonly int[] _columns;
    private readonly int _knots;

    /// <param name="given">Features of the covariances, from which the predicted ones are predicted.</param>
    /// <param name="columns">Where each given feature stands in a block.</param>
    /// <param name="multiplied">Positions among the given features, of those that may be multiplied.</param>
    /// <param name="room">The most features to make.</param>
    public JointEffects(Covariances covariances, int[] given, int[] predicted, int[] columns, int[] multiplied, int room)
    {
        _columns = columns;
        var factor = new Factor();
        foreach (int feature in predicted)
        {
            double[] slopes = factor.Set(covariances, [.. given, feature]).Slopes(given.Length, given.Length);
            double variance = slopes.Select((slope, index) => slope * covariances[given[index], feature]).Sum();
            _predictions.Add(Array.ConvertAll(slopes, slope => slope / Math.Sqrt(Math.Max(variance, Factor.Ridge))));
        }

        _knots = Math.Clamp(room / Math.Max(1, _predictions.Count), 0, Knots.Length);
        int[] strongest = [.. multiplied
            .OrderByDescending(position => _predictions.Sum(slopes => Math.Abs(slopes[position])))
            .Take(MostMultiplied)
            .Select(position => columns[position])];
        _products.AddRange(strongest.SelectMany((one, place) => strongest[..place].Select(other => (one, other))).Take(room - Count));
    }

    public int Count => (_predictions.Count * _knots) + Products;

    /// <summary>How many of the last features are products.</summary>
    public int Products => _products.Count;

    /// <summary>Writes the features from a column on. The block already has the given features.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(FeatureBlock block, int column)
    {
        Span<double> prediction = stackalloc double[block[0].Length];
        foreach (double[] slopes in _predictions)
        {
            prediction.Clear();
            for (int feature = 0; feature < slopes.Length; feature++)
            {
                VectorMath.AddScaled(prediction, block[_columns[feature]], slopes[feature]);
            }

            foreach (double knot in Knots.AsSpan(0, _knots))
            {
                Span<double> values = block[column++];
                for (int row = 0; row < values.Length; row++)
                {
                    values[row] = Math.Round(Math.Abs(prediction[row] - (knot * Spread)));
                }
            }
        }

        foreach ((int one, int other) in _products)
        {
            Span<double> values = block[column++];
            ReadOnlySpan<double> first = block[one];
            ReadOnlySpan<double> second = block[other];
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = Math.Round(first[row] * second[row] / Spread);
            }
        }
    }
}
