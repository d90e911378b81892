using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A number's mean, or the log-odds of a category's levels, as a sum of terms in the causes' own units.</summary>
internal sealed class TermModel : LocalModel
{
    // A fit takes time for each row and pair of terms, so one with many causes or levels is made on a smaller sample.
    private const int RowBudget = 400_000;
    private const int FewestRows = 10_000;

    // A category's terms are chosen for its commonest levels.
    private const int MostResponses = 8;

    private readonly bool _isNumber;
    private readonly ScaledTerm[] _terms;

    // For the mean, or for each level: an intercept and then a slope for each term.
    private readonly double[][] _slopes;

    /// <param name="rows">The explained variable, and then the causes.</param>
    /// <param name="levels">How many the explained variable has. Null for a number.</param>
    /// <param name="isNumber">For each cause.</param>
    public TermModel(int variable, int[] causes, ValueRows rows, int? levels, bool[] isNumber)
        : base(variable, causes)
    {
        _isNumber = levels is null;
        TermColumn[] responses = levels is null ? [NumberResponse(rows)] : LevelResponses(rows, levels.Value);
        StepwiseFit fit = new TermSearch(rows, isNumber).Run(Array.ConvertAll(responses, response => response.Values));
        _terms = Array.ConvertAll(fit.Chosen, term => term.Scaled);
        Noise = responses is [{ Scaled.Scale: > 0 } only] ? Math.Sqrt(fit.Unexplained(0)) / only.Scaled.Scale : 0;
        OwnShares = [.. causes.Select((_, place) => fit.OwnShare(place))];
        _slopes = levels is null ? [InOwnUnits(fit.Slopes(0), responses[0].Scaled, rows)] : LogisticFit.Of(rows, levels.Value, fit.Chosen);
    }

    /// <summary>For a number or two levels, the standard deviation of what a least-squares fit of the terms leaves.</summary>
    public double Noise { get; }

    /// <summary>For each cause, the share of its variance that the others leave.</summary>
    public double[] OwnShares { get; }

    // Those of the mean, or of the second of two levels against the first.
    private double[] SlopesOfOneOutput => _isNumber ? _slopes[0] : [.. _slopes[1].Zip(_slopes[0], (second, first) => second - first)];

    public static TermModel Of(CategoricalData data, ModelKind models, int variable, int[] causes)
    {
        int? levels = models.IsNumber(variable) ? null : data.SortedColumns[variable].Levels.Count;
        int most = Math.Max(FewestRows, RowBudget / Math.Max(1, (levels ?? 1) * (causes.Length + 1)));
        return new(variable, causes, ValueRows.Of(data, models, [variable, .. causes], most), levels, Array.ConvertAll(causes, models.IsNumber));
    }

    /// <summary>
    /// For each value, the mean prediction over the rows with one cause set to it. The explained variable must be a number,
    /// or have two levels, of which the second one's chance is given.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] MeanAlong(int place, double[] values, ValueRows rows)
    {
        // Each term is a part that follows the cause times a part that follows the row, so neither is worked out twice.
        double[] slopes = SlopesOfOneOutput;
        var fixedSums = new double[rows.Count];
        List<(ModelTerm Own, double[] Factors)> moving = [];
        for (int index = 0; index < _terms.Length; index++)
        {
            (ModelTerm? own, ModelTerm? rest) = _terms[index].Term.Split(place);
            double slope = slopes[index + 1] * _terms[index].Scale;
            double[] factors = rest?.InRows(rows.Values.AsSpan(1)) ?? Array.ConvertAll(fixedSums, _ => 1.0);
            for (int row = 0; row < factors.Length; row++)
            {
                factors[row] *= slope;
                fixedSums[row] += (own is null ? factors[row] : 0) - (slope * _terms[index].Mean);
            }

            if (own is not null)
            {
                moving.Add((own, factors));
            }
        }

        var causes = new double[Causes.Length];
        var sums = new double[rows.Count];
        var means = new double[values.Length];
        for (int point = 0; point < values.Length; point++)
        {
            causes[place] = values[point];
            fixedSums.CopyTo(sums, 0);
            foreach ((ModelTerm own, double[] factors) in moving)
            {
                VectorMath.AddScaled(sums, factors, own.Of(causes));
            }

            for (int row = 0; row < sums.Length && !_isNumber; row++)
            {
                sums[row] = 1 / (1 + LogisticFit.Odds(-slopes[0] - sums[row]));
            }

            means[point] = (_isNumber ? slopes[0] : 0) + (VectorMath.Dot(sums, rows.Weights) / rows.Total);
        }

        return means;
    }

    /// <summary>Each row's mean or, of two levels, the second one's chance, given a column for each cause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] InRows(double[][] columns)
    {
        double[] slopes = SlopesOfOneOutput;
        var sums = new double[columns[0].Length];
        double intercept = slopes[0];
        for (int index = 0; index < _terms.Length; index++)
        {
            double slope = slopes[index + 1] * _terms[index].Scale;
            VectorMath.AddScaled(sums, _terms[index].Term.InRows(columns), slope);
            intercept -= slope * _terms[index].Mean;
        }

        for (int row = 0; row < sums.Length; row++)
        {
            sums[row] = _isNumber ? intercept + sums[row] : 1 / (1 + LogisticFit.Odds(-intercept - sums[row]));
        }

        return sums;
    }

    public override double[] Predict(ReadOnlySpan<double> values)
    {
        double[] sums = Array.ConvertAll(_slopes, slopes => slopes[0]);
        for (int term = 0; term < _terms.Length; term++)
        {
            double value = _terms[term].Of(values);
            for (int output = 0; output < sums.Length; output++)
            {
                sums[output] += _slopes[output][term + 1] * value;
            }
        }

        if (_isNumber || sums.Length == 0)
        {
            return sums;
        }

        double largest = sums.Max();
        double[] odds = Array.ConvertAll(sums, sum => LogisticFit.Odds(sum - largest));
        double total = odds.Sum();
        return Array.ConvertAll(odds, one => one / total);
    }

    public override Jump? JumpAlong(int place) => _terms.Select(term => term.Term).OfType<ModelTerm.Step>().FirstOrDefault(step => step.Place == place)?.Jump;

    private static TermColumn NumberResponse(ValueRows rows)
    {
        (double low, double high) = rows.QuantilesOf(0).Fences();
        return TermColumn.Of(new ModelTerm.Ramp(0, 0, low, high), rows, firstPlace: 0);
    }

    private static TermColumn[] LevelResponses(ValueRows rows, int levels) =>
    [
        .. rows.LevelsFromCommonest(0)
            .Take(levels == 2 ? 1 : MostResponses)
            .Select(level => TermColumn.Of(new ModelTerm.Level(0, level), rows, firstPlace: 0)),
    ];

    private static double[] InOwnUnits(double[] slopes, ScaledTerm response, ValueRows rows) => response.Scale > 0
        ? [response.Mean, .. slopes.Select(slope => slope / response.Scale)]
        : [rows.Mean(rows.Values[0]), .. new double[slopes.Length]];
}
