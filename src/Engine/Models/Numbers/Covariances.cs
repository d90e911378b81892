using System.Buffers;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>Writes each feature's values in some stored rows. They must be whole numbers, of a spread near <see cref="CodedVariable.Spread"/>.</summary>
internal delegate void WriteFeatures(ReadOnlySpan<int> rows, FeatureBlock block);

/// <summary>The features of a few hundred rows, one column after another.</summary>
internal readonly ref struct FeatureBlock(Span<double> values, int stride, int rows)
{
    private readonly Span<double> _values = values;

    public Span<double> this[int feature] => _values.Slice(feature * stride, rows);
}

/// <summary>The covariances of features, from one pass over the rows. The order of rows and the number of threads cannot change them.</summary>
internal sealed class Covariances
{
    private const int BlockRows = 256;

    // Columns whose distance is a power of two would compete for the same places in the cache.
    private const int Stride = BlockRows + ProductKernel.RowMultiple;
    private const int CacheLineBytes = 64;

    // So many columns stay in the first-level cache while the others pass by.
    private const int PanelColumns = 12;
    private const long MostBytesOfSums = 256L << 20;
    private const long FewestProductsPerThread = 1 << 24;

    private static long _lastId;

    // The lower triangle.
    private readonly double[][] _values;
    private readonly double[] _means;

    private Covariances(double[][] values, double[] means, int rows)
    {
        _values = values;
        _means = means;
        Rows = rows;
    }

    /// <summary>Tells instances apart without keeping them alive.</summary>
    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public int Rows { get; }

    /// <summary>In units of a coded feature's variance.</summary>
    public double this[int a, int b] => a >= b ? _values[a][b] : _values[b][a];

    /// <param name="rows">The stored rows to use.</param>
    public static Covariances Of(int features, WriteFeatures write, int[] rows, int[]? weights, RunContext context)
    {
        // A column of ones follows the features, so that their sums and the rows come out as products too.
        int columns = RoundUp(features + 1, ProductKernel.Tile);
        long cells = (long)columns * columns / 2;
        long worthwhile = Math.Min(cells * rows.Length / FewestProductsPerThread, MostBytesOfSums / (cells * sizeof(double)));
        int parts = (int)Math.Clamp(worthwhile, 1, Math.Max(1, context.Threads));
        var sums = new double[parts][][];
        context.For(parts, part =>
        {
            Range share = (int)((long)rows.Length * part / parts)..(int)((long)rows.Length * (part + 1) / parts);
            sums[part] = SumProducts(features, columns, write, rows.AsSpan(share), weights, context);
        });
        return FromSums(sums, features);
    }

    /// <summary>The covariances of some of the features in all but a few of the rows, which spares a pass over the many.</summary>
    /// <param name="few">Of just those features, in the rows to leave out. Some rows must remain.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Covariances Without(int[] features, Covariances few)
    {
        int rows = Rows - few.Rows;
        double[] means = [.. features.Select((feature, place) => ((Rows * _means[feature]) - (few.Rows * few._means[place])) / rows)];
        var values = new double[features.Length][];
        for (int a = 0; a < features.Length; a++)
        {
            values[a] = new double[a + 1];
            for (int b = 0; b <= a; b++)
            {
                values[a][b] = ((SumOfProducts(features[a], features[b]) - few.SumOfProducts(a, b)) / rows) - (means[a] * means[b]);
            }
        }

        return new(values, means, rows);
    }

    private double SumOfProducts(int a, int b) => Rows * (this[a, b] + (_means[a] * _means[b]));

    private static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Covariances FromSums(double[][][] parts, int features)
    {
        double[][] sums = parts[0];
        foreach (double[][] part in parts.AsSpan(1))
        {
            for (int a = 0; a <= features; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    sums[a][b] += part[a][b];
                }
            }
        }

        double[] totals = sums[features];
        double rows = Math.Max(1, totals[features]);
        double scale = 1 / (rows * CodedVariable.Spread * CodedVariable.Spread);
        for (int a = 0; a < features; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                sums[a][b] = (sums[a][b] - (totals[a] * totals[b] / rows)) * scale;
            }
        }

        double[] means = Array.ConvertAll(totals[..features], total => total / (rows * CodedVariable.Spread));
        return new(sums, means, (int)totals[features]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe double[][] SumProducts(int features, int columns, WriteFeatures write, ReadOnlySpan<int> rows, int[]? weights, RunContext context)
    {
        var sums = new double[columns][];
        for (int column = 0; column < columns; column++)
        {
            sums[column] = new double[RoundUp(column + 1, ProductKernel.Tile)];
        }

        int size = columns * Stride;
        double[] room = ArrayPool<double>.Shared.Rent(((weights is null ? 1 : 2) * size) + (CacheLineBytes / sizeof(double)));
        fixed (double* start = room)
        {
            int toAlign = (int)(-(nint)start & (CacheLineBytes - 1)) / sizeof(double);
            Span<double> plain = room.AsSpan(toAlign, size);
            Span<double> weighted = weights is null ? plain : room.AsSpan(toAlign + size, size);
            for (int first = 0; first < rows.Length; first += BlockRows)
            {
                context.ThrowIfCancelled();
                ReadOnlySpan<int> some = rows.Slice(first, Math.Min(BlockRows, rows.Length - first));
                if (first == 0 || some.Length < BlockRows)
                {
                    room.AsSpan(toAlign, weights is null ? size : 2 * size).Clear();
                    plain.Slice(features * Stride, some.Length).Fill(1);
                }

                write(some, new(plain, Stride, some.Length));
                if (weights is not null)
                {
                    Weigh(plain, weighted, features + 1, some, weights);
                }

                AddBlock(weighted, plain, RoundUp(some.Length, ProductKernel.RowMultiple), sums);
            }
        }

        ArrayPool<double>.Shared.Return(room);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Weigh(ReadOnlySpan<double> plain, Span<double> weighted, int columns, ReadOnlySpan<int> rows, int[] weights)
    {
        for (int column = 0; column < columns; column++)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                weighted[(column * Stride) + i] = plain[(column * Stride) + i] * weights[rows[i]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBlock(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int length, double[][] sums)
    {
        const int Tile = ProductKernel.Tile;
        for (int panel = 0; panel < sums.Length; panel += PanelColumns)
        {
            int end = Math.Min(sums.Length, panel + PanelColumns);
            for (int b = 0; b < end; b += Tile)
            {
                for (int a = Math.Max(panel, b); a < end; a += Tile)
                {
                    ProductKernel.AddTile(left[(a * Stride)..], right[(b * Stride)..], Stride, length, new(sums, a, Tile), b);
                }
            }
        }
    }
}
