using System.IO.Compression;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>An open file of a table, taken out of any gzip or zip around it. Its content decides its format, not its name.</summary>
internal sealed class TableFile : IDisposable
{
    private readonly List<IDisposable> _opened = [];
    private readonly FileStream _file;
    private readonly long _size;

    private TableFile(string path)
    {
        Path = path;
        _file = Own(TextFile.OpenRead(path));
        _size = _file.CanSeek ? _file.Length : 0;
        Content = _file;
    }

    /// <summary>For messages. A file inside a zip has the path that Windows Explorer would show.</summary>
    public string Path { get; private set; }

    public TableFormat Format { get; private set; }

    /// <summary>Text in UTF-8, or the bytes of a workbook or Parquet file in a stream that can seek.</summary>
    public Stream Content { get; private set; }

    public static TableFile Open(string path, LayoutOptions options, RunContext context)
    {
        var file = new TableFile(path);
        try
        {
            for (int wrappings = 0; file.TryUnwrap(options, context); wrappings++)
            {
                if (wrappings == SourceLimits.Wrappings)
                {
                    throw TableFaults.Limit("NestedTooDeeply", $"'{path}' has more than {SourceLimits.Wrappings} archives inside one another. "
                        + $"Unpack it first.");
                }
            }

            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>From 0 to 1. It stays 0 for a pipe.</summary>
    public double ShareRead() => _size == 0 ? 0 : (double)_file.Position / _size;

    public void Dispose()
    {
        for (int i = _opened.Count - 1; i >= 0; i--)
        {
            _opened[i].Dispose();
        }
    }

    // An Office compound file, or the bare records of Excel 2 to 5, which begin with their own kind and length.
    private static bool IsOldWorkbook(ReadOnlySpan<byte> head) =>
        head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0x00 or 0x02 or 0x04 or 0x08, 0x04 or 0x06 or 0x08 or 0x10, 0x00, ..];

    // Takes off one archive, or else settles the format.
    private bool TryUnwrap(LayoutOptions options, RunContext context)
    {
        var bytes = new PeekStream(Content);
        ReadOnlySpan<byte> head = bytes.Peek(TextFile.Probe);
        if (GunzipStream.Starts(head))
        {
            Content = Own(GunzipStream.Open(bytes, Path));
            return true;
        }

        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
        {
            Content = Seekable(bytes, context);
            return TryEnterZip(context);
        }

        bool isParquet = head.StartsWith("PAR1"u8) && ForeignFile.LooksBinary(head);
        if (isParquet || IsOldWorkbook(head))
        {
            Format = isParquet ? TableFormat.Parquet : TableFormat.Workbook;
            Content = Seekable(bytes, context);
            return false;
        }

        RefuseForeign(head);
        var text = new PeekStream(Own(TextFile.Unpack(bytes, Path, options.Encoding)));
        Format = TextFormats.Of(TextFile.Peek(text, TextFormats.Probe, Path), options);
        Content = text;
        return false;
    }

    private void RefuseForeign(ReadOnlySpan<byte> head)
    {
        // Performance Monitor's own format has no signature.
        bool isCounterLog = Path.EndsWith(".blg", StringComparison.OrdinalIgnoreCase) && ForeignFile.LooksBinary(head);
        ForeignFile? foreign = isCounterLog
            ? new("a binary Performance Monitor log", "Save it as CSV: relog FILE -f csv -o FILE.csv.")
            : ForeignFile.Of(head);
        if (foreign is not null)
        {
            throw foreign.NotATable(Path);
        }
    }

    // Kept apart, so that plain text does not load the zip library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryEnterZip(RunContext context)
    {
        ZipArchive zip = Own(ZipTable.Open(Content, Path));
        if (ZipTable.IsWorkbook(zip))
        {
            WorkbookParts.Check(zip, Path, context);
            Format = TableFormat.Workbook;
            return false;
        }

        ZipArchiveEntry entry = ZipTable.Choose(zip, Path, context);
        Content = Own(ZipEntryStream.Open(entry, Path));
        Path = System.IO.Path.Join(Path, entry.FullName);
        return true;
    }

    // These formats keep their index at the end, so what comes from a pipe or an archive goes to a temporary file first.
    private Stream Seekable(PeekStream bytes, RunContext context)
    {
        if (Content.CanSeek)
        {
            Content.Position = 0;
            return Content;
        }

        string temporary = System.IO.Path.GetTempFileName();
        FileStream copy = Own(new FileStream(temporary, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 4096, FileOptions.DeleteOnClose));
        var block = new byte[1 << 16];
        for (int read = bytes.Read(block); read > 0; read = bytes.Read(block))
        {
            context.Progress("Unpacking the file", ShareRead());
            copy.Write(block, 0, read);
            if (copy.Position > SourceLimits.CopiedBytes)
            {
                throw TableFaults.Limit("FileTooLarge", $"'{Path}' gives more than the limit of {SourceLimits.CopiedBytes:N0} bytes. "
                    + $"Unpack it to a file first.");
            }
        }

        copy.Position = 0;
        return copy;
    }

    private T Own<T>(T opened)
        where T : IDisposable
    {
        _opened.Add(opened);
        return opened;
    }
}
