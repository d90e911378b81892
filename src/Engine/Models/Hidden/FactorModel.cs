using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Numbers, and any categories among them, with a hidden factor. Variables are their features, as in <see cref="NumberScore"/>,
/// and a set costs what BIC charges for a normal distribution of those. So the rows are read once.
/// </summary>
internal sealed class FactorModel : HiddenModel
{
    /// <summary>The steps that find a leading eigenvector well enough.</summary>
    public const int PowerSteps = 20;

    /// <summary>Curved effects of one cause look like several straight factors, and so does a cause of several classes.</summary>
    public const int MostDimensions = 3;

    private readonly FeatureTable _table;
    private readonly int[][] _featuresOf;
    private readonly double _rows;

    /// <param name="worth">How much one row counts.</param>
    public FactorModel(CategoricalData data, bool[] isOrdered, double worth, RunContext context)
        : base(isOrdered.Length)
    {
        Context = context;
        _table = new(data, isOrdered, context);
        _rows = data.RowCount * worth;
        List<int> chosen = [];
        _featuresOf = new int[isOrdered.Length][];
        for (int variable = 0; variable < isOrdered.Length; variable++)
        {
            _featuresOf[variable] = [.. Enumerable.Range(chosen.Count, _table.Chosen[variable].Length)];
            chosen.AddRange(_table.Chosen[variable].Select(feature => _table.FirstFeature(variable) + feature));
        }

        Covariances = [.. chosen.Select(one => chosen.Select(other => _table.Covariances[one, other] + (one == other ? Factor.Ridge : 0)).ToArray())];
    }

    public RunContext Context { get; }

    /// <summary>Of the features. A factor's dimensions are numbered after these.</summary>
    public double[][] Covariances { get; }

    public double CostOfParameter => Math.Log(Math.Max(_rows, 2)) / 2;

    /// <summary>The members' first principal components.</summary>
    public override HiddenFit Start(int[] members)
    {
        int[] features = FeaturesOf(members);
        return Start(features, Math.Clamp(1 + ((features.Length - members.Length) / 3), 1, MostDimensions));
    }

    public FactorFit Start(int[] features, int size)
    {
        var components = new double[size][];
        for (int dimension = 0; dimension < size; dimension++)
        {
            components[dimension] = Component(features, components.AsSpan(0, dimension));
        }

        double[][] doubt = [.. Enumerable.Range(0, size).Select(one => Enumerable.Range(0, size).Select(other => one == other ? 0.5 : 0).ToArray())];
        return new(this, features, components, doubt);
    }

    public int[] FeaturesOf(int[] columns)
    {
        List<int> features = [];
        foreach (int column in columns)
        {
            features.AddRange(_featuresOf[column]);
        }

        return [.. features];
    }

    /// <summary>Half the rows times the logarithm of the matrix's determinant. The matrix is spoiled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Misfit(double[][] matrix)
    {
        double logDeterminant = 0;
        for (int pivot = 0; pivot < matrix.Length; pivot++)
        {
            double variance = Math.Max(matrix[pivot][pivot], 1e-12);
            logDeterminant += Math.Log(variance);
            for (int line = pivot + 1; line < matrix.Length; line++)
            {
                VectorMath.AddScaled(matrix[line].AsSpan(pivot + 1), matrix[pivot].AsSpan(pivot + 1), -matrix[line][pivot] / variance);
            }
        }

        return _rows * logDeterminant / 2;
    }

    /// <summary>The cost of features with these covariances. The matrix is spoiled.</summary>
    public double CostOf(double[][] covariances) => Misfit(covariances) + (CostOfParameter * covariances.Length * (covariances.Length + 1) / 2);

    /// <summary>The weighted sum of the features in each stored row. A blank adds nothing.</summary>
    public float[] Sums(double[] weights)
    {
        var sums = new float[_table.AllRows.Length];
        for (int variable = 0; variable < Hidden; variable++)
        {
            Context.ThrowIfCancelled();
            var slopes = new double[_table.Variables[variable].FeatureCount];
            foreach ((int own, int feature) in _table.Chosen[variable].Zip(_featuresOf[variable]))
            {
                slopes[own] = weights[feature] / CodedVariable.Spread;
            }

            _table.Variables[variable].AddWeighted(slopes, _table.AllRows, sums);
        }

        return sums;
    }

    protected override double Measure(int[] set)
    {
        int[] features = FeaturesOf(set);
        return CostOf(Array.ConvertAll(features, one => Array.ConvertAll(features, other => Covariances[one][other])));
    }

    // By power iteration, from an uneven start that no component is likely to be at right angles to.
    private double[] Component(int[] features, ReadOnlySpan<double[]> earlier)
    {
        var weights = new double[Covariances.Length];
        var random = new SeededRandom(earlier.Length);
        Array.ForEach(features, feature => weights[feature] = 0.5 + random.NextDouble());
        for (int step = 0; step < PowerSteps; step++)
        {
            var next = new double[weights.Length];
            foreach (int feature in features)
            {
                next[feature] = VectorMath.Dot(Covariances[feature], weights);
            }

            foreach (double[] other in earlier)
            {
                VectorMath.AddScaled(next, other, -VectorMath.Dot(next, other));
            }

            VectorMath.ShiftAndScale(next, 0, 1 / Math.Sqrt(VectorMath.Dot(next, next) + double.Epsilon));
            weights = next;
        }

        return weights;
    }
}
