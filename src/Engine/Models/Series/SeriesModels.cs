using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A column of a lagged table: one of a screened series' variables, so many steps before.</summary>
internal sealed record LaggedColumn(LagScreen Screen, LagTerm Term) : ColumnOrigin;

/// <summary>
/// Models of a lagged table. A variable of the present step is fitted to its own past and to some of its candidates.
/// Any other pair is known to have no edge, and is not tested.
/// </summary>
internal sealed class SeriesModels : ModelKind
{
    private readonly CategoricalData _data;
    private readonly LagTerm[] _terms;
    private readonly Lazy<ModelKind> _ofTable;

    // What the search will charge an edge for being picked from all pairs, which a term's price holds already.
    private readonly double _choiceCost;

    /// <param name="ofTable">The models that the table would have if it were no series.</param>
    public SeriesModels(CategoricalData data, Func<ModelKind> ofTable)
    {
        _data = data;
        _terms = Array.ConvertAll(data.SortedColumns, column => ((LaggedColumn)column.Origin!).Term);
        _ofTable = new(ofTable);
        Screen = ((LaggedColumn)data.SortedColumns[0].Origin!).Screen;
        int likelyEdges = Enumerable.Range(0, Screen.Series.Variables.Length).Sum(effect => Screen.CandidatesOf(effect).Count()) / 2;
        _choiceCost = ModelScore.ChoiceCost(_terms.Length, Math.Max(1, likelyEdges));
    }

    public LagScreen Screen { get; }

    public override int VariableCount => _terms.Length;

    public override int Rows => _data.RowCount;

    /// <summary>Each fit leaves out its effect's blanks, and carries its causes' last values over theirs.</summary>
    public override bool HasBlanks => false;

    public LagTerm TermOf(int column) => _terms[column];

    /// <summary>The column as a term of the other's fit, or null if it is no candidate there.</summary>
    public FittedTerm? Candidate(int column, int effect) => _terms[effect].Lag == 0 ? Screen.Find(_terms[effect].Variable, _terms[column]) : null;

    /// <summary>Null for a column of the past, and for a variable that can have no causes.</summary>
    public EffectFit? FitOf(int column) => _terms[column].Lag == 0 ? Screen.FitOf(_terms[column].Variable) : null;

    public FittedTerm[] Given(int effect, IEnumerable<int> columns) => Screen.Given(_terms[effect].Variable, columns.Select(TermOf));

    /// <summary>What a term must gain, beyond what the search charges for any edge.</summary>
    public double Charge(EffectFit fit, FittedTerm term) => Math.Max(0, fit.Rows.PriceOf(term with { Width = Math.Max(1, term.Width) }) - _choiceCost - SeriesScore.CostOfPair);

    public override bool IsNumber(int variable) => _ofTable.Value.IsNumber(variable);

    public override bool AreSeenTogether(int x, int y) => Candidate(x, y) is not null || Candidate(y, x) is not null;

    public override Dependence Test(int x, int y, int[] given) =>
        _terms[y].Lag > 0 && _terms[x].Lag == 0 ? Test(y, x, given)
        : FitOf(y) is { } fit && Candidate(x, y) is { } term ? new(fit.Gain(Given(y, given), term), Charge(fit, term), Rows)
        : new(0, 0, Rows);

    /// <summary>Each term has a dispersion of its own in its price.</summary>
    public override Dependence TestForRepeats(int x, int y, int[] given) => default;

    public override ModelScore Score(double dispersion = 1, int chosenFrom = 0) => new SeriesScore(this);

    public override LocalModel Fit(int variable, int[] causes) => _ofTable.Value.Fit(variable, causes);

    public override FillBlanks StartFilling(int seed, RunContext context) => (_, _) => this;
}
