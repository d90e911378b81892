using System.Text.Json;

namespace CausalDiscovery.Formats;

/// <summary>The list of records inside a file's only object, as web services and cloud tools wrap theirs.</summary>
/// <param name="Name">The names that lead to the list, joined by points.</param>
/// <param name="Start">Where its bracket stands in the object.</param>
/// <param name="Length">Its bytes, as far as they were seen.</param>
/// <param name="Depth">How many objects enclose it.</param>
internal sealed record JsonEnvelope(string Name, int Start, int Length, int Depth)
{
    /// <summary>The longest list of objects that is in no other list, or null. The text may be just the start of the object.</summary>
    public static JsonEnvelope? Find(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, isFinalBlock: false, new JsonReaderState(JsonRecord.Options));
        var names = new string[SourceLimits.Nesting + 1];
        JsonEnvelope? longest = null;
        bool hasMore = true;
        while (hasMore && reader.Read())
        {
            int depth = reader.CurrentDepth;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                names[depth] = JsonRecord.TextOf(ref reader);
            }
            else if (reader.TokenType == JsonTokenType.StartArray)
            {
                int start = (int)reader.TokenStartIndex;
                Utf8JsonReader ahead = reader;
                bool holdsObjects = ahead.Read() && ahead.TokenType == JsonTokenType.StartObject;
                hasMore = reader.TrySkip();
                int length = (hasMore ? (int)reader.BytesConsumed : json.Length) - start;
                if (holdsObjects && length > (longest?.Length ?? 0))
                {
                    longest = new(string.Join('.', names, 1, depth), start, length, depth);
                }
            }
        }

        return longest;
    }

    /// <summary>Whether the object is a graph that this library wrote.</summary>
    public static bool IsGraph(ReadOnlySpan<byte> json) => json[..Math.Min(json.Length, TextFile.Probe)].IndexOf("\"CausalDiscovery.Graph\""u8) >= 0;

    /// <summary>Whether each field holds a whole column or row, as pandas writes by default: all are lists, or all are objects that start alike.</summary>
    public static bool HoldsColumns(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, JsonRecord.Options);
        using var document = JsonDocument.ParseValue(ref reader);
        JsonElement[] fields = [.. document.RootElement.EnumerateObject().Select(field => field.Value)];
        if (fields.Length < 2)
        {
            return false;
        }

        return Array.TrueForAll(fields, field => field.ValueKind == JsonValueKind.Array)
            || (FirstName(fields[0]) is { } first && Array.TrueForAll(fields, field => FirstName(field) == first));
    }

    private static string? FirstName(JsonElement value)
    {
        // The raw text, since a name with half an escaped character has no other.
        string? field = value.ValueKind == JsonValueKind.Object ? value.EnumerateObject().Select(field => field.ToString()).FirstOrDefault() : null;
        return field?.Split('"')[1];
    }
}
