using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>
/// The Cholesky factor of some features' covariances. Features are added one at a time, and a new list keeps the part of
/// the factor that it shares with the last. The result depends on the list alone, and not on what came before.
/// </summary>
internal sealed class Factor
{
    /// <summary>Added to each variance, so that a feature that copies others still leaves something to explain.</summary>
    public const double Ridge = 1e-4;

    private readonly List<int> _features = [];
    private readonly List<double[]> _rows = [];
    private readonly List<double> _logVariances = [];
    private long _owner;

    /// <summary>Makes it the factor of these features, in this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Factor Set(Covariances covariances, ReadOnlySpan<int> features)
    {
        int shared = 0;
        int most = _owner == covariances.Id ? Math.Min(features.Length, _features.Count) : 0;
        while (shared < most && _features[shared] == features[shared])
        {
            shared++;
        }

        _owner = covariances.Id;
        _features.RemoveRange(shared, _features.Count - shared);
        _logVariances.RemoveRange(shared, _logVariances.Count - shared);
        foreach (int feature in features[shared..])
        {
            Add(covariances, feature);
        }

        return this;
    }

    /// <summary>The log-determinant of the last features' covariances, given all before them.</summary>
    public double LogDeterminantOfLast(int count)
    {
        double sum = 0;
        for (int position = _features.Count - count; position < _features.Count; position++)
        {
            sum += _logVariances[position];
        }

        return sum;
    }

    /// <summary>How many of the first features are more than copies of those before them.</summary>
    public int Rank(int count) => _logVariances.Take(count).Count(logVariance => logVariance > Math.Log(4 * Ridge));

    /// <summary>The least-squares slopes of the feature at a position on the first ones.</summary>
    public double[] Slopes(int position, int count)
    {
        double[] slopes = _rows[position][..count];
        for (int i = count - 1; i >= 0; i--)
        {
            slopes[i] *= _rows[i][i];
            for (int j = 0; j < i; j++)
            {
                slopes[j] -= _rows[i][j] * slopes[i];
            }
        }

        return slopes;
    }

    // The width is fixed, so that every machine rounds alike.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] one, double[] other, int count)
    {
        Vector128<double> sums = default;
        int i = 0;
        for (; i + 1 < count; i += 2)
        {
            sums += Vector128.Create(one, i) * Vector128.Create(other, i);
        }

        return sums[0] + sums[1] + (i < count ? one[i] * other[i] : 0);
    }

    // A row's last place holds the inverse of its diagonal element.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Covariances covariances, int feature)
    {
        int position = _features.Count;
        if (position == _rows.Count)
        {
            _rows.Add(new double[position + 1]);
        }

        double[] row = _rows[position];
        for (int i = 0; i < position; i++)
        {
            double[] earlier = _rows[i];
            row[i] = (covariances[feature, _features[i]] - Dot(row, earlier, i)) * earlier[i];
        }

        double variance = Math.Max(0, covariances[feature, feature] - Dot(row, row, position)) + Ridge;
        row[position] = 1 / Math.Sqrt(variance);
        _features.Add(feature);
        _logVariances.Add(Math.Log(variance));
    }
}
