using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// Shortlists the terms that might explain what a fit leaves of an effect. It takes one sum of products for each variable and lag,
/// and no fit, which is what makes long lags cheap.
/// </summary>
internal sealed class LagScan
{
    private const int MostVariables = 6;

    // A number is scanned with its first bend, and a category with its commonest levels.
    private const int MostFeaturesOfNumber = 2;
    private const int MostFeaturesOfCategory = 4;

    // The scan only guesses at a term's gain, so this share of its price is enough.
    private const double ShareOfPrice = 0.5;

    // The effect's last value may already hold most of a slow cause. What is left is taken to be at least this share.
    private const double LeastShareUnknown = 0.05;

    private readonly EffectRows _rows;
    private readonly int[] _causes;
    private readonly RunContext _context;

    // By lag, and by the number of features less one.
    private readonly double[][] _prices;

    // For each cause, feature and lag, the share of its variance that the effect's last value does not have.
    private readonly double[][][] _unknown;

    /// <param name="causes">The variables to scan, the effect itself among them.</param>
    public LagScan(EffectRows rows, int[] causes, RunContext context)
    {
        _rows = rows;
        _causes = causes;
        _context = context;
        _prices = [.. Enumerable.Range(0, rows.Series.MaxLag + 1).Select(PricesAt)];
        var last = new double[rows.Places.Length];
        EffectRows.Gather(rows.Variable.Features[0], 1, rows.Places, last);
        Vectors.Centre(last);
        _unknown = Correlations(last);
        foreach (double[] byLag in _unknown.SelectMany(features => features))
        {
            for (int lag = 0; lag < byLag.Length; lag++)
            {
                byLag[lag] = Math.Max(LeastShareUnknown, 1 - (byLag[lag] * byLag[lag]));
            }
        }

        double[] PricesAt(int lag) => [.. Enumerable.Range(1, MostFeaturesOfCategory).Select(width => rows.PriceAsCause(new(new(Variable: -1, lag), width)))];
    }

    /// <summary>The best lag of each of the most promising variables, with the lags beside it.</summary>
    /// <param name="isOpen">Whether a term may still be proposed.</param>
    public IEnumerable<LagTerm> Promising(double[][] residuals, int firstLag, Predicate<LagTerm> isOpen)
    {
        double[][][][] correlations = [.. residuals.Take(MostFeaturesOfCategory).Select(Correlations)];
        return Enumerable.Range(0, _causes.Length)
            .Select(cause => Best(cause, Array.ConvertAll(correlations, own => own[cause]), firstLag, isOpen))
            .Where(best => best.Promise > ShareOfPrice)
            .OrderByDescending(best => best.Promise)
            .Take(MostVariables)
            .SelectMany(best => Enumerable.Range(best.Term.Lag - 1, 3).Select(lag => best.Term with { Lag = lag }))
            .Where(term => term.Lag >= firstLag && term.Lag <= _rows.Series.MaxLag && isOpen(term));
    }

    // The promise of a term is its likely gain over its price.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (LagTerm Term, double Promise) Best(int cause, double[][][] correlations, int firstLag, Predicate<LagTerm> isOpen)
    {
        SteadyVariable variable = _rows.Series.Variables[_causes[cause]];
        (LagTerm Term, double Promise) best = default;
        for (int lag = firstLag; lag <= _rows.Series.MaxLag; lag++)
        {
            var term = new LagTerm(_causes[cause], lag);
            double ofLevels = 0;
            double ofChanges = 0;
            for (int feature = 0; feature < _unknown[cause].Length; feature++)
            {
                // A slow cause shows best by its level, and a second lag of it only by its changes.
                double memory = variable.Memories[feature];
                foreach (double[][] own in correlations)
                {
                    double change = own[feature][lag] - (memory * own[feature][lag + 1]);
                    ofLevels += own[feature][lag] * own[feature][lag] / _unknown[cause][feature][lag];
                    ofChanges += change * change / (1 - (memory * memory) + 1e-6);
                }

                if (feature + 1 >= Math.Min(variable.PlainCount, _unknown[cause].Length))
                {
                    double promise = _rows.Spare * Math.Max(ofLevels, ofChanges) / 2 / _prices[lag][feature];
                    best = promise > best.Promise && isOpen(term) ? (term, promise) : best;
                }
            }
        }

        return best;
    }

    // By cause, feature and lag.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][][] Correlations(double[] values)
    {
        StepLayout layout = _rows.Series.Layout;
        double scale = 1 / ((Math.Sqrt(VectorMath.Dot(values, values) * values.Length) * SteadyVariable.Spread) + 1e-9);
        var spread = new float[layout.RowAt.Length];
        for (int row = 0; row < values.Length; row++)
        {
            spread[_rows.Places[row]] += (float)(values[row] * scale);
        }

        var sums = new float[layout.Margin];
        return Array.ConvertAll(_causes, cause =>
        {
            _context.ThrowIfCancelled();
            SteadyVariable variable = _rows.Series.Variables[cause];
            return variable.Features.Take(Math.Clamp(variable.PlainCount, MostFeaturesOfNumber, MostFeaturesOfCategory)).Select(ByLag).ToArray();
        });

        double[] ByLag(float[] feature)
        {
            Vectors.LaggedProducts(spread, feature, layout.Margin, sums);
            return Array.ConvertAll(sums, sum => (double)sum);
        }
    }
}
