using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Helps the attributes that check what a parameter is given.</summary>
internal static class Argument
{
    public static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;

    public static ArgumentTransformationMetadataException Wrong(string given, string wanted, string advice) => new($"This is {given}, not {wanted}. {advice}");
}
