using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>A DAG of categorical variables with their probabilities: a known truth to test discovery on. It is immutable.</summary>
public sealed partial class BayesianNetwork
{
    private readonly Lazy<NetworkSampler> _sampler;

    /// <param name="nodes">In the order of the file, without a cycle.</param>
    internal BayesianNetwork(string name, NetworkNode[] nodes)
    {
        (Name, Nodes) = (name, nodes.ToFixedList());
        Graph = GraphBuilder.FromEdges(
            nodes.Select(node => node.Name),
            nodes.SelectMany(node => node.Parents.Select(parent => new CausalEdge(parent, EdgeMark.Tail, EdgeMark.Arrow, node.Name))));
        _sampler = new(() => new(Nodes, Graph.Structure));
    }

    /// <summary>The name in the file or, if it has none, the file's.</summary>
    public string Name { get; }

    /// <summary>The variables' names, in ordinal order.</summary>
    public IReadOnlyList<string> Variables => Graph.Variables;

    /// <summary>The variables with their levels and parents, in the order of the file.</summary>
    public IReadOnlyList<NetworkNode> Nodes { get; }

    /// <summary>The network's DAG.</summary>
    public CausalGraph Graph { get; }

    /// <summary>The number of free probabilities.</summary>
    public long ParameterCount => Nodes.Sum(node => (long)node.Probabilities.Count / node.Levels.Count * (node.Levels.Count - 1));

    /// <summary>Draws rows. A row depends on the seed and its number alone: not on the count, the hidden variables or the threads.</summary>
    /// <param name="count">The number of rows.</param>
    /// <param name="seed">The same seed gives the same rows on every machine.</param>
    /// <param name="hidden">Names or patterns of variables that act but get no column.</param>
    /// <param name="context">Threads, progress and cancellation.</param>
    public CategoricalData Sample(int count, int seed = 1, IEnumerable<string>? hidden = null, RunContext? context = null) =>
        _sampler.Value.Draw(count, seed, VariableSelection.Observed(Variables, hidden), context ?? RunContext.Default);

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Plural.Of(Variables.Count, "variable")}, {Plural.Of(Graph.Edges.Count, "edge")}";
}
