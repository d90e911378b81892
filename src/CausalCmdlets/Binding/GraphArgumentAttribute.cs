using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a graph through, takes a Bayesian network for its DAG, and tells whoever passes something else how to get one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class GraphArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>
    /// The command shows or stores what it is given, so a part of a graph stays one.
    /// Any other gets the whole graph, since it would take an edge that was cut for one that is absent.
    /// </summary>
    public bool KeepsPart { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => KeepsPart ? GraphOf(inputData) : GraphOf(inputData)?.Whole();

    private static CausalGraph? GraphOf(object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        CausalGraph graph => graph,
        BayesianNetwork network => network.Graph,
        _ when Portable.Revive(inputData, typeof(CausalGraph)) is CausalGraph revived => revived,
        CategoricalData => throw Argument.Wrong("a table", "a graph", "Learn one from it with Invoke-CausalDiscovery or Get-MiicSkeleton."),
        EventSequence => throw Argument.Wrong("a sequence of events", "a graph", "Learn one from it with Invoke-CausalDiscovery."),
        string or FileInfo => throw Argument.Wrong("text or a path", "a graph", "Read a saved graph with Import-Pag, or learn one with Invoke-CausalDiscovery."),
        _ when Argument.LostInTransit(inputData) is { } loss => throw new ArgumentTransformationMetadataException(loss),
        var other => throw Argument.Wrong(Argument.Describe(other), "a graph", "Make one with Invoke-CausalDiscovery, Import-Pag or New-CausalGraph."),
    };
}
