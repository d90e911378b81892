using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads text files as people save them: gzipped or not, in any Unicode form or a legacy code page.</summary>
internal static class TextFile
{
    /// <summary>How many of a file's first bytes tell what it is.</summary>
    public const int Probe = 512;

    private const int MostBytes = 500_000_000;

    // A small file can unpack to any size, and its text takes five times its bytes while it is decoded.
    private const int MostUnpackedBytes = 100_000_000;

    /// <summary>What bytes that are not UTF-8 are taken to be. It is the same on every machine.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The whole text, with \n for every line end.</summary>
    public static string ReadAllText(string path, RunContext context)
    {
        using FileStream file = OpenRead(path);
        long size = file.CanSeek ? file.Length : 0;
        var bytes = new PeekStream(file);
        bool isPacked = GunzipStream.Starts(bytes.Peek(2));
        if (size > MostBytes)
        {
            throw TooLarge(path, isPacked);
        }

        using Stream text = Unpack(bytes, path, null);
        using var all = new MemoryStream((int)size);
        var block = new byte[1 << 16];
        for (int read = Read(text, block, path); read > 0; read = Read(text, block, path))
        {
            if (all.Length + read > (isPacked ? MostUnpackedBytes : MostBytes))
            {
                throw TooLarge(path, isPacked);
            }

            all.Write(block, 0, read);
        }

        return CellText.WithLineFeeds(UnmarkedText.DecodeLines(all.GetBuffer().AsSpan(0, (int)all.Length), path, context));
    }

    /// <summary>Opens a file even while a spreadsheet or a logger has it open.</summary>
    public static FileStream OpenRead(string path) => File.Exists(path)
        ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan)
        : throw new CausalDiscoveryException("FileNotFound", FaultKind.NotFound, $"There is no file '{path}'. Check the name and the current folder.");

    /// <summary>The text as UTF-8 without a byte-order mark. Bytes of an unmarked legacy code page pass as they are.</summary>
    public static Stream Unpack(PeekStream file, string path, Encoding? encoding)
    {
        PeekStream bytes = GunzipStream.Starts(file.Peek(2)) ? new(GunzipStream.Open(file, path)) : file;
        ReadOnlySpan<byte> head = bytes.Peek(Probe);
        if (ForeignFile.Of(head) is { } foreign)
        {
            throw TableFaults.Data("NotText", $"'{path}' is {foreign.Kind}, not a text file. Check that it is the right file.");
        }

        (int codePage, int mark) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (65001, 3),
            [0xFF, 0xFE, 0, 0, ..] => (12000, 4),
            [0, 0, 0xFE, 0xFF, ..] => (12001, 4),
            [0xFF, 0xFE, ..] => (1200, 2),
            [0xFE, 0xFF, ..] => (1201, 2),
            _ => (encoding?.CodePage ?? UnmarkedCodePage(head, path), 0),
        };
        bytes.Skip(mark);
        if (mark == 0 && encoding is not null)
        {
            return Transcode(bytes, encoding);
        }

        return codePage == Encoding.UTF8.CodePage ? bytes : Transcode(bytes, Encoding.GetEncoding(codePage));
    }

    /// <summary>Fills the buffer from an unpacked stream, as far as the text goes.</summary>
    public static int Read(Stream text, Span<byte> buffer, string path)
    {
        try
        {
            return text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (DecoderFallbackException error)
        {
            throw WrongEncoding(path, error);
        }
    }

    /// <summary>The start of an unpacked stream.</summary>
    public static ReadOnlySpan<byte> Peek(PeekStream text, int count, string path)
    {
        try
        {
            return text.Peek(count);
        }
        catch (DecoderFallbackException error)
        {
            throw WrongEncoding(path, error);
        }
    }

    private static Stream Transcode(Stream bytes, Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return Encoding.CreateTranscodingStream(bytes, strict, Encoding.UTF8);
    }

    // Text has zero bytes only in UTF-16, where the separators and line ends put them all on one side.
    private static int UnmarkedCodePage(ReadOnlySpan<byte> head, string path)
    {
        // Windows pads a log that is in use with zeros.
        head = head is [(byte)'#', not 0, ..] ? head.TrimEnd((byte)0) : head;
        int even = 0, odd = 0;
        for (int i = 0; i < head.Length; i++)
        {
            (even, odd) = head[i] != 0 ? (even, odd) : i % 2 == 0 ? (even + 1, odd) : (even, odd + 1);
        }

        return even + odd == 0 ? 65001
            : odd > (8 * even) + 1 && 16 * odd > head.Length ? 1200
            : even > (8 * odd) + 1 && 16 * even > head.Length ? 1201
            : throw NotText(path);
    }

    public static CausalDiscoveryException NotText(string path) =>
        TableFaults.Data("NotText", $"'{path}' is not a text file: it holds zero bytes. Check that it is the right file, and save it as text in UTF-8.");

    private static CausalDiscoveryException WrongEncoding(string path, DecoderFallbackException error) =>
        TableFaults.Data("WrongEncoding", $"'{path}' holds the bytes {Convert.ToHexString(error.BytesUnknown ?? [])}, which are not text in the encoding "
            + $"that it is marked with or was given. Save it again as UTF-8, or give its true encoding.", error);

    private static CausalDiscoveryException TooLarge(string path, bool isPacked)
    {
        Message excess = isPacked
            ? Message.Of($"unpacks to more than the limit of {MostUnpackedBytes:N0} bytes of text. "
                + $"Check that it is the right file, and if so unpack it first")
            : Message.Of($"holds more than the limit of {MostBytes:N0} bytes of text. Check that it is the right file");
        return TableFaults.Limit("FileTooLarge", $"'{path}' {excess}.");
    }
}
