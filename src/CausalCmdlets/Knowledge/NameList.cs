using System.Collections;
using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads a variable's name, or a list of names, from what PowerShell passes.</summary>
internal static class NameList
{
    public static List<string> Read(object? value, string parameter) => Argument.Unwrap(value) switch
    {
        var one when NameOf(one) is { } name => [name],
        IEnumerable items and not IDictionary => [.. items.Cast<object?>().SelectMany(item => Read(item, parameter))],
        var other => throw new CausalDiscoveryException(
            "InvalidVariableName",
            FaultKind.InvalidArgument,
            $"-{parameter} holds {(other is null ? "$null" : $"a {other.GetType().Name}")} where a name belongs. Give a name, or a list of names in parentheses."),
    };

    /// <summary>Null for what is no name. A name such as 2024 arrives as a number.</summary>
    public static string? NameOf(object? value) => Argument.Unwrap(value) switch
    {
        string name => name,
        CategoricalColumn column => column.Name,
        IConvertible plain => plain.ToString(CultureInfo.InvariantCulture),
        _ => null,
    };
}
