namespace CausalDiscovery.Formats;

/// <summary>A stream whose first bytes can be looked at before they are read, even if it cannot seek.</summary>
internal sealed class PeekStream(Stream inner) : Stream
{
    private byte[] _ahead = [];
    private bool _mustNotEnd;
    private bool _padded;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>The next bytes, which are fewer than asked only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_ahead.Length < count)
        {
            var more = new byte[count - _ahead.Length];
            _ahead = [.. _ahead, .. more.AsSpan(0, inner.ReadAtLeast(more, more.Length, throwOnEndOfStream: false))];
        }

        return _ahead.AsSpan(0, Math.Min(count, _ahead.Length));
    }

    /// <summary>Passes over bytes that have been peeked at.</summary>
    public void Skip(int count) => _ahead = _ahead[count..];

    /// <summary>
    /// GZipStream takes a file that is cut short for a whole one. So one byte of padding follows the end: after a
    /// whole file the inflater stops at it, and after part of one it asks for more, which is then an error.
    /// </summary>
    public void MustNotEnd() => _mustNotEnd = true;

    public override int Read(Span<byte> buffer)
    {
        if (_ahead.Length > 0)
        {
            int count = Math.Min(buffer.Length, _ahead.Length);
            _ahead.AsSpan(0, count).CopyTo(buffer);
            Skip(count);
            return count;
        }

        int read = inner.Read(buffer);
        if (read > 0 || !_mustNotEnd || buffer.IsEmpty)
        {
            return read;
        }

        buffer[0] = _padded ? throw new InvalidDataException("The compressed data ends early.") : (byte)0;
        _padded = true;
        return 1;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
