using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a graph through, takes a Bayesian network for its DAG, and tells whoever passes something else how to get one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class GraphArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        CausalGraph graph => graph,
        BayesianNetwork network => network.Graph,
        _ when Portable.Revive(inputData, typeof(CausalGraph)) is { } revived => revived,
        CategoricalData => throw Argument.Wrong("a table", "a graph", "Learn one from it with Invoke-CausalDiscovery or Get-MiicSkeleton."),
        EventSequence => throw Argument.Wrong("a sequence of events", "a graph", "Learn one from it with Invoke-CausalDiscovery."),
        string or FileInfo => throw Argument.Wrong("text or a path", "a graph", "Read a saved graph with Import-Pag, or learn one with Invoke-CausalDiscovery."),
        _ when Argument.LostInTransit(inputData) is { } loss => throw new ArgumentTransformationMetadataException(loss),
        var other => throw Argument.Wrong(Argument.Describe(other), "a graph", "Make one with Invoke-CausalDiscovery, Import-Pag or New-CausalGraph."),
    };
}
