using System.Collections.Concurrent;
using CausalDiscovery.Data;

namespace CausalDiscovery.Queries;

/// <summary>A table's columns by the numbers of a graph's variables, ready for working effects out. Threads may share it.</summary>
internal class StudyTable(CausalGraph graph, CategoricalData data)
{
    // Past this share of rows lost to blanks in the given variables, the blanks are filled.
    private const double MostLost = 0.1;

    // Rows in time are cut into about this many blocks, each of this many rows at least.
    private const int UsualBlocks = 40;
    private const int FewestRowsOfBlock = 25;
    private const int FewestBlocks = 6;

    private readonly ConcurrentDictionary<int, StudyColumn> _predictors = [];
    private readonly ConcurrentDictionary<(int, Outcome), StudyColumn> _responses = [];

    public CausalGraph Graph => graph;

    public CategoricalData Data => data;

    public int[]? Blocks { get; } = data is TimeSeries ? BlocksInTime(data.StoredRowCount) : data.Likeness?.BlockOf;

    public CategoricalColumn Column(int variable) => data.SortedColumns[Names.Require(data.Variables, graph.Variables[variable], "column")];

    public CategoricalColumn WithValues(int variable) => Column(variable) is { Levels.Count: > 0 } column
        ? column
        : throw new CausalDiscoveryException(
            "TooFewRows", FaultKind.InvalidData, $"'{graph.Variables[variable]}' is blank in every row. Give rows in which it has values.");

    /// <summary>The variable that has a column's edges. It is another one for a duplicate column.</summary>
    public int NodeOf(int variable) =>
        graph.Duplicates.FirstOrDefault(group => group.Contains(graph.Variables[variable])) is [var first, ..] ? graph.IndexOf(first) : variable;

    public StudyColumn Predictor(int variable) => _predictors.GetOrAdd(variable, _ => Prepared(StudyColumn.Of(Column(variable), data.Weights)));

    public StudyColumn Response(int effect, Outcome outcome) => _responses.GetOrAdd((effect, outcome), _ => Prepared(outcome.In(Column(effect), data.Weights)));

    /// <summary>The names of an adjustment's given variables.</summary>
    public virtual IEnumerable<string> NamesOf(IEnumerable<int> given) => WithDuplicates(given).Select(variable => graph.Variables[variable]);

    /// <param name="step">In a series, how many steps after the causes the effect is taken.</param>
    public virtual StudyColumns Columns(int[] causes, int[] given, int effect, Outcome outcome, int step) =>
        new(Response(effect, outcome), Array.ConvertAll(causes, Predictor), [.. WithDuplicates(given).Select(Predictor)], data.Weights, Blocks);

    /// <summary>The same columns with their blanks drawn several times, or as they are if few rows have any.</summary>
    public IReadOnlyList<StudyColumns> Filled(StudyColumns columns, Outcome outcome, RunContext context)
    {
        // A filled table has its rows in another order, and so no blocks.
        return Blocks is null && ShareLost(columns) > MostLost ? FilledColumns.Of(columns, data, outcome, context) : [columns];
    }

    /// <summary>A column as this kind of table offers it.</summary>
    protected virtual StudyColumn Prepared(StudyColumn column) => column;

    private static int[] BlocksInTime(int rows)
    {
        long blocks = Math.Clamp(rows / FewestRowsOfBlock, FewestBlocks, UsualBlocks);
        return [.. Enumerable.Range(0, rows).Select(row => (int)(row * blocks / rows))];
    }

    // Columns that record one thing may each hold a part of it, as the indicators of a category do.
    private IEnumerable<int> WithDuplicates(IEnumerable<int> given) => given.SelectMany(GroupOf).Distinct();

    private IEnumerable<int> GroupOf(int variable) => graph.Duplicates.FirstOrDefault(group => group[0] == graph.Variables[variable]) is { } names
        ? names.Where(name => Names.Find(data.Variables, name) >= 0).Select(graph.IndexOf)
        : [variable];

    private double ShareLost(StudyColumns columns)
    {
        StudyColumn[] incomplete = Array.FindAll(columns.Given, column => Array.Exists(column.Values, double.IsNaN));
        double lost = 0;
        for (int row = 0; incomplete.Length > 0 && row < data.StoredRowCount; row++)
        {
            lost += Array.Exists(incomplete, column => double.IsNaN(column.Values[row])) ? data.Weights?[row] ?? 1 : 0;
        }

        return lost / data.RowCount;
    }
}
