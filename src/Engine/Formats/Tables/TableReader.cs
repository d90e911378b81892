using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads a table from a file.</summary>
public static class TableReader
{
    private const int PeekMilliseconds = 300;

    /// <summary>
    /// Reads delimited text, JSON, a W3C or Performance Monitor log, an Excel workbook or Parquet, also from gzip or zip.
    /// The content decides which, not the file's name.
    /// </summary>
    /// <exception cref="CausalDiscoveryException">The file is absent, is not a table, is past a limit, or does not fit the options.</exception>
    public static CategoricalData Read(string path, ImportOptions? options = null, RunContext? context = null)
    {
        options ??= new ImportOptions();
        context = NamingFile(path, context ?? RunContext.Default);
        ColumnChoices.Validate(options);
        using var file = TableFile.Open(path, options.Layout, context);
        RequireOptionsFit(file, options.Layout, context);
        CategoricalData data = file.Format == TableFormat.Delimited
            ? DelimitedReader.Read(new TextBlocks(file.Content, file.Path), options, context, file.ShareRead)
            : ReadRecords(file, options, context);
        data.Source = Path.GetFullPath(path);
        return data;
    }

    /// <summary>Reads several files as one table, matching their columns by name. They may be of different formats.</summary>
    /// <param name="sourceColumn">If given, a column of this name holds the name of each row's file.</param>
    /// <exception cref="CausalDiscoveryException">As for <see cref="Read"/>, in any of the files.</exception>
    public static CategoricalData Combine(
        IEnumerable<string> paths, ImportOptions? options = null, string? sourceColumn = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return CombinedFiles.Read([.. paths.Select(Path.GetFullPath).Distinct()], options ?? new(), sourceColumn, context ?? RunContext.Default);
    }

    /// <summary>The names of a file's columns, from its first rows alone. A workbook would take too long, and gives none.</summary>
    internal static string[] PeekNames(string path, ImportOptions options)
    {
        using var patience = new CancellationTokenSource(PeekMilliseconds);
        var context = new RunContext { Cancellation = patience.Token };
        using var records = new RecordTable(options);
        try
        {
            using var file = TableFile.Open(path, options.Layout, context);
            if (file.Format == TableFormat.Delimited)
            {
                return DelimitedReader.PeekNames(new TextBlocks(file.Content, file.Path), options);
            }

            if (file.Format != TableFormat.Workbook)
            {
                AddRows(file, records, options, context);
            }
        }
        catch (OperationCanceledException)
        {
            // The names so far will do.
        }

        return [.. records.Names.Where(name => name.Length > 0)];
    }

    /// <summary>A context whose messages start with the file's name.</summary>
    internal static RunContext NamingFile(string path, RunContext context)
    {
        return context with { OnWarning = Named(context.OnWarning), OnVerbose = Named(context.OnVerbose) };

        Action<string>? Named(Action<string>? say) => say is null ? null : message => say($"{Path.GetFileName(path)}: {message}");
    }

    /// <summary>A library is loaded only when its reader is called.</summary>
    internal static void AddRows(TableFile file, RecordTable records, ImportOptions options, RunContext context)
    {
        switch (file.Format)
        {
            case TableFormat.Json:
                new JsonTableReader(file, records, context).Read(options.SkipLines);
                break;
            case TableFormat.W3CLog:
                new W3CLogReader(file, records, options.Layout, context).Read();
                break;
            case TableFormat.CounterLog:
                new CounterLogReader(file, records, options, context).Read();
                break;
            case TableFormat.Parquet:
                new ParquetTableReader(file, records, context).Read();
                break;
            case TableFormat.Workbook:
                WorkbookReader.Read(file, records, options, context);
                break;
            default:
                DelimitedPart.Read(file, records, options, context);
                break;
        }
    }

    internal static void RequireOptionsFit(TableFile file, LayoutOptions options, RunContext context)
    {
        if (options.Worksheet is not null && file.Format != TableFormat.Workbook)
        {
            throw TableFaults.Argument("NotAWorkbook", $"'{file.Path}' is not an Excel workbook, so it has no worksheets. "
                + $"Leave out {SourceRemedies.Worksheet}.");
        }

        bool describesText = options is not { Header: null, HasHeader: null, Delimiter: null };
        if (describesText && file.Format is TableFormat.Json or TableFormat.Parquet)
        {
            context.Warn($"The file names its own columns, so {ImportSettings.Header}, {ImportSettings.HasHeader}, {ImportSettings.NoHeader} "
                + $"and {ImportSettings.Delimiter} do not apply to it.");
        }

        if (options.SkipLines > 0 && file.Format == TableFormat.Parquet)
        {
            context.Warn($"A Parquet file has no lines, so {ImportSettings.SkipLines} does not apply to it.");
        }
    }

    private static CategoricalData ReadRecords(TableFile file, ImportOptions options, RunContext context)
    {
        using var records = new RecordTable(options);
        AddRows(file, records, options, context);
        CategoricalData data = records.Build(context);
        context.Verbose($"Read {data} from {records.Source.Name}, as {Describe(file.Format)}.");
        return data;
    }

    private static string Describe(TableFormat format) => format switch
    {
        TableFormat.Json => "JSON",
        TableFormat.W3CLog => "a W3C log",
        TableFormat.CounterLog => "a Performance Monitor log",
        TableFormat.Workbook => "a workbook",
        _ => $"{format}",
    };
}
