using System.Buffers;
using System.Text;
using System.Text.Unicode;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Decodes bytes that may be UTF-8, a legacy code page, or UTF-8 with stray bytes of one.</summary>
internal static class UnmarkedText
{
    /// <summary>For a short piece, such as a cell or a line.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : TryMend(bytes) ?? TextFile.Legacy.GetString(bytes);

    /// <summary>A whole file, a line at a time, so that one bad byte garbles no other line. A warning shows the first that was guessed at.</summary>
    public static string DecodeLines(ReadOnlySpan<byte> bytes, string path, RunContext context)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder(bytes.Length);
        string? guessed = null;
        while (!bytes.IsEmpty)
        {
            int end = bytes.IndexOfAny((byte)'\n', (byte)'\r');
            ReadOnlySpan<byte> line = end < 0 ? bytes : bytes[..(end + 1)];
            string decoded = Decode(line);
            guessed ??= Utf8.IsValid(line) ? null : decoded.Trim();
            text.Append(decoded);
            bytes = bytes[line.Length..];
        }

        context.Warn($"Some bytes of '{path}' are not UTF-8, and were read as Windows-1252. "
            + $"If {TableFaults.Show(guessed!)} looks wrong, save the file as UTF-8.");
        return text.ToString();
    }

    /// <summary>Valid UTF-8 occurs in a legacy code page only by rare chance, so where there is some, the other bytes are strays. Else null.</summary>
    public static string? TryMend(ReadOnlySpan<byte> bytes)
    {
        const byte StartOfAccentedLetter = 0xC3;
        var text = new StringBuilder();
        int lead = 0;
        bool hasAccent = false;
        while (!bytes.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done)
            {
                text.Append(rune.ToString());
                lead += length - 1;
                hasAccent |= bytes[0] == StartOfAccentedLetter;
            }
            else
            {
                text.Append(TextFile.Legacy.GetString(bytes[..length]));
                lead -= length;
            }

            bytes = bytes[length..];
        }

        return lead > 0 || hasAccent ? text.ToString() : null;
    }
}
