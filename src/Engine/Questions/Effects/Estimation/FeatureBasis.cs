using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>The features of one predictor, or the products of two predictors' features.</summary>
/// <param name="Start">The number of its first feature.</param>
/// <param name="IsPlain">Levels and straight lines are fitted freely. The rest are held near 0 unless the rows say otherwise.</param>
internal sealed record FeatureBlock(int Start, FeatureCoding One, FeatureCoding? Other, bool IsPlain)
{
    public int Size => One.Size * (Other?.Size ?? 1);
}

/// <summary>The shapes that the effect may have in the causes and the given variables. Feature 0 is a constant, and a row has few that are not 0.</summary>
internal sealed class FeatureBasis
{
    private const int MostCauseLevels = 256;
    private const int MostLevels = 64;
    private const int MostLevelsInProduct = 12;

    // Products are added, the strongest predictors first, while they have no more features than this.
    private const int MostProductFeatures = 200;
    private const int MostPartnersOfCause = 8;
    private const int MostPartnersOfEachOther = 3;

    // A series is fitted once for each step, and the lags of one variable say much the same.
    private const int MostPartnersInSeries = 2;

    // The outermost bends of a curve lie this many standard deviations out, were the number normal.
    private const double OutermostBend = 2.7;

    private static readonly double[] CoarseShares = [0.01, 0.16, 0.5, 0.84, 0.99];

    private readonly StudyRows _rows;
    private readonly List<FeatureBlock> _blocks = [];

    private FeatureBasis(StudyRows rows) => _rows = rows;

    public IReadOnlyList<FeatureBlock> Blocks => _blocks;

    public int Size { get; private set; } = 1;

    private int MostInRow => 1 + (4 * _blocks.Count);

    /// <summary>One block for each predictor, in their order.</summary>
    public static FeatureBasis Plain(StudyRows rows, Quantiles?[] quantiles, int mostLevels = MostLevels)
    {
        var basis = new FeatureBasis(rows);
        for (int place = 0; place < quantiles.Length; place++)
        {
            int most = place < rows.Columns.Causes.Length ? MostCauseLevels : mostLevels;
            basis.Add(quantiles[place] is { } number ? FeatureCoding.Line(rows, place, number) : FeatureCoding.Levels(rows, place, most), null, isPlain: true);
        }

        return basis;
    }

    /// <summary>With curves, and with causes that act differently at different given values.</summary>
    public static FeatureBasis Rich(StudyRows rows, Quantiles?[] quantiles, double[] response)
    {
        FeatureBasis basis = Plain(rows, quantiles);
        int causes = rows.Columns.Causes.Length;
        var coarse = new FeatureCoding[quantiles.Length];
        for (int place = 0; place < quantiles.Length; place++)
        {
            if (quantiles[place] is { } number)
            {
                basis.Add(FeatureCoding.BrokenLine(rows, place, number, FineShares(rows.FitTotal, place < causes)), null, isPlain: false);
            }

            coarse[place] = quantiles[place] is { } same
                ? FeatureCoding.BrokenLine(rows, place, same, CoarseShares)
                : FeatureCoding.Levels(rows, place, MostLevelsInProduct);
        }

        FeatureCoding[] given = [.. coarse[causes..].OrderByDescending(coding => basis.Explained(coding, response))];
        FeatureCoding[] partners = [.. coarse[..causes], .. given.Take(rows.Columns.HasLags ? MostPartnersInSeries : MostPartnersOfCause)];
        bool multipliesGiven = !rows.Columns.HasLags && Array.Exists(quantiles, number => number is not null);
        int multiplied = causes + (multipliesGiven ? MostPartnersOfEachOther : 0);
        int limit = basis.Size + MostProductFeatures;
        for (int one = 0; one < Math.Min(multiplied, partners.Length); one++)
        {
            foreach (FeatureCoding other in partners.Take(one < causes ? partners.Length : multiplied).Skip(one + 1))
            {
                if (basis.Size + (partners[one].Size * other.Size) <= limit)
                {
                    basis.Add(partners[one], other, isPlain: false);
                }
            }
        }

        return basis;
    }

    /// <summary>Null for each predictor that is a category.</summary>
    public static Quantiles?[] QuantilesOf(StudyRows rows, ValueRows sample) =>
        [.. rows.Predictors.Select((column, place) => column.IsNumber ? new Quantiles(sample.Values[place + 1], sample.Weights) : null)];

    /// <summary>The weighted sums of products of all pairs of features.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Products(double[] weights, RunContext context)
    {
        const int RowsPerCheck = 1 << 14;
        double[][] products = [.. Enumerable.Range(0, Size).Select(_ => new double[Size])];
        Span<int> features = stackalloc int[MostInRow];
        Span<double> values = stackalloc double[MostInRow];
        for (int row = 0; row < weights.Length; row++)
        {
            if (row % RowsPerCheck == 0)
            {
                context.ThrowIfCancelled();
            }

            int count = weights[row] == 0 ? 0 : Write(row, features, values);
            for (int a = 0; a < count; a++)
            {
                double[] line = products[features[a]];
                double weighted = weights[row] * values[a];
                for (int b = 0; b <= a; b++)
                {
                    line[features[b]] += weighted * values[b];
                }
            }
        }

        for (int a = 0; a < Size; a++)
        {
            for (int b = 0; b < a; b++)
            {
                products[b][a] = products[a][b];
            }
        }

        return products;
    }

    /// <summary>The weighted sum of each feature over the rows, with the causes as they are or as they are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sums(double[] weights, double[]? setting = null)
    {
        // The spare places take the second features of the last pairs, which are 0.
        var sums = new double[Size + MostCauseLevels];
        sums[0] = weights.Sum();
        foreach (FeatureBlock block in _blocks)
        {
            FeaturePair? setOne = block.One.SetBy(setting);
            FeaturePair? setOther = block.Other is null ? new(0, 1, 0) : block.Other.SetBy(setting);
            FeaturePair[] ones = block.One.InRows;
            FeaturePair[] others = (block.Other ?? block.One).InRows;
            int stride = block.Other?.Size ?? 1;
            for (int row = 0; row < weights.Length; row++)
            {
                FeaturePair one = setOne ?? ones[row];
                FeaturePair other = setOther ?? others[row];
                int first = block.Start + (one.Index * stride) + other.Index;
                sums[first] += weights[row] * one.First * other.First;
                sums[first + 1] += weights[row] * one.First * other.Second;
                sums[first + stride] += weights[row] * one.Second * other.First;
                sums[first + stride + 1] += weights[row] * one.Second * other.Second;
            }
        }

        return sums[..Size];
    }

    /// <summary>Each row's features, summed with these slopes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] InRows(double[] slopes)
    {
        double[] padded = [.. slopes, .. new double[MostCauseLevels]];
        var sums = new double[_rows.Count];
        Array.Fill(sums, slopes[0]);
        foreach (FeatureBlock block in _blocks)
        {
            FeaturePair[] ones = block.One.InRows;
            FeaturePair[]? others = block.Other?.InRows;
            int stride = block.Other?.Size ?? 1;
            for (int row = 0; row < sums.Length; row++)
            {
                FeaturePair one = ones[row];
                FeaturePair other = others is null ? new(0, 1, 0) : others[row];
                int first = block.Start + (one.Index * stride) + other.Index;
                sums[row] += (one.First * ((other.First * padded[first]) + (other.Second * padded[first + 1])))
                    + (one.Second * ((other.First * padded[first + stride]) + (other.Second * padded[first + stride + 1])));
            }
        }

        return sums;
    }

    // More rows can tell more bends apart, and need them, since a bias then shows. They are spread as a normal number is.
    private static IEnumerable<double> FineShares(double rows, bool isCause)
    {
        const double LogisticLikeNormal = 1.9;
        int steps = (int)Math.Clamp((isCause ? 2.6 : 1.8) * Math.Pow(rows, 0.2), 4, 30);
        return Enumerable.Range(0, steps + 1).Select(step => 1 / (1 + Math.Exp(LogisticLikeNormal * OutermostBend * (1 - (2.0 * step / steps)))));
    }

    private void Add(FeatureCoding one, FeatureCoding? other, bool isPlain)
    {
        _blocks.Add(new(Size, one, other, isPlain));
        Size += _blocks[^1].Size;
    }

    // Roughly the sum of squares that the predictor explains by itself.
    private double Explained(FeatureCoding coding, double[] response)
    {
        var rows = new double[coding.Size];
        var sums = new double[coding.Size];
        for (int row = 0; row < response.Length; row++)
        {
            rows[coding.InRows[row].Index] += _rows.FitWeights[row];
            sums[coding.InRows[row].Index] += _rows.FitWeights[row] * response[row];
        }

        return sums.Zip(rows, (sum, count) => count > 0 ? sum * sum / count : 0).Sum();
    }

    // The row's features that are not 0, in rising order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Write(int row, Span<int> features, Span<double> values)
    {
        features[0] = 0;
        values[0] = 1;
        int count = 1;
        foreach (FeatureBlock block in _blocks)
        {
            FeaturePair one = block.One.InRows[row];
            FeaturePair other = block.Other is null ? new(0, 1, 0) : block.Other.InRows[row];
            int stride = block.Other?.Size ?? 1;
            for (int corner = 0; corner < 4; corner++)
            {
                int down = corner / 2;
                int across = corner % 2;
                features[count] = block.Start + ((one.Index + down) * stride) + other.Index + across;
                values[count] = (double)(down == 0 ? one.First : one.Second) * (across == 0 ? other.First : other.Second);
                count += values[count] != 0 ? 1 : 0;
            }
        }

        return count;
    }
}
