using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The lines that programs write ahead of a table.</summary>
internal static class TextPreamble
{
    /// <summary>Passes over the user's lines, empty lines, PowerShell's #TYPE line and Excel's sep= line, whose separator it gives.</summary>
    public static char? Skip(TextBlocks text, int lines)
    {
        char? declared = null;
        for (bool skip = true; skip;)
        {
            ReadOnlySpan<byte> line = text.PeekLine();
            ReadOnlySpan<byte> bare = line is [(byte)'"', .. var inner, (byte)'"'] ? inner : line;
            bool declares = bare.Length >= 5 && (bare.StartsWith("sep="u8) || bare.StartsWith("SEP="u8)) && !bare[5..].ContainsAnyExcept(bare[4], (byte)' ');
            declared = declares ? (char)bare[4] : declared;
            skip = (declares || text.Line <= lines || !line.ContainsAnyExcept((byte)' ', (byte)'\t') || bare.StartsWith("#TYPE "u8)) && text.SkipLine();
        }

        RefuseOtherFormats(text.PeekLine().TrimStart((byte)' '), text.Path);
        return declared;
    }

    private static void RefuseOtherFormats(ReadOnlySpan<byte> line, string path)
    {
        if (line is [(byte)'[' or (byte)'{'] or [(byte)'{', (byte)'"', ..] or [(byte)'{', (byte)' ', (byte)'"', ..] or [(byte)'[', (byte)'{', ..])
        {
            throw TableFaults.Data("NotATable", $"'{path}' holds JSON, not delimited text. Pipe it in: Get-Content FILE | ConvertFrom-Json | ConvertTo-CategoricalData.");
        }

        if (line.StartsWith("<?xml"u8) || line.StartsWith("<!"u8) || line.StartsWith("<html"u8) || line.StartsWith("<Objs "u8))
        {
            throw TableFaults.Data("NotATable", $"'{path}' holds XML or HTML, not delimited text. Save the table as CSV or xlsx, or pipe its rows as objects to ConvertTo-CategoricalData.");
        }

        if (line.SequenceEqual("Graph Nodes:"u8) || line.SequenceEqual("/knowledge"u8))
        {
            throw TableFaults.Data("NotATable", $"'{path}' holds a graph or knowledge, not a table. Read it with {(line[0] == '/' ? "Import-CausalKnowledge" : "Import-Pag")}.");
        }
    }
}
