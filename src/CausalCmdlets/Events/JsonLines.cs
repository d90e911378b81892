using System.Collections.Specialized;
using System.Text.Json;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Makes rows of the lines that a program such as journalctl writes, with a JSON object in each.</summary>
internal static class JsonLines
{
    /// <summary>Whether a text begins an object. A path may begin with a brace too, but has no quote after it.</summary>
    public static bool Begins(string text) => text.AsSpan().TrimStart() is ['{', .. var rest] && rest.TrimStart() is [] or ['"', ..];

    /// <summary>The row, with its values as a JSON file gives them. Null if the line is no whole object.</summary>
    public static OrderedDictionary? Parse(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            return document.RootElement.ValueKind == JsonValueKind.Object ? RowOf(document.RootElement) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static OrderedDictionary RowOf(JsonElement record)
    {
        var row = new OrderedDictionary();
        foreach (JsonProperty field in record.EnumerateObject())
        {
            row[field.Name] = field.Value.ValueKind switch
            {
                JsonValueKind.Object => RowOf(field.Value),
                JsonValueKind.Array => string.Join(ValueText.ListSeparator, field.Value.EnumerateArray().Select(TextOf)),
                _ => TextOf(field.Value),
            };
        }

        return row;
    }

    private static string TextOf(JsonElement value)
    {
        try
        {
            return value.ToString();
        }
        catch (InvalidOperationException)
        {
            // An escaped character was cut in half.
            return value.GetRawText().Trim('"');
        }
    }
}
