using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>A kind of file that is not text, known by its first bytes.</summary>
/// <param name="Kind">Fit to follow "is".</param>
/// <param name="WayIn">How to get a table out of it, if there is a way.</param>
internal sealed record ForeignFile(string Kind, Message? WayIn = null)
{
    /// <summary>Null for text, and for a kind that is not known.</summary>
    public static ForeignFile? Of(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("%PDF-"u8))
        {
            return new("a PDF document", "Copy its table into a spreadsheet, and save that as CSV or xlsx.");
        }

        if (head.StartsWith(@"{\rtf"u8))
        {
            return new("an RTF document", "Save it as plain text.");
        }

        // A column's name may begin as a signature does.
        return LooksBinary(head) ? OfBinary(Encoding.Latin1.GetString(head)) : null;
    }

    /// <summary>Text has no control characters below the tab, nor any from shift-out to the end-of-file mark.</summary>
    public static bool LooksBinary(ReadOnlySpan<byte> head) =>
        head.ContainsAnyInRange((byte)0x00, (byte)0x08) || head.ContainsAnyInRange((byte)0x0E, (byte)0x19);

    public CausalDiscoveryException NotATable(string path) =>
        TableFaults.Data("NotText", $"'{path}' is {Kind}, which cannot be read as a table. {WayIn ?? "Check that it is the right file."}");

    private static ForeignFile? OfBinary(string head)
    {
        Message query = $"Export a table or a query's result as CSV, or {SourceRemedies.PassRows}.";
        Message unpack = "Unpack it first, or compress the table with gzip or zip.";
        Message export = "Save it as CSV or Parquet from the program that wrote it.";
        (int Offset, string Signature, string Kind, Message? WayIn)[] kinds =
        [
            (0, "SQLite format 3\0", "an SQLite database", query),
            (8, "DUCK", "a DuckDB database", query),
            (4, "Standard Jet DB", "an Access database", query),
            (4, "Standard ACE DB", "an Access database", query),
            (0, "ElfFile\0", "a Windows event log", $"Read its events with {SourceRemedies.ReadEventLog}."),
            (0, "LPKSHHRH", "a systemd journal", "Save it as JSON Lines: journalctl --file FILE -o json."),
            (0, "\u00D4\u00C3\u00B2\u00A1", "a packet capture", "Export its packets as CSV or JSON from Wireshark."),
            (0, "\n\r\r\n", "a packet capture", "Export its packets as CSV or JSON from Wireshark."),
            (0, "ARROW1", "an Arrow or Feather file", export),
            (0, "Obj\u0001", "an Avro file", export),
            (0, "ORC", "an ORC file", export),
            (0, "PARE\u0015", "an encrypted Parquet file", "Save it again without encryption."),
            (0, "\u0089HDF", "an HDF5 file", export),
            (0, "\u0093NUMPY", "a NumPy array", export),
            (0, "\u0080\u0004\u0095", "a Python pickle", export),
            (0, "\u0080\u0005\u0095", "a Python pickle", export),
            (0, "$FL2", "an SPSS file", export),
            (0, "<stata_dta>", "a Stata file", export),
            (0, "MATLAB ", "a MATLAB file", export),
            (0, "RDX", "an R data file", export),
            (0, "X\n\0\0\0", "an R data file", export),
            (0, "7z\u00BC\u00AF", "a 7-Zip archive", unpack),
            (0, "Rar!\u001A", "a RAR archive", unpack),
            (257, "ustar", "a tar archive", unpack),
            (0, "BZh", "a bzip2 file", unpack),
            (0, "\u00FD7zXZ", "an xz file", unpack),
            (0, "(\u00B5/\u00FD", "a Zstandard file", unpack),
            (0, "\u0004\"M\u0018", "an LZ4 file", unpack),
            (0, "\u0089PNG", "a PNG image", null),
            (0, "\u00FF\u00D8\u00FF", "a JPEG image", null),
            (0, "GIF8", "a GIF image", null),
            (0, "II*\0", "a TIFF image", null),
            (0, "MM\0*", "a TIFF image", null),
            (8, "WEBP", "a WebP image", null),
            (4, "ftyp", "a video or an image", null),
            (0, "\u007FELF", "a program", null),
            (0, "MZ\u0090", "a program", null),
            (0, "PAR1\u0015", "a Parquet file", null),
            (0, "PK\u0003\u0004", "a workbook or another zip archive", null),
            (0, "\u00D0\u00CF\u0011\u00E0", "a workbook or another Office document", null),
        ];
        foreach ((int offset, string signature, string kind, Message? wayIn) in kinds)
        {
            if (head.Length > offset && head.AsSpan(offset).StartsWith(signature, StringComparison.Ordinal))
            {
                return new(kind, wayIn);
            }
        }

        return head is ['B', 'M', _, _, _, _, '\0', '\0', '\0', '\0', ..] ? new("a BMP image") : null;
    }
}
