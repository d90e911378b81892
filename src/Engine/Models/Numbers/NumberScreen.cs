using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// What each variable says of one variable beyond its parents, from the covariances and all at once. It is meant for shortlists:
/// a variable's features are weighed one by one, as if they were unrelated to each other.
/// </summary>
/// <param name="features">For each variable, the features by which it is scored.</param>
internal sealed class NumberScreen(Covariances covariances, int[][] features, double dispersion)
{
    // What a parameter costs here, in nats: its gain by chance, and as much again.
    private const double ParameterCost = 1;

    private readonly int[] _all = [.. features.SelectMany(own => own)];
    private readonly double[] _variances = [.. features.SelectMany(own => own).Select(feature => covariances[feature, feature])];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Gains(int node, int[] parents)
    {
        List<double[]> loadings = [];
        double[] left = [.. _variances];
        Array.ForEach(parents, parent => TakeOut(parent, loadings, left));
        double[] before = [.. left];
        TakeOut(node, loadings, left);
        var gains = new float[features.Length];
        int place = 0;
        for (int other = 0; other < gains.Length; other++)
        {
            double shrinking = 1;
            for (int end = place + features[other].Length; place < end; place++)
            {
                shrinking *= (Math.Max(0, before[place]) + Factor.Ridge) / (Math.Max(0, left[place]) + Factor.Ridge);
            }

            int parameters = features[node].Length * features[other].Length;
            gains[other] = (float)((covariances.Rows * Math.Log(shrinking) / (2 * dispersion)) - (ParameterCost * parameters));
        }

        return gains;
    }

    // Steps of Cholesky's method: each adds what all features share with one more, and takes that from the variances that are left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeOut(int variable, List<double[]> loadings, double[] left)
    {
        foreach (int feature in features[variable])
        {
            int own = Array.BinarySearch(_all, feature);
            var loading = new double[_all.Length];
            for (int place = 0; place < loading.Length; place++)
            {
                loading[place] = covariances[feature, _all[place]];
            }

            loadings.ForEach(earlier => VectorMath.AddScaled(loading, earlier, -earlier[own]));
            double scale = 1 / Math.Sqrt(Math.Max(0, left[own]) + Factor.Ridge);
            for (int place = 0; place < loading.Length; place++)
            {
                loading[place] *= scale;
                left[place] -= loading[place] * loading[place];
            }

            loadings.Add(loading);
        }
    }
}
