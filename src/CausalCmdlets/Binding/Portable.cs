using System.ComponentModel;
using System.Management.Automation;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// Carries graphs and knowledge through jobs, remoting and Export-Clixml, as JSON in a hidden property.
/// It is public only because the module's types file must name it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Portable : PSTypeConverter
{
    private const string JsonProperty = "PortableJson";

    public static string GetJson(PSObject value) =>
        Argument.Unwrap(value) is CausalGraph graph ? GraphFile.ToText(graph, GraphFormat.Json) : JsonText.Of(StoredKnowledge.Of((CausalKnowledge)Argument.Unwrap(value)!));

    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => JsonOf(sourceValue, destinationType) is not null;

    public override object ConvertFrom(PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Revive(sourceValue, destinationType)!;

    public override bool CanConvertFrom(object sourceValue, Type destinationType) => JsonOf(sourceValue, destinationType) is not null;

    public override object ConvertFrom(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Revive(sourceValue, destinationType)!;

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    /// <summary>The live object for one that was deserialised before the module was loaded, or null if it is something else.</summary>
    internal static object? Revive(object? value, Type type) =>
        JsonOf(value, type) is not { } json ? null
        : type == typeof(CausalGraph) ? GraphFile.Parse(json, GraphFormat.Json)
        : JsonText.Parse<StoredKnowledge>(json).ToKnowledge();

    private static string? JsonOf(object? value, Type type) =>
        value is not null && PSObject.AsPSObject(value) is var bag && bag.TypeNames.Contains($"Deserialized.{type.FullName}") ? bag.Properties[JsonProperty]?.Value as string : null;
}
