using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a sequence of events through, and tells whoever passes something else how to get one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EventsArgumentAttribute : ArgumentTransformationAttribute
{
    public const string WhereEventsGo =
        "Pipe it to Invoke-CausalDiscovery, which learns from events in one step. Measure-EdgeStability and Get-EventTrigger take it as -Log.";

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        EventSequence events => events,
        _ when Argument.LostInTransit(inputData) is { } loss => throw new ArgumentTransformationMetadataException(loss),
        var other => throw Argument.Wrong(Argument.Describe(other), "a sequence of events", "Read the log with ConvertTo-EventSequence first."),
    };
}
