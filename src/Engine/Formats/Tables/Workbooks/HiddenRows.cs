using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace CausalDiscovery.Formats;

/// <summary>Finds the rows of an xlsx sheet that are marked hidden="true", as LibreOffice writes. The library knows only Excel's hidden="1".</summary>
internal static class HiddenRows
{
    public static HashSet<long> MarkedTrue(Stream workbook, string sheet, RunContext context)
    {
        workbook.Position = 0;
        if (workbook.ReadByte() != 'P')
        {
            return [];
        }

        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        return PartOf(zip, sheet) is { } part && MayHaveMark(part, context) ? Read(part, context) : [];
    }

    private static ZipArchiveEntry? PartOf(ZipArchive zip, string sheet)
    {
        XElement? entry = Elements(zip, "xl/workbook.xml", "sheet").FirstOrDefault(element => element.Attribute("name")?.Value == sheet);
        string? id = entry?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        XElement? relation = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship").FirstOrDefault(element => element.Attribute("Id")?.Value == id);
        return relation?.Attribute("Target")?.Value is { } target ? zip.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}") : null;
    }

    private static IEnumerable<XElement> Elements(ZipArchive zip, string part, string name)
    {
        using Stream? bytes = zip.GetEntry(part)?.Open();
        using XmlReader? xml = bytes is null ? null : XmlReader.Create(bytes);
        return xml is null ? [] : XElement.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    // Searching the bytes costs far less than parsing them.
    private static bool MayHaveMark(ZipArchiveEntry part, RunContext context)
    {
        const int BlockBytes = 1 << 20;
        ReadOnlySpan<byte> mark = "hidden=\"true\""u8;
        using var bytes = new PeekStream(part.Open());
        for (ReadOnlySpan<byte> block = bytes.Peek(BlockBytes); block.IndexOf(mark) < 0; block = bytes.Peek(BlockBytes))
        {
            context.ThrowIfCancelled();
            if (block.Length < BlockBytes)
            {
                return false;
            }

            // The blocks overlap, since the mark may lie across two.
            bytes.Skip(BlockBytes - mark.Length);
        }

        return true;
    }

    private static HashSet<long> Read(ZipArchiveEntry part, RunContext context)
    {
        using Stream bytes = part.Open();
        using var xml = XmlReader.Create(bytes);
        var hidden = new HashSet<long>();
        long row = 0;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                context.ThrowIfCancelled();
                row = long.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out long stated) ? stated : row + 1;
                if (xml.GetAttribute("hidden") == "true")
                {
                    hidden.Add(row);
                }
            }
        }

        return hidden;
    }
}
