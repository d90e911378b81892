using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

internal enum TableFormat
{
    Delimited,
    Json,
    W3CLog,
    CounterLog,
    Workbook,
    Parquet,
}

/// <summary>Tells the formats of text apart by their first lines. It loads no parser, so that plain CSV pays for none.</summary>
internal static class TextFormats
{
    /// <summary>How much of the text is looked at.</summary>
    public const int Probe = 1 << 16;

    private static ReadOnlySpan<byte> Space => " \t\r\n"u8;

    public static TableFormat Of(ReadOnlySpan<byte> head, LayoutOptions options)
    {
        for (int line = 0; line < options.SkipLines && !head.IsEmpty; line++)
        {
            head = AfterLine(head);
        }

        head = head.TrimStart(Space);
        if (StartsJson(head.TrimStart(JsonValues.RecordSeparator)))
        {
            return TableFormat.Json;
        }

        // A log is delimited text too, and whoever says what its header is wants it read as that.
        if (options.Header is not null || options.HasHeader is not null)
        {
            return TableFormat.Delimited;
        }

        if (head.TrimStart((byte)'"').StartsWith("(PDH-"u8))
        {
            return TableFormat.CounterLog;
        }

        for (; head is [(byte)'#', ..]; head = AfterLine(head).TrimStart(Space))
        {
            if (head.StartsWith("#Fields:"u8) || head.StartsWith("#fields\t"u8))
            {
                return TableFormat.W3CLog;
            }
        }

        return TableFormat.Delimited;
    }

    /// <summary>A header such as [Time],[Value] or {id},name is not JSON.</summary>
    public static bool StartsJson(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'{', .. var rest] => rest.TrimStart(Space) is [] or [(byte)'"' or (byte)'\'' or (byte)'}', ..],
        [(byte)'[', .. var rest] => rest.TrimStart(Space) is [] or [(byte)'{' or (byte)'[' or (byte)']' or (byte)'"', ..] || rest[0] is (byte)'\r' or (byte)'\n',
        _ => false,
    };

    private static ReadOnlySpan<byte> AfterLine(ReadOnlySpan<byte> text)
    {
        int end = text.IndexOfAny((byte)'\n', (byte)'\r');
        return end < 0 ? [] : text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
    }
}
