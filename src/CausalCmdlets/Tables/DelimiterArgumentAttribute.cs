using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Takes a character, or what people type for one that is hard to quote.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DelimiterArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) => $"{inputData}" switch
    {
        [var only] => only,
        var name => name.ToUpperInvariant() switch
        {
            "TAB" or "\\T" or "`T" => '\t',
            "SPACE" => ' ',
            "COMMA" => ',',
            "SEMICOLON" => ';',
            "BAR" or "PIPE" => '|',
            _ => throw Argument.Wrong($"'{name}'", "a delimiter", "Give one character, or Tab, Space, Comma, Semicolon or Bar."),
        },
    };
}
