using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>
/// One step from a table or a graph to the next graph, with the options that it runs with.
/// <see cref="GraphStage"/> lists the stages: each member has a class of its name with "Stage" added.
/// </summary>
internal abstract class Stage(GraphStage name, DiscoveryOptions options)
{
    public GraphStage Name => name;

    /// <summary>The stage reads those that concern it, and its graph hands all on.</summary>
    public DiscoveryOptions Options => options;

    /// <summary>A few words, for a heading.</summary>
    public abstract string Title { get; }

    /// <summary>What it does, in a sentence or two for someone who knows no causality.</summary>
    public abstract string About { get; }

    /// <summary>It needs a table alone, and no graph.</summary>
    public virtual bool StartsFromTable => false;

    /// <summary>The same input always gives the same result.</summary>
    public virtual bool IsRepeatable => true;

    public static Stage Of(GraphStage name, DiscoveryOptions options)
    {
        Type type = Type.GetType($"{typeof(Stage).Namespace}.{name}Stage", throwOnError: true)!;
        return (Stage)Activator.CreateInstance(type, options)!;
    }

    /// <summary>The stage that made a graph, ready to run again.</summary>
    public static Stage Of(CausalGraph graph) => Of(graph.Stage, graph.Options);

    /// <param name="graph">Null only for a stage that starts from a table.</param>
    /// <param name="data">Null stands for the graph's own.</param>
    public abstract CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context);

    /// <summary>Runs on resampled rows, where only the edges are wanted. A stage may skip the rest of its work.</summary>
    public virtual CausalGraph Rerun(CausalGraph? graph, CategoricalData rows, RunContext context) => Run(graph, rows, context);
}
