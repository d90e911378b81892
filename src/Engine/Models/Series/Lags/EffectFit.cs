using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>Least squares for one variable of a series on any of a pool of terms, from one pass over the rows. Threads may share it.</summary>
internal sealed class EffectFit
{
    // The variance of a feature, in the units of the covariances.
    private const double Unit = SteadyVariable.Spread * SteadyVariable.Spread / (CodedVariable.Spread * CodedVariable.Spread);

    [ThreadStatic]
    private static Factor? _factor;

    private readonly Dictionary<LagTerm, int> _firstFeature = [];
    private readonly List<(float[] Values, int Lag)> _features;
    private readonly Covariances _covariances;

    public EffectFit(EffectRows rows, IEnumerable<LagTerm> pool, RunContext context)
    {
        Rows = rows;
        Pool = [.. pool.Distinct().Order()];
        _features = [.. rows.Variable.Plain.Select(values => (values, 0))];
        foreach (LagTerm term in Pool)
        {
            _firstFeature[term] = _features.Count;
            _features.AddRange(rows.FeaturesOf(term).Select(values => (values, term.Lag)));
        }

        _covariances = Covariances.Of(_features.Count, Write, rows.Places, null, context with { Threads = 1 });
    }

    public EffectRows Rows { get; }

    public LagTerm[] Pool { get; }

    private int Own => Rows.Variable.PlainCount;

    public bool Has(LagTerm term) => _firstFeature.ContainsKey(term);

    /// <summary>Minus the log-likelihood of the effect given the terms, in nats, up to a constant. Calls that share their first terms are quicker.</summary>
    public double Misfit(ReadOnlySpan<FittedTerm> terms) => Rows.Spare * Factored(terms, out _).LogDeterminantOfLast(Own) / 2;

    /// <summary>What a further term gains, in nats.</summary>
    public double Gain(ReadOnlySpan<FittedTerm> given, FittedTerm term) => Gain(given, [term]);

    /// <summary>What further terms gain together.</summary>
    public double Gain(ReadOnlySpan<FittedTerm> given, ReadOnlySpan<FittedTerm> terms)
    {
        // A fit with few rows to spare gains more by chance.
        double spare = Math.Max(0, 1 - ((Own + WidthOf(given) + WidthOf(terms) + 1) / Rows.Spare));
        return spare * (Misfit(given) - Misfit([.. given, .. terms]));
    }

    /// <summary>The width at which the term gains most beyond its price, and that surplus.</summary>
    public (FittedTerm Term, double Surplus) Best(ReadOnlySpan<FittedTerm> given, LagTerm term, double dispersion = 1)
    {
        (FittedTerm Term, double Surplus) best = (default, double.NegativeInfinity);
        foreach (int width in Rows.WidthsOf(term))
        {
            var fitted = new FittedTerm(term, width, dispersion);
            double surplus = Gain(given, fitted) - Rows.PriceOf(fitted);
            best = surplus > best.Surplus ? (fitted, surplus) : best;
        }

        return best;
    }

    /// <summary>The share of the effect's variance that the terms leave.</summary>
    public double ShareLeft(ReadOnlySpan<FittedTerm> terms) => Math.Exp(Factored(terms, out _).LogDeterminantOfLast(Own) / Own) / Unit;

    /// <summary>For each plain feature of the effect, what the terms leave of it in each row.</summary>
    public double[][] Residuals(ReadOnlySpan<FittedTerm> terms)
    {
        Factor factor = Factored(terms, out int[] features);
        int given = features.Length - Own;
        int margin = Rows.Series.Layout.Margin;
        var residuals = new double[Own][];
        for (int own = 0; own < Own; own++)
        {
            double[] slopes = factor.Slopes(given + own, given);
            float[] left = [.. _features[own].Values];
            for (int index = 0; index < given; index++)
            {
                (float[] values, int lag) = _features[features[index]];
                Vectors.AddScaled(left.AsSpan(margin), values.AsSpan(margin - lag), (float)-slopes[index]);
            }

            residuals[own] = new double[Rows.Places.Length];
            EffectRows.Gather(left, 0, Rows.Places, residuals[own]);
            Vectors.Centre(residuals[own]);
        }

        return residuals;
    }

    private static int WidthOf(ReadOnlySpan<FittedTerm> terms)
    {
        int width = 0;
        foreach (FittedTerm term in terms)
        {
            width += term.Width;
        }

        return width;
    }

    private void Write(ReadOnlySpan<int> places, FeatureBlock block)
    {
        for (int feature = 0; feature < _features.Count; feature++)
        {
            EffectRows.Gather(_features[feature].Values, _features[feature].Lag, places, block[feature]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Factor Factored(ReadOnlySpan<FittedTerm> terms, out int[] features)
    {
        features = new int[WidthOf(terms) + Own];
        int count = 0;
        foreach (FittedTerm term in terms)
        {
            int first = _firstFeature[term.Term];
            for (int feature = 0; feature < term.Width; feature++)
            {
                features[count++] = first + feature;
            }
        }

        for (int own = 0; own < Own; own++)
        {
            features[count++] = own;
        }

        _factor ??= new();
        return _factor.Set(_covariances, features);
    }
}
