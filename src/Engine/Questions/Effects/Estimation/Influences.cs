using System.Runtime.CompilerServices;

namespace CausalDiscovery.Queries;

/// <summary>How an estimate varies over samples, from how far each row moves it. Rows that are alike move it together, so they are summed by block.</summary>
internal readonly struct Influences
{
    /// <param name="ofFitted">What one row of each kind adds by being fitted.</param>
    /// <param name="ofAny">What it adds by its given values, fitted or not.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Influences(StudyRows rows, double[] ofFitted, double[] ofAny)
    {
        double squares = 0;
        double cubes = 0;
        var ofKind = new double[rows.Count];
        for (int row = 0; row < ofKind.Length; row++)
        {
            double own = ofAny[row] + (rows.FitWeights[row] > 0 ? ofFitted[row] : 0);
            ofKind[row] = rows.Weights[row] * own;
            squares += ofKind[row] * own;
            cubes += ofKind[row] * own * own;
        }

        Variance = squares;
        Skew = squares > 0 ? cubes / squares / Math.Sqrt(squares) : 0;
        Freedom = double.PositiveInfinity;
        int blocks = rows.Blocks?.Distinct().Count() ?? 0;
        if (blocks > 1)
        {
            double[] ofBlock = Strata.Totals(rows.Blocks!, ofKind);
            double sum = ofBlock.Sum();
            Variance = (ofBlock.Sum(own => own * own) - (sum * sum / blocks)) * blocks / (blocks - 1);
            Variance = Math.Max(0, Variance);
            Freedom = blocks - 1;
        }
    }

    public double Variance { get; }

    public double Skew { get; }

    public double Freedom { get; }
}
