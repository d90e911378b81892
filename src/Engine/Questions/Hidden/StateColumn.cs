using System.Runtime.Intrinsics;
using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>Fits a hidden cause's model again, to all rows of a table, and gives what each row says of it.</summary>
internal sealed class StateColumn
{
    private const int Steps = 50;

    // No level rules a state out for good.
    private const double LeastShare = 0.001;
    private const int FewestRows = 50;

    private readonly HiddenCause _cause;
    private readonly CategoricalData _data;
    private readonly RunContext _context;
    private readonly int[] _members;
    private readonly Family[] _families;

    public StateColumn(HiddenCause cause, CategoricalData table, RunContext context)
    {
        if (table.RowCount < FewestRows)
        {
            throw new CausalDiscoveryException(
                "TooFewRowsForStates",
                FaultKind.InvalidArgument,
                $"The states of {cause.Name} cannot be told from {Plural.Of(table.RowCount, "row")}. Pass the table that the graph was learned from, with any new rows added.");
        }

        _cause = cause;
        _context = context;
        IReadOnlyDictionary<string, IReadOnlyList<string>> others = cause.Shape!.OtherCauses;
        IEnumerable<string> needed = cause.Variables.Concat(cause.Causes).Concat(others.Values.SelectMany(names => names)).Distinct();
        _data = new(needed.Select(name => table.SortedColumns[Names.Require(table.Variables, name, "column")] with { Name = name }), table.Weights);
        _members = Numbered(cause.Variables);
        int hidden = _data.Variables.Count;
        _families =
        [
            .. _members.Select(member => new Family(member, Sorted.With(Numbered(others.GetValueOrDefault(_data.Variables[member]) ?? []), hidden))),
            new(hidden, Numbered(cause.Causes)),
        ];
    }

    public CategoricalColumn Estimate()
    {
        if (_cause.Shape!.Dimensions == 0)
        {
            return OfStates(Classes());
        }

        double[] values = Factor();
        return _cause.Kind == HiddenCauseKind.Quantity ? SeriesColumns.OfNumbers(_cause.Name!, values) with { ReadAs = "estimated" } : OfStates(Halves(values));
    }

    private int[] Numbered(IEnumerable<string> names) => [.. names.Select(name => Names.Find(_data.Variables, name)).Order()];

    private int Weight(int row) => _data.Weights?[row] ?? 1;

    private CategoricalColumn OfStates(Func<int, int> stateOf)
    {
        ColumnCodes codes = ColumnCodes.Allocate(_data.StoredRowCount, _cause.States.Count);
        for (int row = 0; row < codes.Length; row++)
        {
            codes[row] = stateOf(row);
        }

        return CategoricalColumn.FromCodes(_cause.Name!, [.. _cause.States.Select(state => state.Name)], codes, _data.Weights) with { ReadAs = "estimated" };
    }

    // The fit starts from the states' profiles, so each class keeps its name.
    private Func<int, int> Classes()
    {
        var model = new ClassModel(_data, worth: 1, _context);
        Cells patterns = model.CellsOf(_members);
        int[] storedRows = model.Distinct.Examples();
        Func<int, Vector256<float>> logsOf = LogsByProfile();
        Vector256<float>[] logs = Array.ConvertAll(patterns.Examples(), row => logsOf(storedRows[row]));
        var fit = (ClassFit)ClassFit.FromLogs(model, _cause.States.Count, patterns, logs).Refit(_families, Steps);
        return row => ClassVector.Highest(fit.ChancesOf(row));
    }

    // In standard deviations, and high in the first state.
    private double[] Factor()
    {
        var model = new FactorModel(_data, OrderedColumns.Of(_data, _context), worth: 1, _context);
        var fit = (FactorFit)model.Start(model.FeaturesOf(_members), _cause.Shape!.Dimensions).Refit(_families, Steps);
        float[] estimates = fit.Estimates(_members);
        Func<int, Vector256<float>> logsOf = LogsByProfile();
        IEnumerable<int> rows = Enumerable.Range(0, estimates.Length);
        double agreement = rows.Sum(row => (double)Weight(row) * estimates[row] * (logsOf(row)[0] - logsOf(row)[1]));
        double spread = Math.Sqrt(rows.Sum(row => (double)Weight(row) * estimates[row] * estimates[row]) / _data.RowCount) + double.Epsilon;
        return Array.ConvertAll(estimates, estimate => Math.Round((agreement < 0 ? -estimate : estimate) / spread, 3) + 0.0);
    }

    private Func<int, int> Halves(double[] values)
    {
        double threshold = Split.Of(values, _data.Weights).Threshold;
        return row => values[row] > threshold ? 0 : 1;
    }

    // For a stored row, the logarithm of each state's chance if the members were independent in it.
    private Func<int, Vector256<float>> LogsByProfile()
    {
        Vector256<float> prior = OfEachState(state => state.Share) + ((Vector256<float>.One - ClassVector.First(_cause.States.Count)) * float.MinValue);
        CategoricalColumn[] columns = Array.ConvertAll(_members, member => _data.SortedColumns[member]);
        Vector256<float>[][] ofLevels = Array.ConvertAll(columns, column => column.Levels.Select((_, level) => OfLevel(column, level)).Append(default).ToArray());
        return row =>
        {
            Vector256<float> logs = prior;
            for (int member = 0; member < columns.Length; member++)
            {
                logs += ofLevels[member][columns[member].Codes[row]];
            }

            return logs;
        };
    }

    // Another table's bins may have other names, so they go by their places.
    private Vector256<float> OfLevel(CategoricalColumn column, int level) => OfEachState(state =>
        state.Profile.GetValueOrDefault(column.Name) is not { } shares ? 1
        : column.Cuts.Count > 0 ? shares.Values.ElementAtOrDefault(level * shares.Count / column.Levels.Count)
        : shares.GetValueOrDefault(column.Levels[level]));

    private Vector256<float> OfEachState(Func<HiddenState, double> share) =>
        Vector256.Create([.. Enumerable.Range(0, ClassVector.Count).Select(lane => lane < _cause.States.Count ? (float)Math.Log(Math.Max(share(_cause.States[lane]), LeastShare)) : 0)]);
}
