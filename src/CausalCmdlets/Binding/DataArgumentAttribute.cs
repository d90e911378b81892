using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a coded table through, and tells whoever passes something else how to get one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DataArgumentAttribute : ArgumentTransformationAttribute
{
    private const string Wanted = "categorical data";

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        CategoricalData data => data,
        CausalGraph => throw Argument.Wrong("a graph", Wanted, "Pass its Data property."),
        EventSequence => throw Argument.Wrong("a sequence of events", Wanted, EventsArgumentAttribute.WhereEventsGo),
        string or FileInfo => throw Argument.Wrong("text or a path", Wanted, "Read the file with Import-CategoricalData first."),
        _ when Argument.LostInTransit(inputData) is { } loss => throw new ArgumentTransformationMetadataException(loss),
        var other => throw Argument.Wrong(Argument.Describe(other), Wanted, "Pipe the rows through ConvertTo-CategoricalData first."),
    };
}
