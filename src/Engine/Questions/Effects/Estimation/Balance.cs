using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>
/// Weighs the rows so that they look like the whole table with the causes set. What weights cannot match, as where a level never occurs
/// with some given values, is left to the model, and its likely error is counted. They are the weights of a ridge regression on
/// <see cref="FeatureBasis"/>, in which each block's prior spread is learned from the rows. Variances are shares of the response's.
/// </summary>
internal sealed class Balance
{
    private const double VarianceOfPlain = 25;

    // What a bend or a product is taken to add before the rows are seen, and how many fitted features that belief is worth.
    private const double VarianceOfBend = 0.02;
    private const double VarianceOfProduct = 0.02;
    private const double FeaturesOfBelief = 1;

    // What one combination of levels may have of its own, beyond all features.
    private const double VarianceOfCell = 0.05;

    private const int Rounds = 4;

    // A feature's penalty is at least this share of its sum of squares, which keeps rounding errors small.
    private const double LeastPenalty = 1e-9;

    private readonly StudyRows _rows;
    private readonly FeatureBasis _basis;
    private readonly Strata? _strata;
    private readonly double _noise;

    // The rows of a cell share what it has of its own, so each says less of the features than a lone row does.
    private readonly double[] _say;
    private readonly double[] _penalties;
    private readonly SweptMatrix _inverse;

    /// <param name="response">With mean 0 and variance 1.</param>
    /// <param name="noise">The variance of the response that no predictor explains.</param>
    public Balance(StudyRows rows, Quantiles?[] quantiles, double[] response, double noise, RunContext context)
    {
        _rows = rows;
        _noise = noise;
        _basis = FeatureBasis.Rich(rows, quantiles, response);
        _strata = Strata.Of(rows);
        _say = new double[rows.Count];
        var weights = new double[rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            _say[row] = _strata is null ? 1 : noise / (noise + (VarianceOfCell * _strata.FittedRowsOfCell[_strata.CellOf[row]]));
            weights[row] = _say[row] * rows.FitWeights[row];
        }

        double[][] products = _basis.Products(weights, context);
        VectorMath.Multiply(weights, response, weights);
        double[] withResponse = _basis.Sums(weights);
        double[] variances = [.. _basis.Blocks.Select(FirstVariance)];
        _penalties = new double[_basis.Size];
        _inverse = Inverted(products, variances);
        for (int round = 1; round < Rounds && _basis.Blocks.Any(block => !block.IsPlain); round++)
        {
            context.ThrowIfCancelled();
            double[] slopes = Solve(withResponse);
            _inverse = Inverted(products, [.. _basis.Blocks.Select(block => block.IsPlain ? VarianceOfPlain : LearnedVariance(block, slopes))]);
        }
    }

    /// <summary>The weight of one row of each kind, and the variance of what the weights leave unmatched.</summary>
    /// <param name="shares">What each merged row counts for in the mean that is wanted.</param>
    public (double[] Weights, double Unmatched) For(double[] setting, double[] shares)
    {
        double[] wanted = _basis.Sums(shares, setting);
        var ownWeights = new double[_rows.Count];
        if (_strata is not null)
        {
            // A cell with the causes as set speaks for its stratum, as far as it has the rows. The features do the rest.
            for (int row = 0; row < ownWeights.Length; row++)
            {
                ownWeights[row] = _rows.Has(row, setting) ? ShareOfStratum(row) * (1 - _say[row]) / _strata.FittedRowsOfCell[_strata.CellOf[row]] : 0;
            }

            VectorMath.AddScaled(wanted, _basis.Sums([.. ownWeights.Zip(_rows.FitWeights, (own, rows) => own * rows)]), -1);
        }

        double[] slopes = Solve(wanted);
        double[] weights = _basis.InRows(slopes);
        for (int row = 0; row < weights.Length; row++)
        {
            weights[row] = _rows.FitWeights[row] > 0 ? (_say[row] * weights[row]) + ownWeights[row] : 0;
        }

        double unmatched = _noise * slopes.Zip(_penalties, (slope, penalty) => slope * slope * penalty).Sum();
        return (weights, unmatched + (_strata is null ? 0 : VarianceOfCell * UnmatchedCells(_strata, setting, weights)));
    }

    private static double FirstVariance(FeatureBlock block) => block.IsPlain ? VarianceOfPlain : block.Other is null ? VarianceOfBend : VarianceOfProduct;

    private double ShareOfStratum(int row) => _strata!.RowsOfStratum[_strata.StratumOf[row]] / _rows.Total;

    // The sum of squares by which the cells' weights miss the shares that they should have.
    private double UnmatchedCells(Strata strata, double[] setting, double[] weights)
    {
        var missed = new double[strata.FittedRowsOfCell.Length];
        double[] ofEmptyCells = Array.ConvertAll(strata.RowsOfStratum, rows => rows / _rows.Total);
        for (int row = 0; row < weights.Length; row++)
        {
            missed[strata.CellOf[row]] -= weights[row] * _rows.FitWeights[row];
            if (_rows.Has(row, setting))
            {
                missed[strata.CellOf[row]] += ofEmptyCells[strata.StratumOf[row]];
                ofEmptyCells[strata.StratumOf[row]] = 0;
            }
        }

        return VectorMath.Dot(missed, missed) + VectorMath.Dot(ofEmptyCells, ofEmptyCells);
    }

    // MacKay's update: the slopes' sum of squares, over the number of them that the rows decide.
    private double LearnedVariance(FeatureBlock block, double[] slopes)
    {
        double squares = 0;
        double decided = 0;
        for (int feature = block.Start; feature < block.Start + block.Size; feature++)
        {
            squares += slopes[feature] * slopes[feature];
            decided += Math.Max(0, 1 + (_penalties[feature] * _inverse[feature, feature]));
        }

        return (squares + (FeaturesOfBelief * FirstVariance(block))) / (decided + FeaturesOfBelief);
    }

    private SweptMatrix Inverted(double[][] products, double[] variances)
    {
        _penalties[0] = LeastPenalty * products[0][0];
        foreach ((FeatureBlock block, double variance) in _basis.Blocks.Zip(variances))
        {
            for (int feature = block.Start; feature < block.Start + block.Size; feature++)
            {
                _penalties[feature] = Math.Max(_noise / variance, LeastPenalty * products[feature][feature]);
            }
        }

        return SweptMatrix.Inverted(products, _penalties);
    }

    private double[] Solve(double[] sums) => _inverse.Solve(sums);
}
