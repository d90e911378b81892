using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Keeps a graph or a table that is given first from being turned into text and taken for a variable's name.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NameArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) is { } value && Argument.IsResult(value)
        ? throw Argument.Wrong(Argument.Describe(value), "a variable's name", "Pipe it in, or give the names first.")
        : inputData;
}
