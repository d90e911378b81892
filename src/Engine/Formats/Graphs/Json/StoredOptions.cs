using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>
/// Options as JSON holds them: a value for each name. An option that a file lacks has its default, and one that this release
/// does not know is passed over, so a new option needs no new version and no change here.
/// </summary>
internal sealed record StoredOptions
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Values { get; init; } = [];

    /// <param name="options">A record whose public properties are the options.</param>
    public static StoredOptions Of(object options)
    {
        var stored = new StoredOptions();
        foreach ((string name, PropertyInfo option) in OptionsOf(options.GetType()))
        {
            if (option.GetValue(options) is { } value)
            {
                stored.Values[name] = JsonText.ToElement(value is CausalKnowledge knowledge ? StoredKnowledge.Of(knowledge) : value);
            }
        }

        return stored;
    }

    /// <param name="unknown">Receives the names that are no option of the type.</param>
    public T To<T>(ISet<string> unknown)
        where T : class, new()
    {
        var options = new T();
        Dictionary<string, PropertyInfo> known = OptionsOf(typeof(T));
        foreach ((string name, JsonElement value) in Values)
        {
            if (known.TryGetValue(name, out PropertyInfo? option))
            {
                option.SetValue(options, Read(name, value, option.PropertyType));
            }
            else
            {
                unknown.Add(name);
            }
        }

        return options;
    }

    private static Dictionary<string, PropertyInfo> OptionsOf(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance).ToDictionary(option => JsonNamingPolicy.CamelCase.ConvertName(option.Name));

    private static object? Read(string name, JsonElement value, Type type)
    {
        try
        {
            return type == typeof(CausalKnowledge)
                ? ((StoredKnowledge)JsonText.FromElement(value, typeof(StoredKnowledge))!).ToKnowledge()
                : JsonText.FromElement(value, type);
        }
        catch (JsonException)
        {
            throw new JsonException($"the option '{name}' has a value that is not of the right kind.");
        }
    }
}
