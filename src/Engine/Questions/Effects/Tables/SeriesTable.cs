using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>
/// A series for local projections (Jorda 2005): each row has the causes, what came before them, and the effect some steps later.
/// Numbers have their trends, cycles and units' levels taken out. A given variable's number also holds its lag.
/// </summary>
internal sealed class SeriesTable(CausalGraph graph, TimeSeries series, RunContext context) : StudyTable(graph, series)
{
    private const int MostBaselinesOfCause = 3;

    // A baseline that varies less than this is a constant.
    private const double LeastSwing = 1e-9;

    private readonly Baseline _baseline = SteadySeries.Of(series, graph.Options.MaxLag, context).Baseline;

    public TimeSpan? Interval => series.Interval;

    public static int Numbered(int variable, int lag, int count) => variable + (lag * count);

    public override IEnumerable<string> NamesOf(IEnumerable<int> given) => given.Select(Term).Order().Select(NameOf);

    public override StudyColumns Columns(int[] causes, int[] given, int effect, Outcome outcome, int step)
    {
        int[] later = [.. Enumerable.Repeat(Timeline.None, series.RowCount)];
        int[] earlier = series.Timeline.Earlier(step);
        for (int row = 0; row < earlier.Length; row++)
        {
            if (earlier[row] != Timeline.None)
            {
                later[earlier[row]] = row;
            }
        }

        StudyColumn response = Response(effect, outcome);
        StudyColumn[] set = Array.ConvertAll(causes, Predictor);
        StudyColumn[] adjusted =
        [
            .. given.Select(Term).Select(term => From(Predictor(term.Variable), series.Timeline.Earlier(term.Lag)) with { Name = NameOf(term) }),
            .. given.Length == 0 ? [] : set.SelectMany(Baselines).Concat(Baselines(response).Select(baseline => From(baseline, later))),
        ];
        return new(From(response, later), set, adjusted, null, Blocks) { HasLags = true };
    }

    protected override StudyColumn Prepared(StudyColumn column)
    {
        if (!column.IsNumber)
        {
            return column;
        }

        double[] steady = Steady(Array.ConvertAll(column.Values, column.Scaled));
        double[] values = [.. column.Values.Select((value, row) => !double.IsFinite(value) ? value : column.IsLogarithmic ? Math.Exp(steady[row]) : steady[row])];

        // Evening out logarithms would lower the mean.
        double factor = column.IsLogarithmic ? column.Values.Where(double.IsFinite).Sum() / values.Where(double.IsFinite).Sum() : 1;
        return column with { Values = Array.ConvertAll(values, value => value * factor) };
    }

    private static StudyColumn From(StudyColumn column, int[] rows) =>
        column with { Values = Array.ConvertAll(rows, row => row == Timeline.None ? double.NaN : column.Values[row]) };

    private LagTerm Term(int numbered) => new(numbered % Graph.Variables.Count, numbered / Graph.Variables.Count);

    private string NameOf(LagTerm term) => Graph.Variables[term.Variable] + CausalEdge.LagSuffix(term.Lag);

    private double[] Steady(double[] values)
    {
        double[] steady = PlainValues.Filled([.. values], series.Timeline);
        double mean = Vectors.Centre(steady);
        _baseline.Remove(steady);
        return Array.ConvertAll(steady, value => value + mean);
    }

    // Nothing can be taken out of a category, so its levels' chances by time and unit are adjusted for.
    private IEnumerable<StudyColumn> Baselines(StudyColumn column) =>
        from level in Enumerable.Range(0, column.Levels?.Count ?? 0).Skip(1).Take(MostBaselinesOfCause)
        let isLevel = PlainValues.Filled(Array.ConvertAll(column.Values, value => double.IsNaN(value) ? value : value == level ? 1 : 0), series.Timeline)
        let mean = isLevel.Average()
        let chances = isLevel.Zip(Steady(isLevel), (own, steady) => mean + own - steady).ToArray()
        where chances.Max() - chances.Min() > LeastSwing
        select new StudyColumn($"the usual rate of {column.Name} at that time", chances, null) { IsDerived = true };
}
