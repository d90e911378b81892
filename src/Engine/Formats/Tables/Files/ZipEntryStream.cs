using System.Buffers.Binary;
using System.IO.Compression;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The bytes of a file in a zip, checked against the sum that the archive records. ZipArchive itself checks none.</summary>
internal sealed class ZipEntryStream : ForwardStream
{
    private const uint Polynomial = 0xEDB88320;
    private const int ByteValues = 256;

    // Row k holds the CRC-32 of each byte followed by k zero bytes, so that eight bytes can be taken at once.
    private static readonly uint[] Remainders = MakeRemainders();

    private readonly ZipArchiveEntry _entry;
    private readonly string _path;
    private uint _sum = uint.MaxValue;

    private ZipEntryStream(ZipArchiveEntry entry, string path)
        : base(entry.Open())
    {
        _entry = entry;
        _path = path;
    }

    public static ZipEntryStream Open(ZipArchiveEntry entry, string path)
    {
        if (entry.IsEncrypted)
        {
            throw TableFaults.Data("PasswordProtected", $"'{path}' is a zip archive with a password. Unpack it first.");
        }

        try
        {
            return new(entry, path);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw TableFaults.Data("DamagedFile", $"'{path}' is damaged, or is compressed by a method other than Deflate. "
                + $"Unpack it first, or copy it again.", error);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int read = Inner.Read(buffer);
            Add(buffer[..read]);
            bool hasEnded = read == 0 && !buffer.IsEmpty;
            return hasEnded && ~_sum != _entry.Crc32 ? throw new InvalidDataException("The checksum differs.") : read;
        }
        catch (InvalidDataException error)
        {
            throw TableFaults.Data("DamagedFile", $"'{_path}' is damaged in its part {TableFaults.Show(_entry.FullName)}. Copy or save it again.", error);
        }
    }

    private static uint[] MakeRemainders()
    {
        var remainders = new uint[sizeof(ulong) * ByteValues];
        for (int i = 0; i < remainders.Length; i++)
        {
            uint remainder = i < ByteValues ? (uint)i : remainders[i - ByteValues];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ (remainder % 2 == 1 ? Polynomial : 0);
            }

            remainders[i] = remainder;
        }

        return remainders;
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        uint[] remainders = Remainders;
        uint sum = _sum;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ sum;
            sum = 0;
            for (int following = sizeof(ulong) - 1; following >= 0; following--, word >>= 8)
            {
                sum ^= remainders[(following * ByteValues) + (byte)word];
            }
        }

        foreach (byte next in bytes)
        {
            sum = remainders[(byte)(sum ^ next)] ^ (sum >> 8);
        }

        _sum = sum;
    }
}
