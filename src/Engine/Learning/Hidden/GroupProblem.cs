using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>What the search for hidden causes of groups works on, all in the numbers of a <see cref="WorkingTable"/>.</summary>
internal sealed class GroupProblem
{
    // A longer table is sampled: a share of its rows, within these bounds. More rows would mostly show what any model misses.
    private const int FewestSampled = 5000;
    private const int MostSampled = 20_000;
    private const int RowsPerSampled = 20;

    // With more levels, a table for each hidden class would be too thin.
    private const int MostLevels = 32;

    private readonly CategoricalData _data;
    private readonly Lazy<CategoricalData> _sample;

    /// <param name="graph">The ancestral graph that was learned.</param>
    /// <param name="dispersion">How many rows count as one.</param>
    public GroupProblem(CategoricalData data, ModelKind models, MixedGraph graph, double dispersion, Constraints constraints, RunContext context)
    {
        _data = data;
        _sample = new(Draw);
        Models = models;
        Dispersion = dispersion;
        Constraints = constraints;
        Context = context;
        Dag = WithArcsOnly(graph);
        Ties = DenseGroups.Ties(Dag, models, dispersion, context);
    }

    public ModelKind Models { get; }

    public double Dispersion { get; }

    public Constraints Constraints { get; }

    public RunContext Context { get; }

    /// <summary>The learned graph, with an arc for each bidirected edge.</summary>
    public MixedGraph Dag { get; }

    /// <inheritdoc cref="DenseGroups.Ties"/>
    public MixedGraph Ties { get; }

    /// <summary>The rows that are worked on.</summary>
    public CategoricalData Sample => _sample.Value;

    /// <summary>How much one row of the sample counts.</summary>
    public double Worth => Math.Min(1 / Dispersion, (double)MostSampled / Sample.RowCount);

    public bool MayBeMember(int variable) => !Constraints.IsContextual(variable) && (Models.IsNumber(variable) || _data.SortedColumns[variable].Levels.Count <= MostLevels);

    private static MixedGraph WithArcsOnly(MixedGraph graph)
    {
        var rank = new int[graph.Count];
        int next = 0;
        Array.ForEach(graph.TopologicalOrder()!, node => rank[node] = next++);
        return new(graph.Count, graph.Edges().Select(edge => rank[edge.A] < rank[edge.B] ? Edge.Directed(edge.A, edge.B) : Edge.Directed(edge.B, edge.A)));
    }

    private CategoricalData Draw()
    {
        Context.ThrowIfCancelled();
        int most = Math.Clamp(_data.RowCount / RowsPerSampled, FewestSampled, MostSampled);
        if (_data.StoredRowCount <= most && _data.Weights is null)
        {
            return _data;
        }

        // The sampler leaves out rows with blanks, and favours the rare levels of its first column. Neither is wanted here.
        var constant = new CategoricalColumn("", [""], ColumnCodes.Allocate(_data.StoredRowCount, 1), missingCount: 0);
        CategoricalColumn[] columns = [constant, .. _data.SortedColumns.Select(WithBlankAsLevel)];
        RowSample drawn = RowSample.Of(columns, Array.ConvertAll(columns, _ => true), _data.Weights, most);
        return _data.SelectRows(drawn.Rows, Array.ConvertAll(drawn.Weights, weight => Math.Max(1, (int)Math.Round(weight * drawn.Evidence))));

        static CategoricalColumn WithBlankAsLevel(CategoricalColumn column) => new("", [.. column.Levels, ""], column.Codes, missingCount: 0) { Numbers = column.Numbers };
    }
}
