using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Gives a drawn table as tab-separated text, line for line, so that messages name the lines of the file.</summary>
internal sealed class DrawnTableStream(TextBlocks text, DrawnTable table) : Stream
{
    private ReadOnlyMemory<byte> _pending;
    private long _index;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_pending.IsEmpty)
        {
            _pending = NextLine();
        }

        int length = Math.Min(buffer.Length, _pending.Length);
        _pending.Span[..length].CopyTo(buffer);
        _pending = _pending[length..];
        return length;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    // A cell that is in quotes as a whole stays so.
    private static string Quote(string cell) =>
        cell.AsSpan().ContainsAny('"', '\t') && !(cell is ['"', .. var inner, '"'] && !inner.Contains('"'))
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;

    private byte[] NextLine()
    {
        ReadOnlySpan<byte> bytes = text.PeekLine();
        Encoding encoding = DrawnTable.EncodingOf(bytes);
        string line = CellText.WithoutColours(encoding.GetString(bytes));
        if (!text.SkipLine())
        {
            return text.IsLast ? [] : throw text.RowTooLong();
        }

        return encoding.GetBytes(string.Join('\t', CellsOf(line, _index++).Select(Quote)) + "\n");
    }

    private string[] CellsOf(string line, long index)
    {
        if (index == table.HeaderIndex + 1)
        {
            // The rule shows that the line above it holds names.
            return ["---"];
        }

        bool isAbove = index < table.HeaderIndex;
        bool isFence = line.StartsWith("```", StringComparison.Ordinal);
        return string.IsNullOrWhiteSpace(line) || isFence || (isAbove ? DrawnTable.IsRule(line) : table.IsInnerRule(line)) ? []
            : isAbove && !line.Contains('|') && !line.Contains('│') ? [line]
            : table.Split(line);
    }
}
