using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;

namespace CausalDiscovery.Tests;

/// <summary>Writes the smallest xlsx file that holds the given sheets. A cell that is a number is stored as one.</summary>
internal static class TestWorkbook
{
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static byte[] Of(params (string Name, string[][] Rows)[] sheets) =>
        Pack([.. sheets.Select(sheet => (sheet.Name, new XElement(Main + "worksheet", new XElement(Main + "sheetData", sheet.Rows.Select(Row)))))], [], []);

    /// <summary>A workbook of one sheet, from the XML inside its worksheet element. Style 1 has the first number format.</summary>
    public static byte[] OfXml(string sheet, string[]? formats = null, string[]? sharedTexts = null) =>
        Pack([("Data", XElement.Parse($"<worksheet xmlns='{Main}'>{sheet}</worksheet>"))], formats ?? [], sharedTexts ?? []);

    /// <summary>The same workbook in the namespaces of Strict Open XML.</summary>
    public static byte[] AsStrict(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        return TestFiles.Zip([.. zip.Entries.Select(part => (part.FullName, TestFiles.Utf8(Strict(part))))]);

        static string Strict(ZipArchiveEntry part)
        {
            using var xml = new StreamReader(part.Open());
            return xml.ReadToEnd()
                .Replace(Main.NamespaceName, "http://purl.oclc.org/ooxml/spreadsheetml/main", StringComparison.Ordinal)
                .Replace(Relations, "http://purl.oclc.org/ooxml/officeDocument/relationships", StringComparison.Ordinal);
        }
    }

    private static byte[] Pack((string Name, XElement Content)[] sheets, string[] formats, string[] sharedTexts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", sheets.Select((sheet, i) =>
                new XElement(Main + "sheet", new XAttribute("name", sheet.Name), new XAttribute("sheetId", i + 1), new XAttribute(XName.Get("id", Relations), $"r{i}"))))));
            Add(zip, "xl/_rels/workbook.xml.rels", new(
                Package + "Relationships",
                sheets.Select((_, i) => Relation($"r{i}", "worksheet", $"worksheets/{i}.xml")),
                Relation("styles", "styles", "styles.xml"),
                Relation("texts", "sharedStrings", "sharedStrings.xml")));
            Add(zip, "xl/styles.xml", Styles(formats));
            Add(zip, "xl/sharedStrings.xml", XElement.Parse($"<sst xmlns='{Main}'>{string.Concat(sharedTexts.Select(text => $"<si>{text}</si>"))}</sst>"));
            for (int i = 0; i < sheets.Length; i++)
            {
                Add(zip, $"xl/worksheets/{i}.xml", sheets[i].Content);
            }
        }

        return bytes.ToArray();
    }

    private static XElement Relation(string id, string type, string target) =>
        new(Package + "Relationship", new XAttribute("Id", id), new XAttribute("Type", $"{Relations}/{type}"), new XAttribute("Target", target));

    private static XElement Styles(string[] formats)
    {
        const int FirstOwnFormat = 164;
        IEnumerable<XElement> codes = formats.Select((code, i) =>
            new XElement(Main + "numFmt", new XAttribute("numFmtId", FirstOwnFormat + i), new XAttribute("formatCode", code)));
        IEnumerable<XElement> styles = Enumerable.Range(FirstOwnFormat, formats.Length).Prepend(0).Select(id =>
            new XElement(Main + "xf", new XAttribute("numFmtId", id), new XAttribute("applyNumberFormat", 1)));
        return new(Main + "styleSheet", new XElement(Main + "numFmts", codes), new XElement(Main + "cellXfs", styles));
    }

    private static XElement Row(string[] cells, int row) =>
        new(Main + "row", new XAttribute("r", row + 1), cells.Select((cell, i) => cell.Length == 0 ? null : new XElement(Main + "c", new XAttribute("r", $"{(char)('A' + i)}{row + 1}"), Value(cell))));

    private static object[] Value(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out _) ? [new XElement(Main + "v", cell)]
        : cell == "#N/A" ? [new XAttribute("t", "e"), new XElement(Main + "v", cell)]
        : [new XAttribute("t", "inlineStr"), new XElement(Main + "is", new XElement(Main + "t", cell))];

    private static void Add(ZipArchive zip, string name, XElement content)
    {
        using Stream entry = zip.CreateEntry(name).Open();
        content.Save(entry);
    }
}
