using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CausalDiscovery.Formats;

/// <summary>The one way in which values become JSON and come back.</summary>
internal static class JsonText
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,

        // Keeps --> and names in any script readable. A page must escape what it embeds.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
    };

    public static string Of<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static JsonElement ToElement(object value) => JsonSerializer.SerializeToElement(value, Options);

    public static object? FromElement(JsonElement element, Type type) => element.Deserialize(type, Options);

    public static T Parse<T>(string text) => JsonSerializer.Deserialize<T>(text, Options) ?? throw new JsonException("it is null.");
}
