using System.IO.Compression;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Finds the table in a zip archive.</summary>
internal static class ZipTable
{
    private static readonly string[] TableExtensions =
        [".csv", ".tsv", ".tab", ".data", ".json", ".jsonl", ".ndjson", ".parquet", ".xlsx", ".xlsm", ".xlsb", ".xls", ".log", ".txt", ".gz"];

    // What systems put beside a file, and what people put beside a table to describe it.
    private static readonly string[] SystemFiles = ["Thumbs.db", "desktop.ini", "_SUCCESS"];
    private static readonly string[] NoteNames = ["readme", "license", "licence"];

    public static ZipArchive Open(Stream bytes, string path)
    {
        try
        {
            var zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);

            // The directory is read when it is first asked for, and may prove damaged only then.
            _ = zip.Entries;
            return zip;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw TableFaults.Data("UnreadableWorkbook", $"'{path}' is a workbook or a zip archive that is damaged or cut short. "
                + $"Copy or save it again.", error);
        }
    }

    public static bool IsWorkbook(ZipArchive zip) =>
        Has(zip, "xl/workbook.xml") || Has(zip, "xl/workbook.bin") || (Has(zip, "_rels/.rels") && OtherDocument(zip) is null);

    /// <summary>The only file, or the only one whose name is a table's.</summary>
    public static ZipArchiveEntry Choose(ZipArchive zip, string path, RunContext context)
    {
        if (OtherDocument(zip) is { } document)
        {
            throw TableFaults.Data("UnreadableWorkbook", $"'{path}' is {document}, which cannot be read as a table. Save its table as xlsx or CSV.");
        }

        List<ZipArchiveEntry> files = [.. zip.Entries.Where(IsUsersFile)];
        List<ZipArchiveEntry> tables = files.Count == 1 ? files : files.FindAll(IsNamedAsTable);
        if (tables.Count > 1)
        {
            throw TableFaults.Data("SeveralTables", $"'{path}' holds several tables: {NamesOf(tables)}. "
                + $"Unpack it, and read one of them, or all as one with {SourceRemedies.Combine}.");
        }

        if (tables.Count == 0)
        {
            string content = files.Count == 0 ? "no file" : NamesOf(files);
            throw TableFaults.Data("NotATable", $"'{path}' is a zip archive that holds {content}. Give a zip of one table, or unpack the table first.");
        }

        if (files.Count > 1)
        {
            context.Warn($"Read {NamesOf(tables)}, and passed over the other files of the archive: {NamesOf(files.Except(tables))}.");
        }

        return tables[0];
    }

    private static string? OtherDocument(ZipArchive zip)
    {
        (string Part, string Kind)[] documents =
        [
            ("word/document.xml", "a Word document"),
            ("ppt/presentation.xml", "a PowerPoint presentation"),
            ("META-INF/manifest.xml", "an OpenDocument file"),
            ("Index/Document.iwa", "a Numbers or Pages document"),
        ];
        return Array.Find(documents, document => Has(zip, document.Part)).Kind;
    }

    private static bool Has(ZipArchive zip, string part) => zip.Entries.Any(entry => PathOf(entry).Equals(part, StringComparison.OrdinalIgnoreCase));

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static string NameOf(ZipArchiveEntry entry) => PathOf(entry).Split('/')[^1];

    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        NameOf(entry) is [not '.', ..] name && !SystemFiles.Contains(name, StringComparer.OrdinalIgnoreCase);

    private static bool IsNamedAsTable(ZipArchiveEntry entry) =>
        TableExtensions.Contains(Path.GetExtension(NameOf(entry)), StringComparer.OrdinalIgnoreCase)
        && !NoteNames.Contains(Path.GetFileNameWithoutExtension(NameOf(entry)), StringComparer.OrdinalIgnoreCase);

    private static string NamesOf(IEnumerable<ZipArchiveEntry> entries) => Names.List(entries.Select(PathOf));
}
