using System.IO.Compression;

namespace CausalDiscovery.Evaluation;

/// <summary>The text of a network file. Gzip is told by the file's first bytes, not by its name.</summary>
internal static class BifFile
{
    public const int MostBytes = 256 << 20;

    public static string ReadText(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        bool isZipped = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        using Stream source = isZipped ? new GZipStream(file, CompressionMode.Decompress) : file;
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            for (int read; (read = source.Read(buffer)) > 0;)
            {
                content.Write(buffer, 0, read);
                if (content.Length > MostBytes)
                {
                    throw new CausalDiscoveryException(
                        "NetworkTooLarge", FaultKind.LimitExceeded, $"'{path}' holds more than {MostBytes >> 20} MB of text, which is the limit for a network. Check that it is the right file.");
                }
            }
        }
        catch (InvalidDataException error)
        {
            throw new CausalDiscoveryException("DamagedArchive", FaultKind.InvalidData, $"'{path}' is a damaged gzip file. Get a fresh copy.", error);
        }

        content.Position = 0;
        using var reader = new StreamReader(content);
        return reader.ReadToEnd();
    }
}
