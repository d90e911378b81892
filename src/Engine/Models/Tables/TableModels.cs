using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>Models of categories, in which a variable has its own shares for each combination of its causes' levels.</summary>
internal sealed class TableModels : ModelKind
{
    private readonly Scores _scores;
    private readonly CompactScore _compactScore;

    // Null for a table whose blanks have been filled.
    private readonly CategoricalData? _data;

    public TableModels(CategoricalData data, RunContext context)
        : this(Scores.For(data, context)) => _data = data;

    private TableModels(Scores scores)
    {
        _scores = scores;
        _compactScore = new(scores);
    }

    public override int VariableCount => _scores.VariableCount;

    public override int Rows => _scores.Table.RowCount;

    public override bool HasBlanks => _scores.Table.HasMissing;

    public override bool AreSeenTogether(int x, int y) => _scores.CompleteIn([x, y]).Rows >= RowScope.FewestRows;

    public override Dependence Test(int x, int y, int[] given)
    {
        RowScope rows = _scores.CompleteIn(given, x, y);
        return new(rows.Information(x, y, given), ChanceFit.OfPair(rows, x, y, given), rows.Rows);
    }

    public override Dependence TestAmongMany(int x, int y, int[] given) => _compactScore.Test(x, y, given);

    public override ModelScore Score(double dispersion = 1, int chosenFrom = 0) => new TableScore(this, _scores, _compactScore, dispersion, chosenFrom);

    public override LocalModel Fit(int variable, int[] causes)
    {
        if (causes.Length < TableScore.FewestParentsOfCompact)
        {
            return new TableModel(_scores, variable, causes);
        }

        // Akaike's rule: a model's error on new rows is about its misfit plus twice what it fits by chance.
        CompactModel compact = CompactModel.Best(_scores.Table, variable, causes);
        RowScope rows = _scores.CompleteIn(causes, variable);
        double freeLevels = rows.Levels(variable) - 1;
        double ofCompact = compact.Misfit + (freeLevels * (1 + causes.Sum(cause => rows.Levels(cause) - 1)));
        double ofTable = rows.Counts(causes).SumNLogN - rows.Counts(causes, variable).SumNLogN + (freeLevels * rows.Counts(causes).Occupied);
        return ofCompact < ofTable ? compact : new TableModel(_scores, variable, causes);
    }

    public override FillBlanks StartFilling(int seed, RunContext context)
    {
        var imputation = new Imputation(_data ?? throw new InvalidOperationException("The blanks have been filled."), seed, context);
        return (graph, strength) => new TableModels(imputation.Fill(graph, strength));
    }
}
