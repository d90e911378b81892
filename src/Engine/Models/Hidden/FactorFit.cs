using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Models;

/// <summary>What a row says of a hidden factor: a normal distribution, whose mean is a weighted sum of the row's features.</summary>
internal sealed class FactorFit : HiddenFit
{
    // EM stops once a step changes no weight by more than this share of the largest.
    private const double Settled = 1e-3;

    // A step is cheap and short beside one for classes.
    private const int StepsPerStep = 3;

    private readonly FactorModel _model;
    private readonly int[] _startFeatures;
    private readonly double[][] _weights;
    private readonly double[][] _doubt;

    // Each dimension's covariances with the features, and then with the dimensions.
    private readonly double[][] _covariances;

    /// <param name="startFeatures">Those from which a smaller factor starts.</param>
    /// <param name="weights">For each dimension, the weight of each feature.</param>
    /// <param name="doubt">The covariances of the dimensions within a row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FactorFit(FactorModel model, int[] startFeatures, double[][] weights, double[][] doubt)
        : base(model, weights.Length)
    {
        _model = model;
        _startFeatures = startFeatures;
        _weights = weights;
        _doubt = doubt;
        _covariances = new double[Size][];
        int features = model.Covariances.Length;
        for (int dimension = 0; dimension < Size; dimension++)
        {
            double[] own = _covariances[dimension] = new double[features + Size];
            for (int feature = 0; feature < features; feature++)
            {
                own[feature] = VectorMath.Dot(weights[dimension], model.Covariances[feature]);
            }

            for (int other = 0; other < Size; other++)
            {
                own[features + other] = VectorMath.Dot(weights[other], own) + doubt[dimension][other];
            }
        }
    }

    /// <summary>The factor's scale and rotation are arbitrary, so what was charged for them is given back too.</summary>
    public override double Uncertainty => _model.Misfit(Array.ConvertAll(_doubt, line => line.ToArray())) + (Size * Size * _model.CostOfParameter);

    public override HiddenFit Refit(Family[] families, int steps)
    {
        // The joint density is the product of each family's, over that of its parents.
        List<(int[] Features, int Sign)> terms = [];
        foreach ((int child, int[] parents) in families)
        {
            int[] given = Sorted.Without(parents, _model.Hidden);
            terms.Add((WithFactor(child == _model.Hidden ? given : Sorted.With(given, child)), 1));
            if (child != _model.Hidden)
            {
                terms.Add((WithFactor(given), -1));
            }
        }

        FactorFit fit = this;
        for (int step = 0; step < steps * StepsPerStep; step++)
        {
            _model.Context.ThrowIfCancelled();
            FactorFit last = fit;
            fit = last.Step(terms);
            if (fit.IsNear(last))
            {
                break;
            }
        }

        return fit;
    }

    public override HiddenFit? Smaller() => Size > 1 ? _model.Start(_startFeatures, Size - 1) : null;

    /// <summary>Each stored row's estimate of the factor, in the direction that says most of the members' first features.</summary>
    public float[] Estimates(int[] members)
    {
        int first = _model.Covariances.Length;
        double[][] loadings = [.. members.SelectMany(member => _model.FeaturesOf([member]).Take(1)).Select(feature => Array.ConvertAll(_covariances, own => own[feature]))];
        SweptMatrix inverse = SweptMatrix.Inverted(Array.ConvertAll(_covariances, own => own[first..]), new double[Size]);
        double[] direction = inverse.Solve(loadings.MaxBy(loading => VectorMath.Dot(loading, inverse.Solve(loading)))!);
        for (int step = 0; step < FactorModel.PowerSteps; step++)
        {
            var pull = new double[Size];
            Array.ForEach(loadings, loading => VectorMath.AddScaled(pull, loading, VectorMath.Dot(loading, direction) / loadings.Length));
            direction = inverse.Solve(pull);
            VectorMath.ShiftAndScale(direction, 0, 1 / Math.Sqrt(VectorMath.Dot(direction, pull) + double.Epsilon));
        }

        var weights = new double[first];
        for (int dimension = 0; dimension < Size; dimension++)
        {
            VectorMath.AddScaled(weights, _weights[dimension], direction[dimension]);
        }

        return _model.Sums(weights);
    }

    protected override double MeasureWithHidden(int[] columns) => _model.CostOf(CovariancesOf(WithFactor(columns)));

    private int[] WithFactor(int[] columns) => [.. _model.FeaturesOf(columns), .. Enumerable.Range(_model.Covariances.Length, Size)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] CovariancesOf(int[] features)
    {
        int first = _model.Covariances.Length;
        var matrix = new double[features.Length][];
        for (int i = 0; i < features.Length; i++)
        {
            matrix[i] = new double[features.Length];
            for (int j = 0; j <= i; j++)
            {
                double covariance = features[i] < first ? _model.Covariances[features[i]][features[j]] : _covariances[features[i] - first][features[j]];
                matrix[i][j] = covariance;
                matrix[j][i] = covariance;
            }
        }

        return matrix;
    }

    // The factor's lines of the joint precision matrix give its distribution in a row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FactorFit Step(List<(int[] Features, int Sign)> terms)
    {
        int first = _model.Covariances.Length;
        double[][] precision = Array.ConvertAll(_covariances, own => new double[own.Length]);
        foreach ((int[] features, int sign) in terms)
        {
            SweptMatrix minusInverse = SweptMatrix.Inverted(CovariancesOf(features), new double[features.Length]);
            for (int dimension = 0; dimension < Size; dimension++)
            {
                for (int place = 0; place < features.Length; place++)
                {
                    precision[dimension][features[place]] -= sign * minusInverse[features.Length - Size + dimension, place];
                }
            }
        }

        SweptMatrix minusDoubt = SweptMatrix.Inverted(Array.ConvertAll(precision, line => line[first..]), new double[Size]);
        var weights = new double[Size][];
        var doubt = new double[Size][];
        for (int dimension = 0; dimension < Size; dimension++)
        {
            weights[dimension] = new double[first];
            doubt[dimension] = new double[Size];
            for (int other = 0; other < Size; other++)
            {
                doubt[dimension][other] = -minusDoubt[dimension, other];
                VectorMath.AddScaled(weights[dimension], precision[other], minusDoubt[dimension, other]);
            }
        }

        return new(_model, _startFeatures, weights, doubt);
    }

    private bool IsNear(FactorFit other)
    {
        double largest = 0;
        double change = 0;
        foreach ((double[] own, double[] others) in _weights.Zip(other._weights))
        {
            for (int feature = 0; feature < own.Length; feature++)
            {
                largest = Math.Max(largest, Math.Abs(own[feature]));
                change = Math.Max(change, Math.Abs(own[feature] - others[feature]));
            }
        }

        return change <= Settled * largest;
    }
}
