using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Cuts a stream of JSON into its values by counting brackets, so that only one record is held at a time.</summary>
internal sealed class JsonValues(Stream text, string path)
{
    /// <summary>What a JSON text sequence (RFC 7464) puts before each record.</summary>
    public const byte RecordSeparator = 0x1E;

    public const int End = -1;

    private byte[] _bytes = new byte[1 << 16];
    private int _start;
    private int _filled;
    private bool _hasEnded;

    /// <summary>The line of the next byte.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Passes over space and comments, and gives the byte after them without taking it.</summary>
    public int PeekByte()
    {
        Skip(AfterBlanks(0));
        return Has(1) ? _bytes[_start] : End;
    }

    /// <summary>Passes over bytes that have been peeked at.</summary>
    public void Skip(int count)
    {
        Line += _bytes.AsSpan(_start, count).Count((byte)'\n');
        _start += count;
    }

    public void SkipLines(int count)
    {
        while (Line <= count && Has(1))
        {
            Skip(1);
        }
    }

    /// <summary>Whether only space and comments follow so many bytes. It may move the bytes that were peeked at.</summary>
    public bool EndsAfter(int count)
    {
        int end = AfterBlanks(count);
        return _hasEnded && _start + end == _filled;
    }

    /// <summary>The bytes up to the bracket that closes the next object or list, or as many as there are or a row may have.</summary>
    /// <param name="open">How many brackets are open already.</param>
    /// <param name="isClosed">Whether that bracket was found.</param>
    public ReadOnlySpan<byte> PeekValue(int open, out bool isClosed)
    {
        int length = 0;
        isClosed = false;
        while (!isClosed && Has(length + 1))
        {
            switch (_bytes[_start + length++])
            {
                case (byte)'"':
                    length = EndOfString(length);
                    break;
                case (byte)'{' or (byte)'[':
                    open++;
                    break;
                case (byte)'}' or (byte)']':
                    isClosed = --open == 0;
                    break;

                // Python writes these words, which JSON lacks. Text of the same length takes their place.
                case (byte)'N':
                    length = Replace(length, "NaN"u8, "\"\" "u8);
                    break;
                case (byte)'I':
                    length = Replace(length, "Infinity"u8, "\"Inf\"   "u8);
                    break;
                case (byte)'-':
                    length = Replace(length, "-Infinity"u8, "\"-Inf\"   "u8);
                    break;
            }
        }

        return _bytes.AsSpan(_start, length);
    }

    private static bool IsSpace(byte next) => next is (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n' or RecordSeparator;

    private int AfterBlanks(int offset)
    {
        bool inComment = false;
        for (; Has(offset + 1); offset++)
        {
            byte next = _bytes[_start + offset];
            inComment = inComment ? next is not ((byte)'\n' or (byte)'\r') : StartsComment(offset);
            if (!inComment && !IsSpace(next))
            {
                break;
            }
        }

        return offset;
    }

    // With # or //, or the fence of a Markdown block.
    private bool StartsComment(int offset) =>
        _bytes[_start + offset] == '#' || (Has(offset + 2) && _bytes.AsSpan(_start + offset, 2) is [(byte)'/', (byte)'/'] or [(byte)'`', (byte)'`']);

    private int EndOfString(int length)
    {
        while (Has(length + 1))
        {
            byte next = _bytes[_start + length++];
            if (next == '"')
            {
                break;
            }

            length += next == '\\' && Has(length + 1) ? 1 : 0;
        }

        return length;
    }

    // The word's first byte is the last of the length, which is given back with the whole word if it is there.
    private int Replace(int length, ReadOnlySpan<byte> word, ReadOnlySpan<byte> replacement)
    {
        int wordStart = length - 1;
        if (!Has(wordStart + word.Length) || !_bytes.AsSpan(_start + wordStart).StartsWith(word))
        {
            return length;
        }

        replacement.CopyTo(_bytes.AsSpan(_start + wordStart));
        return wordStart + word.Length;
    }

    private bool Has(int count) => _filled - _start >= count || ReadMore(count);

    private bool ReadMore(int count)
    {
        while (_filled - _start < count && !_hasEnded && count <= TableLimits.RowBytes)
        {
            int kept = _filled - _start;
            byte[] old = _bytes;
            if (kept > old.Length / 2 && old.Length < TableLimits.RowBytes)
            {
                _bytes = new byte[Math.Min(2 * old.Length, TableLimits.RowBytes)];
            }

            Buffer.BlockCopy(old, _start, _bytes, 0, kept);
            _start = 0;
            _filled = kept + TextFile.Read(text, _bytes.AsSpan(kept), path);
            _hasEnded = _filled < _bytes.Length;
        }

        return _filled - _start >= count;
    }
}
