namespace CausalDiscovery.Formats;

/// <summary>A stream whose first bytes can be looked at before they are read, even if it cannot seek.</summary>
internal sealed class PeekStream(Stream inner) : ForwardStream(inner)
{
    private Memory<byte> _ahead;

    /// <summary>The next bytes, which are fewer than asked only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_ahead.Length < count)
        {
            var bytes = new byte[count];
            _ahead.CopyTo(bytes);
            Span<byte> room = bytes.AsSpan(_ahead.Length);
            _ahead = bytes.AsMemory(0, _ahead.Length + Inner.ReadAtLeast(room, room.Length, throwOnEndOfStream: false));
        }

        return _ahead.Span[..Math.Min(count, _ahead.Length)];
    }

    /// <summary>Passes over bytes that have been peeked at.</summary>
    public void Skip(int count) => _ahead = _ahead[count..];

    public override int Read(Span<byte> buffer)
    {
        if (_ahead.IsEmpty)
        {
            return Inner.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _ahead.Length);
        _ahead.Span[..count].CopyTo(buffer);
        Skip(count);
        return count;
    }
}
