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

    public TermModel(CategoricalData data, ModelKind models, int variable, int[] causes)
        : base(variable, causes)
    {
        _isNumber = models.IsNumber(variable);
        int levels = _isNumber ? 1 : data.SortedColumns[variable].Levels.Count;
        ValueRows rows = ValueRows.Of(data, models, [variable, .. causes], Math.Max(FewestRows, RowBudget / Math.Max(1, levels * (causes.Length + 1))));
        TermColumn[] responses = _isNumber ? [NumberResponse(rows)] : LevelResponses(rows, levels);
        StepwiseFit fit = new TermSearch(rows, Array.ConvertAll(causes, models.IsNumber)).Run(Array.ConvertAll(responses, response => response.Values));
        _terms = Array.ConvertAll(fit.Chosen, term => term.Scaled);
        _slopes = _isNumber ? [InOwnUnits(fit.Slopes(0), responses[0].Scaled, rows)] : LogisticFit.Of(rows, levels, fit.Chosen);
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
        (double low, double high) = new Quantiles(rows.Values[0], rows.Weights).Fences();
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
