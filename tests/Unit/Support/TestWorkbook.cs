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

    public static byte[] Of(params (string Name, string[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", sheets.Select((sheet, i) =>
                new XElement(Main + "sheet", new XAttribute("name", sheet.Name), new XAttribute("sheetId", i + 1), new XAttribute(XName.Get("id", Relations), $"r{i}"))))));
            Add(zip, "xl/_rels/workbook.xml.rels", new(Package + "Relationships", sheets.Select((_, i) =>
                new XElement(Package + "Relationship", new XAttribute("Id", $"r{i}"), new XAttribute("Type", $"{Relations}/worksheet"), new XAttribute("Target", $"worksheets/{i}.xml")))));
            for (int i = 0; i < sheets.Length; i++)
            {
                Add(zip, $"xl/worksheets/{i}.xml", new(Main + "worksheet", new XElement(Main + "sheetData", sheets[i].Rows.Select(Row))));
            }
        }

        return bytes.ToArray();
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
