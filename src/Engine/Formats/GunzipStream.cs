using System.IO.Compression;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>
/// Unpacks gzip, and fails unless all of the file was gzip. GZipStream alone stops in silence where a file is cut short,
/// and where the header of a later member is damaged.
/// </summary>
internal sealed class GunzipStream : ForwardStream
{
    private readonly Feed _feed;
    private readonly string _path;

    private GunzipStream(Feed feed, string path)
        : base(new GZipStream(feed, CompressionMode.Decompress))
    {
        _feed = feed;
        _path = path;
    }

    public static bool Starts(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    public static GunzipStream Open(Stream packed, string path) => new(new Feed(packed), path);

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int read = Inner.Read(buffer);
            bool hasEnded = read == 0 && !buffer.IsEmpty;
            return hasEnded && !_feed.LeftOnlyZeros() ? throw new InvalidDataException("Other bytes follow the compressed data.") : read;
        }
        catch (InvalidDataException error)
        {
            throw TableFaults.Data("DamagedFile", $"'{_path}' is a gzip file that is damaged or cut short. Copy or compress it again.", error);
        }
    }

    /// <summary>
    /// Shows how far the inflater got, by what it asks for. The zeros at the end of a block come in a read of their own,
    /// and one more zero follows the file. After a whole file the inflater stops at such zeros. After part of one it asks
    /// for more, and at a damaged header it stops among other bytes.
    /// </summary>
    private sealed class Feed(Stream packed) : ForwardStream(packed)
    {
        private int _heldZeros;
        private bool _gaveZerosLast;
        private bool _hasEnded;

        public override int Read(Span<byte> buffer)
        {
            if (_heldZeros == 0)
            {
                int read = _hasEnded ? throw new InvalidDataException("The compressed data ends early.") : Inner.Read(buffer);
                int beforeZeros = buffer[..read].LastIndexOfAnyExcept((byte)0) + 1;
                _hasEnded = read == 0;
                _heldZeros = _hasEnded ? 1 : read - beforeZeros;
                if (beforeZeros > 0)
                {
                    _gaveZerosLast = false;
                    return beforeZeros;
                }
            }

            int zeros = Math.Min(_heldZeros, buffer.Length);
            buffer[..zeros].Clear();
            _heldZeros -= zeros;
            _gaveZerosLast = true;
            return zeros;
        }

        // Some tools pad a file with zeros to a whole number of blocks.
        public bool LeftOnlyZeros()
        {
            Span<byte> block = stackalloc byte[4096];
            while (_gaveZerosLast && !_hasEnded)
            {
                int read = Inner.Read(block);
                _hasEnded = read == 0;
                _gaveZerosLast = !block[..read].ContainsAnyExcept((byte)0);
            }

            return _gaveZerosLast;
        }
    }
}
