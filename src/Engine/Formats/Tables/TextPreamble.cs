using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The lines that programs write ahead of a table.</summary>
internal static class TextPreamble
{
    /// <summary>Passes over the user's lines, empty lines, PowerShell's #TYPE line and Excel's sep= line, whose separator it gives.</summary>
    public static char? Skip(TextBlocks text, int lines)
    {
        char? declared = null;
        bool isPreamble;
        do
        {
            ReadOnlySpan<byte> line = text.PeekLine();
            ReadOnlySpan<byte> bare = line is [(byte)'"', .. var inner, (byte)'"'] ? inner : line;
            char? separator = SeparatorDeclaredBy(bare);
            declared = separator ?? declared;
            bool isBlank = !line.ContainsAnyExcept((byte)' ', (byte)'\t');
            isPreamble = separator is not null || text.Line <= lines || isBlank || bare.StartsWith("#TYPE "u8);
        }
        while (isPreamble && text.SkipLine());

        RefuseOtherFormats(text.PeekLine().TrimStart((byte)' '), text.Path);
        return declared;
    }

    private static char? SeparatorDeclaredBy(ReadOnlySpan<byte> line)
    {
        bool declares = line.Length >= 5 && (line.StartsWith("sep="u8) || line.StartsWith("SEP="u8));
        return declares && !line[5..].ContainsAnyExcept(line[4], (byte)' ') ? (char)line[4] : null;
    }

    private static void RefuseOtherFormats(ReadOnlySpan<byte> line, string path)
    {
        if (OtherFormat(line) is { } format)
        {
            throw TableFaults.Data("NotATable", $"'{path}' holds {format}.");
        }
    }

    private static Message? OtherFormat(ReadOnlySpan<byte> line)
    {
        // JSON goes to its own reader, unless it starts below more text than was looked at.
        if (TextFormats.StartsJson(line))
        {
            return "JSON below other text. Remove that text";
        }

        if (line.StartsWith("<?xml"u8) || line.StartsWith("<!"u8) || line.StartsWith("<html"u8) || line.StartsWith("<Objs "u8))
        {
            return $"XML or HTML, not delimited text. Save the table as CSV or xlsx, or {SourceRemedies.PassRows}";
        }

        if (line.StartsWith("ID;PWXL"u8))
        {
            return "a SYLK spreadsheet, not delimited text. Save it as CSV or xlsx";
        }

        if (line.SequenceEqual("Graph Nodes:"u8))
        {
            return $"a graph or knowledge, not a table. Read it with {GraphFileRemedies.ReadGraph}";
        }

        return line.SequenceEqual("/knowledge"u8) ? Message.Of($"a graph or knowledge, not a table. Read it with {SourceRemedies.ReadKnowledge}") : null;
    }
}
