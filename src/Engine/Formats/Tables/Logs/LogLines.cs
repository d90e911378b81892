using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The lines of a log, in which a row never runs over a line end.</summary>
internal sealed class LogLines(TableFile file, int skipLines, RunContext context)
{
    private const int LinesPerReport = 256;

    // Windows pads a log that is in use with zero bytes, and a file that was joined on may bring its byte-order mark.
    private static readonly char[] Padding = [' ', '\0', '\u001A', '\uFEFF'];

    public TableSource Source { get; } = new($"'{file.Path}'", "Line");

    /// <summary>The number of the line that was given last.</summary>
    public long Number { get; private set; }

    /// <summary>The cells of a line. Unless quotes are to be ignored, a cell in quotes may hold separators and doubled quotes.</summary>
    public static string[] Split(string line, char separator, bool ignoreQuotes = false)
    {
        if (ignoreQuotes || !line.Contains('"'))
        {
            return line.Split(separator, separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None);
        }

        var cells = new List<string>();
        for (int start = 0, end; start <= line.Length; start = end + 1)
        {
            int quotedEnd = EndOfQuoted(line, start, separator);
            int next = line.IndexOf(separator, start);
            end = quotedEnd > 0 ? quotedEnd : next < 0 ? line.Length : next;
            if (quotedEnd > 0)
            {
                cells.Add(line[(start + 1)..(end - 1)].Replace("\"\"", "\"", StringComparison.Ordinal));
            }
            else if (end > start || separator != ' ')
            {
                cells.Add(line[start..end]);
            }
        }

        return [.. cells];
    }

    /// <summary>The lines that hold anything.</summary>
    public IEnumerable<string> Read()
    {
        var text = new TextBlocks(file.Content, file.Path);
        var legacy = new LegacyText();
        while (true)
        {
            Number = text.Line;
            string line = legacy.Decode(text.PeekLine()).Trim(Padding);
            if (!text.SkipLine())
            {
                break;
            }

            if (Number % LinesPerReport == 0)
            {
                context.Progress("Reading the rows", file.ShareRead());
            }

            if (Number > skipLines && !string.IsNullOrWhiteSpace(line))
            {
                yield return line;
            }
        }

        if (!text.IsLast)
        {
            throw text.RowTooLong();
        }

        legacy.Tell(context);
    }

    public CausalDiscoveryException Ragged(string line, int cells, long headerLine, int width) =>
        TableFaults.Data("RaggedRow", $"{Source.At(Number)} has {Plural.Of(cells, "cell")}, "
            + $"but line {headerLine} names {width}: {TableFaults.Show(line)}. "
            + $"Remove the line if it was cut short or damaged.");

    // Just past the quote that ends the cell at the start, or 0 if the cell is not in quotes.
    private static int EndOfQuoted(string line, int start, char separator)
    {
        if (start == line.Length || line[start] != '"')
        {
            return 0;
        }

        int quote = line.IndexOf('"', start + 1);
        while (quote >= 0 && quote + 1 < line.Length && line[quote + 1] == '"')
        {
            quote = line.IndexOf('"', quote + 2);
        }

        bool endsCell = quote >= 0 && (quote + 1 == line.Length || line[quote + 1] == separator);
        return endsCell ? quote + 1 : 0;
    }
}
