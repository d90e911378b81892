using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a graph through, and takes a Bayesian network for its DAG.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class GraphOrNetworkArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Argument.Unwrap(inputData) is BayesianNetwork network ? network.Graph : new GraphArgumentAttribute().Transform(engineIntrinsics, inputData);
}
