using System.Management.Automation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets knowledge through, deserialised too, and tells whoever passes something else how to get it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KnowledgeArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        CausalKnowledge knowledge => knowledge,
        var other => Portable.Revive(inputData, typeof(CausalKnowledge))
            ?? throw Argument.Wrong(Argument.Describe(other), "knowledge", "Make it with New-CausalKnowledge, or read a file with Import-CausalKnowledge."),
    };
}
