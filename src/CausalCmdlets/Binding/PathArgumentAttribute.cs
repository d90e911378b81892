using System.Collections;
using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Keeps a row, a table or a graph from being turned into text and taken for the name of a file.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PathArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>The way out for whoever passes a row.</summary>
    public string RowAdvice { get; set; } = "Give the path of a file.";

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        PSCustomObject or IDictionary when !NamesFile(PSObject.AsPSObject(inputData)) => throw Argument.Wrong("a row", "a path", RowAdvice),
        var value when Argument.IsResult(value) => throw Argument.Wrong(Argument.Describe(value!), "a path", "Give the path of a file."),
        _ => inputData,
    };

    private static bool NamesFile(PSObject value) => value.Properties["PSPath"] is not null || value.Properties["LiteralPath"] is not null;
}
