using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>What the global search works on, all in the numbers of a <see cref="WorkingTable"/>.</summary>
internal sealed class SearchProblem
{
    private readonly StepInput _input;

    public SearchProblem(StepInput input)
    {
        _input = input;
        Table = new(input.Data, input.Options.Knowledge, input.Context);
        Observed = ModelKind.For(Table.Data, input.Context);
        Constraints = Constraints.Of(input.Options.Knowledge, Table.Names);
        Given = Table.In(input.Ancestral(GraphStage.GlobalScore, []));
        Options = GlobalOptions.Of(input.Options);
    }

    public WorkingTable Table { get; }

    /// <summary>The models of the table with its blanks.</summary>
    public ModelKind Observed { get; }

    public Constraints Constraints { get; }

    /// <summary>The graph that the step was given, made ancestral.</summary>
    public MixedGraph Given { get; }

    /// <summary>
    /// Whether the search also starts from <see cref="Given"/>. It does not from a graph that began with MIIC,
    /// whose ties go by name: the result would then change with the columns' names. Nor does it from one without edges.
    /// </summary>
    public bool TriesGiven => _input.Graph.EdgeSet.Count > 0
        && !_input.Graph.History().TrueForAll(graph => graph.Stage is GraphStage.Miic or GraphStage.NodeScore or GraphStage.EdgeOrientation);

    public GlobalOptions Options { get; }

    public RunContext Context => _input.Context;

    /// <summary>Ranks edges, where not all can be kept.</summary>
    public double Strength(Edge edge) => _input.PairInformation(Table.Out(edge));
}
