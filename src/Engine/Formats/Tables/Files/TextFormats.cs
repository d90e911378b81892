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

    private const int MostLinesAboveJson = 20;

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

        if (options.Delimiter is null && HasJsonBelowText(head))
        {
            return TableFormat.Json;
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
    public static bool StartsJson(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'{' or (byte)'[', .. var rest])
        {
            return false;
        }

        ReadOnlySpan<byte> mayFollow = text[0] == '{' ? "\"'}"u8 : "\"{[]"u8;
        bool standsAlone = FirstLine(rest).IsEmpty;
        return standsAlone || mayFollow.Contains(rest.TrimStart(Space)[0]);
    }

    // As under a comment or a program's banner. Below a quote, the JSON may be part of a quoted cell.
    private static bool HasJsonBelowText(ReadOnlySpan<byte> text)
    {
        for (int count = 0; count < MostLinesAboveJson && !text.IsEmpty && !FirstLine(text).Contains((byte)'"'); count++)
        {
            text = AfterLine(text).TrimStart(Space);
            ReadOnlySpan<byte> line = FirstLine(text);
            bool isWholeOrOpening = line is [_] or [.., (byte)'}' or (byte)']'];
            if (isWholeOrOpening && StartsJson(line) && text.IndexOf("\":"u8) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    // Without the space around it.
    private static ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> text) => text[..(text.Length - AfterLine(text).Length)].Trim(Space);

    private static ReadOnlySpan<byte> AfterLine(ReadOnlySpan<byte> text)
    {
        int end = text.IndexOfAny((byte)'\n', (byte)'\r');
        return end < 0 ? [] : text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
    }
}
