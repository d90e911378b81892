using CausalDiscovery.Models;

namespace CausalDiscovery;

/// <summary>What the effect would be at each of a cause's values, on average over the rows' values of the other causes.</summary>
/// <param name="Rows">How many of the rows that it rests on lie nearest to each point.</param>
/// <param name="Noise">The standard deviation of what the causes leave unexplained.</param>
/// <param name="OwnShare">The share of the cause's variance that the other causes leave, by which the rows count for less.</param>
/// <param name="JumpAt">The position of the point just below a threshold, if there is one. The next point is just above it.</param>
internal sealed record TrendCurve(TrendPoint[] Points, double[] Rows, double Noise, double OwnShare = 1, int? JumpAt = null)
{
    /// <summary>With fewer rows that have all its variables, an edge has no trend.</summary>
    public const int FewestRows = 10;

    /// <summary>Only a category's commonest levels get a point.</summary>
    public const int MostLevels = 24;

    /// <summary>The sum over the rows of the product of two curves' distances from their means.</summary>
    public double SumOfProducts(Func<TrendPoint, double> one, Func<TrendPoint, double> other)
    {
        double[] ofOne = Array.ConvertAll(Points, one.Invoke);
        double[] ofOther = Array.ConvertAll(Points, other.Invoke);
        double meanOfOne = VectorMath.Dot(ofOne, Rows) / Rows.Sum();
        double meanOfOther = VectorMath.Dot(ofOther, Rows) / Rows.Sum();
        double sum = 0;
        for (int index = 0; index < Rows.Length; index++)
        {
            sum += Rows[index] * (ofOne[index] - meanOfOne) * (ofOther[index] - meanOfOther);
        }

        return sum;
    }

    /// <summary>Whether the curve's rise and fall comes to so many standard errors.</summary>
    public bool Passes(double errors, Func<TrendPoint, double> height)
    {
        // Each further level explains one row's variance by chance.
        double chance = Points[0].Value is null ? 1.5 * (Points.Length - 2) : 0;
        return OwnShare * SumOfProducts(height, height) > ((errors * errors) + chance) * Noise * Noise;
    }
}
