using System.Collections;
using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Keeps a row from being turned into text and looked for as a file.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TablePathArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Argument.Unwrap(inputData) is PSCustomObject or IDictionary && PSObject.AsPSObject(inputData).Properties["PSPath"] is null && PSObject.AsPSObject(inputData).Properties["LiteralPath"] is null
            ? throw Argument.Wrong("a row", "a path", "Pipe rows to ConvertTo-CategoricalData instead.")
            : inputData;
}
