using System.Buffers;
using System.Text;
using System.Text.Unicode;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Decodes lines and records that should be UTF-8. Bytes that are not are read as Windows-1252, and the user is told.</summary>
internal sealed class LegacyText
{
    private const int ExampleMargin = 12;

    private string? _example;

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        // Byte by byte, so that a stray one does not garble the UTF-8 around it.
        var text = new char[bytes.Length];
        int length = 0, firstStray = -1;
        while (!bytes.IsEmpty)
        {
            OperationStatus status = Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            bytes = bytes[read..];
            length += written;
            if (status != OperationStatus.Done)
            {
                firstStray = firstStray < 0 ? length : firstStray;
                length += TextFile.Legacy.GetChars(bytes[..1], text.AsSpan(length));
                bytes = bytes[1..];
            }
        }

        _example ??= new(text[Math.Max(0, firstStray - ExampleMargin)..Math.Min(length, firstStray + ExampleMargin)]);
        return new(text, 0, length);
    }

    public void Tell(RunContext context)
    {
        if (_example is not null)
        {
            context.Warn($"Some of the text is not UTF-8, and was read as Windows-1252. "
                + $"If {TableFaults.Show(_example)} looks wrong, give the code page with {ImportSettings.Encoding}.");
        }
    }
}
