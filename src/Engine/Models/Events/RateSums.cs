using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>
/// The sums over the rows that a fit needs. Each column is scaled to an exposure of 1, so that its weight is a number of events.
/// The vectors have one width on every machine, which keeps the order of the additions the same.
/// </summary>
internal sealed class RateSums(int rows, IReadOnlyList<RateColumn> columns)
{
    // The rows of a block stay in the cache while all pairs of columns are multiplied.
    private const int Block = 256;
    private const int Lanes = 8;

    // Rates are multiplied until their product nears the range of a double, which saves most logarithms.
    private const double SmallestProduct = 1e-200;
    private const double LargestProduct = 1e200;

    private readonly float[] _parts = new float[columns.Count * Block];
    private readonly float[] _inverses = new float[Block];

    /// <summary>The rate at each row, for the weights last set.</summary>
    public float[] Rates { get; } = new float[rows];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetWeights(double[] weights)
    {
        Array.Clear(Rates);
        Span<Vector256<float>> rates = Vectors(Rates);
        for (int j = 0; j < weights.Length; j++)
        {
            float height = (float)(weights[j] / columns[j].Exposure);
            float[] values = columns[j].Values;
            Span<Vector256<float>> vectors = Vectors(values);
            for (int i = 0; i < vectors.Length; i++)
            {
                rates[i] += vectors[i] * height;
            }

            for (int row = vectors.Length * Lanes; row < rows; row++)
            {
                Rates[row] += values[row] * height;
            }
        }
    }

    /// <summary>It sets the weights too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogLikelihood(double[] weights)
    {
        SetWeights(weights);
        double sum = -weights.Sum();
        double product = 1;
        foreach (float rate in Rates)
        {
            product *= rate;
            if (product is < SmallestProduct or > LargestProduct)
            {
                sum += Math.Log(product);
                product = 1;
            }
        }

        return sum + Math.Log(product);
    }

    /// <summary>The first derivatives of the log-likelihood and, if asked, the second with their signs turned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Slopes(double[] gradient, double[]? curvature)
    {
        int count = gradient.Length;
        Array.Fill(gradient, -1);
        curvature.AsSpan().Clear();
        for (int first = 0; first < rows; first += Block)
        {
            int size = Math.Min(Block, rows - first);
            int padded = (size + Lanes - 1) / Lanes * Lanes;
            for (int i = 0; i < size; i++)
            {
                _inverses[i] = 1 / Rates[first + i];
            }

            for (int j = 0; j < count; j++)
            {
                Span<float> parts = _parts.AsSpan(j * Block, padded);
                parts[size..].Clear();
                columns[j].Values.AsSpan(first, size).CopyTo(parts);
                float sum = Scale(parts, (float)(1 / columns[j].Exposure));
                gradient[j] += sum;
                for (int k = 0; curvature is not null && sum > 0 && k <= j; k++)
                {
                    curvature[(j * count) + k] += Dot(parts, _parts.AsSpan(k * Block, padded));
                    curvature[(k * count) + j] = curvature[(j * count) + k];
                }
            }
        }
    }

    private static Span<Vector256<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector256<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(Span<float> one, Span<float> other)
    {
        Span<Vector256<float>> left = Vectors(one);
        Span<Vector256<float>> right = Vectors(other);

        // Two sums, so that an addition need not wait for the one before.
        Vector256<float> even = left.Length % 2 == 1 ? left[^1] * right[^1] : default;
        Vector256<float> odd = default;
        for (int i = 1; i < left.Length; i += 2)
        {
            even += left[i - 1] * right[i - 1];
            odd += left[i] * right[i];
        }

        return Vector256.Sum(even + odd);
    }

    // Turns a column's values into its part of each row's rate for a weight of 1, and gives their sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Scale(Span<float> values, float height)
    {
        Span<Vector256<float>> vectors = Vectors(values);
        Span<Vector256<float>> inverses = Vectors(_inverses);
        Vector256<float> sum = default;
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] = vectors[i] * height * inverses[i];
            sum += vectors[i];
        }

        return Vector256.Sum(sum);
    }
}
