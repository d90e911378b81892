using System.Management.Automation;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a Bayesian network through, and tells whoever passes something else how to get one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NetworkArgumentAttribute : ArgumentTransformationAttribute
{
    private const string Wanted = "a Bayesian network";

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        BayesianNetwork network => network,
        CausalGraph => throw Argument.Wrong("a graph", Wanted, "A graph has no probabilities. Read a BIF file with Import-BayesianNetwork."),
        string or FileInfo => throw Argument.Wrong("text or a path", Wanted, "Read the file with Import-BayesianNetwork first."),
        _ when Argument.LostInTransit(inputData) is { } loss => throw new ArgumentTransformationMetadataException(loss),
        var other => throw Argument.Wrong(Argument.Describe(other), Wanted, "Read a BIF file with Import-BayesianNetwork."),
    };
}
