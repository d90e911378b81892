using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Finds the dialect under which the first rows of a text most agree on their number of cells.</summary>
internal static class DialectSniffer
{
    public const int SampleRows = 200;

    // Of those that fit equally, the first wins: commas and spaces are the likeliest to occur inside cells.
    private const string Separators = "\t;|, ";

    public static Dialect Detect(TextBlocks text, RecordScanner scanner, char? given)
    {
        if (given is > '\x7F' or '"' or '\n' or '\r' or '\0')
        {
            throw TableFaults.Argument("InvalidDelimiter", $"{TableFaults.Show(given.Value.ToString())} cannot be the delimiter. Give an ASCII character other than a double quote or a line end.");
        }

        Dialect? best = null;
        double bestFit = 0;
        foreach (char separator in given?.ToString() ?? Separators)
        {
            foreach (Dialect dialect in Candidates(text.Lines, separator))
            {
                scanner.Scan(text, dialect, SampleRows);
                double fit = given is null && separator == ' ' && !SuitsSpaces(scanner) ? 0 : Fit(scanner, dialect, text.IsLast);
                if (fit > bestFit || (fit > 0 && fit == bestFit && dialect.Quote == '\'' && best!.Separator == separator && best.Aligned == dialect.Aligned && QuotesSingly(scanner)))
                {
                    (best, bestFit) = (dialect, fit);
                }
            }
        }

        return best ?? new Dialect(given ?? Commonest(text.PeekLine()), Aligned: given == ' ');
    }

    private static List<Dialect> Candidates(ReadOnlySpan<byte> text, char separator)
    {
        List<Dialect> candidates = !text.Contains((byte)separator) ? [] : separator == ' ' ? [new(' ', Aligned: true), new(' ')] : [new(separator)];
        for (int i = separator != '\'' && text.Contains((byte)'\'') ? candidates.Count : 0; i > 0; i--)
        {
            candidates.Insert(i, candidates[i - 1] with { Quote = '\'' });
        }

        return candidates;
    }

    // The share of rows with the commonest width above one, or 0 if the separator seems to be none.
    private static double Fit(RecordScanner scanner, Dialect dialect, bool isWhole)
    {
        var widths = new List<int>();
        for (int record = 0; record < Math.Min(scanner.Count, SampleRows); record++)
        {
            ReadOnlySpan<byte> line = scanner.Record(record);
            if (line.ContainsAnyExcept((byte)' ', (byte)'\t') && !(line[0] == '#' && scanner.Width(record) != scanner.Width(scanner.Count - 1)))
            {
                widths.Add(scanner.Width(record) - (dialect.Aligned && line[^1] is (byte)' ' or (byte)'\t' ? 1 : 0));
            }
        }

        bool broken = scanner.BrokenQuoteLine > 0 || (isWhole && scanner.OpenQuoteLine > 0);
        TableLayout.CommonestWidth(widths, out int agreeing);
        double fit = agreeing == 0 || (broken && dialect.Quote == '\'') ? 0 : (double)agreeing / (widths.Count + (broken ? 1 : 0));
        return fit > 0.5 || (dialect.Separator != ' ' && fit > 0 && (fit == 0.5 || widths[0] > 1)) ? fit : 0;
    }

    // Spaces separate the cells only if most rows have some, and no other separator outside quotes and numbers.
    private static bool SuitsSpaces(RecordScanner scanner)
    {
        int suited = 0, rows = 0;
        for (int record = 0; record < Math.Min(scanner.Count, SampleRows); record++)
        {
            bool suits = scanner.Record(record).Trim((byte)' ').Contains((byte)' ');
            for (int i = 0; suits && i < scanner.Width(record); i++)
            {
                ReadOnlySpan<byte> cell = scanner.Cell(record, i).Trim((byte)' ');
                suits = cell is [(byte)'"' or (byte)'\'', .., (byte)'"' or (byte)'\''] || !cell.ContainsAny((byte)',', (byte)';', (byte)'|') || NumberText.TryParse(cell, out _, out _);
            }

            (suited, rows) = (suited + (suits ? 1 : 0), rows + (scanner.Record(record).IsEmpty ? 0 : 1));
        }

        return 2 * suited > rows;
    }

    private static bool QuotesSingly(RecordScanner scanner)
    {
        bool single = false;
        for (int record = 0; record < scanner.Count; record++)
        {
            for (int i = 0; i < scanner.Width(record); i++)
            {
                ReadOnlySpan<byte> cell = scanner.Cell(record, i)[Ascii.Trim(scanner.Cell(record, i))];
                if (cell is [(byte)'"', ..] or [(byte)'\'', .., not (byte)'\''])
                {
                    return false;
                }

                single |= cell is [(byte)'\'', .., (byte)'\''];
            }
        }

        return single;
    }

    // For a text of one column, or one whose first row is broken.
    private static char Commonest(ReadOnlySpan<byte> line)
    {
        char commonest = ',';
        foreach (char separator in "\t;|")
        {
            commonest = line.Count((byte)separator) > line.Count((byte)commonest) ? separator : commonest;
        }

        return commonest;
    }
}
