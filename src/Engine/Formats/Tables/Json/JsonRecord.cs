using System.Text;
using System.Text.Json;

namespace CausalDiscovery.Formats;

/// <summary>Makes a row of a JSON object. A nested object gives the columns outer.inner, and a list is one value.</summary>
internal static class JsonRecord
{
    public static JsonReaderOptions Options => new() { AllowTrailingCommas = true, MaxDepth = SourceLimits.Nesting };

    /// <exception cref="JsonException">The text is not valid.</exception>
    public static void Add(RecordTable records, ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, Options);
        reader.Read();
        AddFields(records, json, ref reader, "");
        records.EndRecord();
    }

    /// <summary>The text of a name or a string, in JSON that is valid UTF-8.</summary>
    public static string TextOf(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // A logger that shortens a message can cut an escaped character in half. The escapes then stay as they are.
            return Encoding.UTF8.GetString(reader.ValueSpan);
        }
    }

    private static void AddFields(RecordTable records, ReadOnlySpan<byte> json, ref Utf8JsonReader reader, string prefix)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = prefix + TextOf(ref reader);
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                AddFields(records, json, ref reader, name + ".");
            }
            else if (reader.TokenType == JsonTokenType.Null)
            {
                records.Mention(name);
            }
            else
            {
                records.Set(records.ColumnOf(name), reader.TokenType == JsonTokenType.StartArray ? ListOf(json, ref reader) : ValueOf(json, ref reader));
            }
        }
    }

    private static string ListOf(ReadOnlySpan<byte> json, ref Utf8JsonReader reader)
    {
        var items = new List<string?>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ValueOf(json, ref reader));
        }

        return string.Join(ValueText.ListSeparator, items);
    }

    // A number stays as it is written, and so does an object or a list inside a list.
    private static string? ValueOf(ReadOnlySpan<byte> json, ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Null:
                return null;
            case JsonTokenType.String:
                return TextOf(ref reader);
            case JsonTokenType.True or JsonTokenType.False:
                return reader.GetBoolean() ? bool.TrueString : bool.FalseString;
            default:
                int start = (int)reader.TokenStartIndex;
                reader.Skip();
                return Encoding.UTF8.GetString(json[start..(int)reader.BytesConsumed]);
        }
    }
}
