using System.IO.Compression;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>
/// Streams through the parts of a zipped workbook before the library opens it. The library holds each cell and all shared
/// text whole, however large, and checks no sums.
/// </summary>
internal static class WorkbookParts
{
    public static void Check(ZipArchive zip, string path, RunContext context)
    {
        foreach (ZipArchiveEntry part in zip.Entries)
        {
            bool isSharedText = part.FullName.Contains("sharedStrings", StringComparison.OrdinalIgnoreCase);
            if (isSharedText || part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase))
            {
                Check(part, isSharedText, path, context);
            }
        }
    }

    private static void Check(ZipArchiveEntry part, bool isSharedText, string path, RunContext context)
    {
        bool mayHoldHugeCell = part.Length > SourceLimits.WorkbookCellBytes && part.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
        using var bytes = ZipEntryStream.Open(part, path);
        var cell = new CellMeter();
        var block = new byte[1 << 16];
        long total = 0;
        for (int read = bytes.Read(block); read > 0; read = bytes.Read(block))
        {
            total += read;
            context.Progress("Checking the workbook", (double)total / Math.Max(total, part.Length));
            if (mayHoldHugeCell && cell.Add(block.AsSpan(0, read)) > SourceLimits.WorkbookCellBytes)
            {
                throw TableFaults.Limit("CellTooLarge", $"'{path}' has a cell of more than {SourceLimits.WorkbookCellBytes:N0} bytes, "
                    + $"and the limit is {TableLimits.CellBytes:N0}. Check that it is the right file, and shorten or remove the cell.");
            }

            if (isSharedText && total > SourceLimits.WorkbookTextBytes)
            {
                throw TableFaults.Limit("FileTooLarge", $"'{path}' holds more than the limit of {SourceLimits.WorkbookTextBytes:N0} bytes of distinct text. "
                    + $"Save the sheet as CSV.");
            }
        }
    }

    /// <summary>Measures the text of the current cell, over all its formatted runs, and the length of the current tag.</summary>
    private sealed class CellMeter
    {
        private long _textBytes;
        private long _tagBytes;
        private bool _inTag;
        private bool _inName;

        // The last bytes of the tag's name, without its namespace.
        private uint _name;

        /// <summary>Takes the next block, and gives the larger of the two measures at its end.</summary>
        public long Add(ReadOnlySpan<byte> xml)
        {
            foreach (byte next in xml)
            {
                if (_inTag)
                {
                    AddToTag(next);
                }
                else if (next == '<')
                {
                    _inTag = true;
                    _inName = true;
                    _name = 0;
                    _tagBytes = 0;
                }
                else
                {
                    _textBytes++;
                }
            }

            return Math.Max(_textBytes, _tagBytes);
        }

        private void AddToTag(byte next)
        {
            const uint Cell = 'c', SharedText = ('s' << 8) | 'i';
            _tagBytes++;
            _inTag = next != '>';
            if (_inName && next is <= (byte)' ' or (byte)'>' or (byte)'/')
            {
                _inName = false;
                _textBytes = _name is Cell or SharedText ? 0 : _textBytes;
            }
            else if (_inName)
            {
                _name = next == ':' ? 0 : (_name << 8) | next;
            }
        }
    }
}
