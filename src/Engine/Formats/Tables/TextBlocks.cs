using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>A window of whole lines that slides over a text. The last line gets a line end if it has none.</summary>
internal sealed class TextBlocks(Stream text, string path, long firstLine = 1)
{
    /// <summary>Bytes past the text, so that vector loads and the cells added to a short last row stay inside the buffer.</summary>
    private const int Slack = 128 + TableLimits.Columns;

    // Small enough for a block and its cell positions to stay in the processor's cache.
    private const int FirstCapacity = 1 << 17;

    private int _filled;

    public string Path => path;

    public byte[] Bytes { get; private set; } = new byte[FirstCapacity + Slack];

    /// <summary>Where the lines not yet consumed begin.</summary>
    public int Start { get; private set; }

    /// <summary>Just past the last whole line.</summary>
    public int End { get; private set; }

    /// <summary>The number of the line at <see cref="Start"/>.</summary>
    public long Line { get; private set; } = firstLine;

    public bool IsLast { get; private set; }

    public ReadOnlySpan<byte> Lines => Bytes.AsSpan(Start, End - Start);

    /// <summary>The window holds as much as a row may.</summary>
    public bool IsFull => _filled - Start >= TableLimits.RowBytes;

    public void Consume(int position, long line) => (Start, Line) = (position, line);

    public CausalDiscoveryException RowTooLong() => TableFaults.Limit(
        "RowTooLong", $"Line {Line} of '{path}' is longer than the limit of {TableLimits.RowBytes:N0} bytes for a row. Check that the file is a table with a line for each row.");

    /// <summary>Reads on, in a larger window if little was consumed. False if the text has ended or the window is full.</summary>
    public bool ReadMore()
    {
        if (IsLast || IsFull)
        {
            return false;
        }

        int kept = _filled - Start, capacity = Bytes.Length - Slack;
        byte[] old = Bytes;
        if (kept > capacity / 2 && capacity < TableLimits.RowBytes)
        {
            capacity = Math.Min(2 * capacity, TableLimits.RowBytes);
            Bytes = new byte[capacity + Slack];
        }

        Buffer.BlockCopy(old, Start, Bytes, 0, kept);
        (Start, _filled) = (0, kept + TextFile.Read(text, Bytes.AsSpan(kept, capacity - kept), path));
        IsLast = _filled < capacity;
        if (IsLast)
        {
            Bytes[_filled++] = (byte)'\n';
        }

        // A carriage return at the very end may be half of a line end.
        End = Bytes.AsSpan(0, Bytes[_filled - 1] == '\r' ? _filled - 1 : _filled).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        return true;
    }

    /// <summary>The next line without its end. It is empty, too, where no whole line is left.</summary>
    public ReadOnlySpan<byte> PeekLine()
    {
        while (Start >= End && ReadMore())
        {
        }

        return Start < End ? Lines[..Lines.IndexOfAny((byte)'\n', (byte)'\r')] : [];
    }

    /// <summary>False if no whole line is left.</summary>
    public bool SkipLine()
    {
        int length = PeekLine().Length;
        if (Start >= End)
        {
            return false;
        }

        Consume(Start + length + (Lines[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1), Line + 1);
        return true;
    }
}
