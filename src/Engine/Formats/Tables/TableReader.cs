using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads a table from a file.</summary>
public static class TableReader
{
    /// <summary>Reads delimited text, gzipped or not, or an Excel workbook. The content decides which, not the file's name.</summary>
    /// <exception cref="CausalDiscoveryException">The file is absent, is not a table, is past a limit, or does not fit the options.</exception>
    public static CategoricalData Read(string path, ImportOptions? options = null, RunContext? context = null)
    {
        options ??= new ImportOptions();
        context ??= RunContext.Default;
        if (context.OnWarning is { } warn)
        {
            context = context with { OnWarning = message => warn($"{Path.GetFileName(path)}: {message}") };
        }

        ColumnChoices.Validate(options);
        using FileStream file = TextFile.OpenRead(path);
        using var bytes = new PeekStream(file);
        if (IsWorkbook(bytes))
        {
            return WorkbookReader.Read(file, path, options, context);
        }

        if (options.Worksheet is not null)
        {
            throw TableFaults.Argument("NotAWorkbook", $"'{path}' is not an Excel workbook, so it has no worksheets. Leave out -Worksheet.");
        }

        using Stream text = TextFile.Unpack(bytes, path, options.Encoding);
        long size = file.CanSeek ? file.Length : 0;
        return DelimitedReader.Read(new TextBlocks(text, path), options, context, () => size == 0 ? 0 : (double)file.Position / size);
    }

    /// <summary>The names of a text file's columns, from its first rows alone. A workbook would take too long, and gives none.</summary>
    internal static string[] PeekNames(string path, ImportOptions options)
    {
        using var bytes = new PeekStream(TextFile.OpenRead(path));
        if (IsWorkbook(bytes))
        {
            return [];
        }

        using Stream text = TextFile.Unpack(bytes, path, options.Encoding);
        return DelimitedReader.PeekNames(new TextBlocks(text, path), options);
    }

    private static bool IsWorkbook(PeekStream bytes) => bytes.Peek(4) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
}
