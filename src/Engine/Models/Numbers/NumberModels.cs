using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>Models of a table with numbers or ordered scales. What involves categories alone is left to their full tables.</summary>
internal sealed class NumberModels : ModelKind
{
    // A table's own part of a tie counts if it passes chance by this many standard deviations, and is this share of the additive part.
    private const double ClearDeviations = 4;
    private const double ClearShare = 0.5;

    private readonly CategoricalData _data;
    private readonly bool[] _isOrdered;
    private readonly TableModels _tables;

    // It takes a pass over the whole table, which fitting one variable does not need.
    private readonly Lazy<FeatureTable> _features;
    private readonly Lazy<NumberTest> _test;

    /// <param name="isOrdered">Which variables are numbers or ordered scales.</param>
    public NumberModels(CategoricalData data, bool[] isOrdered, RunContext context)
    {
        _data = data;
        _isOrdered = isOrdered;
        _tables = new(data, context);
        _features = new(() => new(data, isOrdered, context));
        _test = new(() => new(_features.Value));
    }

    public override int VariableCount => _isOrdered.Length;

    public override int Rows => _data.RowCount;

    public override bool HasBlanks => _tables.HasBlanks;

    public override bool IsNumber(int variable) => _isOrdered[variable];

    public override bool AreSeenTogether(int x, int y) => _tables.AreSeenTogether(x, y);

    public override Dependence Test(int x, int y, int[] given)
    {
        int[] categories = Array.FindAll(given, variable => !_isOrdered[variable]);
        bool areCategories = !_isOrdered[x] && !_isOrdered[y];
        if (areCategories && given.Length == categories.Length)
        {
            return _tables.Test(x, y, given);
        }

        NumberTest test = _test.Value;
        Dependence tie = test.Of(x, y, given);
        if (categories.Length == 0 || (_isOrdered[x] && _isOrdered[y]))
        {
            return tie;
        }

        // A category may act only together with others, which their table shows and no sum does.
        Dependence together = Interaction(test, x, y, categories);
        bool isOwn = together.Information > 0 && !Array.Exists(given, other => _isOrdered[other] && (Passes(other, x) || Passes(other, y)));
        return isOwn ? new(tie.Information + together.Information, tie.Chance + together.Chance, tie.Rows) : tie;

        // A given number that shows the interaction more strongly may just pass it on.
        bool Passes(int number, int end) => !_isOrdered[end] && Interaction(test, end, number, categories).Surplus(1) > together.Surplus(1);
    }

    /// <summary>
    /// Real numbers have faint ties that no graph holds, and both bins and fine curves leak. Each misleads one of three tests,
    /// while repeated rows show in all. So the least of the three counts.
    /// </summary>
    public override Dependence TestForRepeats(int x, int y, int[] given)
    {
        if (!IsNumber(x) && !IsNumber(y) && !Array.Exists(given, IsNumber))
        {
            return _tables.Test(x, y, given);
        }

        // The cheapest goes first, and the others are spared if it shows no more than chance.
        NumberTest test = _test.Value;
        Dependence least = test.OfFinerCurves(x, y, given);
        least = Ratio(least) <= 1 ? least : Lesser(least, test.Of(x, y, given));
        return Ratio(least) <= 1 ? least : Lesser(least, _tables.Test(x, y, given));

        static double Ratio(Dependence tie) => tie.Chance > 0 ? tie.Information / tie.Chance : double.PositiveInfinity;

        static Dependence Lesser(Dependence one, Dependence other) => Ratio(other) < Ratio(one) ? other : one;
    }

    public override Dependence TestAmongMany(int x, int y, int[] given) =>
        IsNumber(x) || Array.Exists(given, IsNumber) ? _test.Value.Of(x, y, given) : _tables.TestAmongMany(x, y, given);

    public override ModelScore Score(double dispersion = 1, int chosenFrom = 0) => new NumberScore(this, _tables.Score(dispersion, chosenFrom), _features.Value);

    public override LocalModel Fit(int variable, int[] causes) =>
        IsNumber(variable) || Array.Exists(causes, IsNumber) ? TermModel.Of(_data, this, variable, causes) : _tables.Fit(variable, causes);

    public override FillBlanks StartFilling(int seed, RunContext context)
    {
        var filling = new DonorFilling(_data, _isOrdered, seed, context);
        return (graph, strength) => new NumberModels(filling.Fill(graph, strength), _isOrdered, context);
    }

    // What the table of the bins shows of a tie beyond a sum, or nothing unless that is clear.
    private Dependence Interaction(NumberTest test, int x, int y, int[] categories)
    {
        Dependence byTable = _tables.Test(x, y, categories);
        Dependence bySum = test.Additive(x, y, categories);
        double information = byTable.Information - bySum.Information;
        double chance = Math.Max(0.5, byTable.Chance - bySum.Chance);
        bool isClear = information - chance > (ClearDeviations * (1 + Math.Sqrt(chance))) + (ClearShare * bySum.Information);
        return isClear ? new(information, chance, byTable.Rows) : default;
    }
}
