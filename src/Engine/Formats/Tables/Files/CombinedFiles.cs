using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads several files as one table. The columns are typed and binned once, over the rows of all.</summary>
internal static class CombinedFiles
{
    /// <param name="paths">Full and distinct.</param>
    public static CategoricalData Read(string[] paths, ImportOptions options, string? sourceColumn, RunContext context)
    {
        if (paths.Length == 0)
        {
            throw TableFaults.Argument("NoRows", "There are no files to combine. Give the path of at least one.");
        }

        using var records = new RecordTable(sourceColumn is null ? options : Keeping(sourceColumn, options)) { JoinsFiles = true };
        string[] labels = ShortNames(paths);
        var namesByFile = new Dictionary<string, HashSet<string>>();
        for (int i = 0; i < paths.Length; i++)
        {
            if (sourceColumn is not null)
            {
                records.Label(sourceColumn, labels[i]);
            }

            if (TryAdd(paths[i], records, options, ForFile(i, paths, context)))
            {
                namesByFile[labels[i]] = [.. records.NamesInSource];
            }
        }

        if (namesByFile.Count == 0)
        {
            throw new TableSource(Names.List(labels), "Row").NoRows();
        }

        if (namesByFile.Count < paths.Length)
        {
            context.Warn($"Passed over, since they have no rows: {Names.List(labels.Except(namesByFile.Keys))}.");
        }

        TellOfGaps(records.Names, namesByFile, context);
        CategoricalData data = records.Build(context);
        data.Source = string.Join(", ", paths);
        context.Verbose($"Read {data} from {Plural.Of(namesByFile.Count, "file")}.");
        return data;
    }

    // Names that hold dates must not get the column left out as a timestamp.
    private static ImportOptions Keeping(string column, ImportOptions options) => options with
    {
        Categorical = [.. options.Categorical ?? [], column],
        Column = options.Column is null ? null : [.. options.Column, column],
    };

    // The files' names, with as many of their folders as tell them apart.
    private static string[] ShortNames(string[] paths)
    {
        string[][] parts = Array.ConvertAll(paths, path => path.Split(Path.DirectorySeparatorChar));
        for (int kept = 1; ; kept++)
        {
            string[] names = Array.ConvertAll(parts, path => string.Join('/', path.TakeLast(kept)));
            if (names.Distinct().Count() == names.Length)
            {
                return names;
            }
        }
    }

    private static RunContext ForFile(int index, string[] paths, RunContext context)
    {
        Action<string, double>? report = context.OnProgress;
        return TableReader.NamingFile(paths[index], context) with
        {
            OnProgress = report is null ? null : (status, done) => report(status, (index + done) / paths.Length),
        };
    }

    // False for a file without rows, such as the log of a quiet day.
    private static bool TryAdd(string path, RecordTable records, ImportOptions options, RunContext context)
    {
        context.Progress("Reading the rows", 0);
        long before = records.RecordCount;
        using var file = TableFile.Open(path, options.Layout, context);
        TableReader.RequireOptionsFit(file, options.Layout, context);
        try
        {
            TableReader.AddRows(file, records, options, context);
        }
        catch (CausalDiscoveryException fault) when (fault.Id == "NoRows")
        {
            return false;
        }

        records.EndSource();
        return records.RecordCount > before;
    }

    private static void TellOfGaps(IReadOnlyList<string> columns, Dictionary<string, HashSet<string>> namesByFile, RunContext context)
    {
        string[] partial = [.. columns.Where(column => namesByFile.Values.Select(names => names.Contains(column)).Distinct().Count() > 1)];
        if (partial.Length > 0)
        {
            string example = namesByFile.First(file => !file.Value.Contains(partial[0])).Key;
            context.Warn($"Not in every file, and so missing in the rows of the others: {Names.List(partial)}. "
                + $"For instance, '{example}' lacks '{partial[0]}'. "
                + $"If the files name one column differently, give it one name.");
        }
    }
}
