using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>What is kept of a graph's table when its rows are not: their number, how each column was read, and the cross-tables of linked pairs.</summary>
internal sealed class TableSummary
{
    private readonly Func<int, int, CrossTable?> _crossTable;
    private readonly IReadOnlyDictionary<string, string> _leftOut;

    public TableSummary(int rows, CategoricalColumn[] columns, CrossTable[] crossTables, IReadOnlyDictionary<string, string> leftOut)
    {
        ILookup<(string, string), CrossTable> byPair = crossTables.ToLookup(table => (table.From, table.To));
        (Rows, Columns, _leftOut) = (rows, columns.ToFixedList(), leftOut);
        _crossTable = (x, y) => Math.Max(x, y) < columns.Length ? byPair[(columns[x].Name, columns[y].Name)].FirstOrDefault() : null;
    }

    public TableSummary(CategoricalData data)
    {
        (Rows, Columns, _leftOut) = (data.RowCount, data.SortedColumns.ToFixedList(), data.LeftOut);
        Source = data.Source;
        _crossTable = (x, y) => CrossTable.Of(data, x, y);
    }

    public int Rows { get; }

    /// <inheritdoc cref="CategoricalData.Source"/>
    public string? Source { get; init; }

    /// <summary>In the order of the graph's variables.</summary>
    public IReadOnlyList<CategoricalColumn> Columns { get; }

    /// <summary>What each column that was left out was taken for, in order of name. Null if there is none.</summary>
    public SortedDictionary<string, string>? LeftOut => _leftOut.Count == 0 ? null : new(_leftOut.ToDictionary(), StringComparer.Ordinal);

    /// <summary>For every pair that some stage links, in order of pair.</summary>
    public List<CrossTable> CrossTablesOf(IEnumerable<CausalGraph> stages, RunContext context)
    {
        (int Low, int High)[] pairs = [.. stages.SelectMany(stage => stage.Structure.Edges(), (_, edge) => edge.Pair).Distinct().Order()];
        var tables = new CrossTable?[pairs.Length];
        context.For(pairs.Length, i => tables[i] = _crossTable(pairs[i].Low, pairs[i].High), "Counting cross-tables");
        return [.. tables.OfType<CrossTable>()];
    }
}
