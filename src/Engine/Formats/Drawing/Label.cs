using System.Globalization;
using System.Text;

namespace CausalDiscovery.Formats;

/// <summary>Text cut into lines. The reader's font is unknown, so widths are those of the widest common one.</summary>
internal sealed record Label(string[] Lines, double Width)
{
    public static Label Wrap(string text, double fontSize, double width, int mostLines)
    {
        var lines = new List<string>();
        string rest = SafeNames.OnOneLine(text).Trim();
        while (rest.Length > 0)
        {
            bool isLast = lines.Count == mostLines - 1;
            int length = Fitting(rest, width / fontSize, atBreak: !isLast);

            // Long names tend to differ at their ends, so it is the middle that goes.
            lines.Add(isLast && length < rest.Length ? $"…{Ending(rest, (width / fontSize) - 1)}" : rest[..length].TrimEnd());
            rest = isLast ? "" : rest[length..].TrimStart();
        }

        return new([.. lines], Math.Ceiling(lines.Select(line => Ems(line)).DefaultIfEmpty().Max() * fontSize));
    }

    public static bool EndsWord(char mark) => mark is ' ' or '_' or '-' or '/' or '\\' or '.' or ':' or ',' or ';' or '|' or '=';

    // A word is cut only if it is longer than a line.
    private static int Fitting(string text, double ems, bool atBreak)
    {
        int length = 0;
        int lastBreak = 0;
        for (double room = ems; length < text.Length;)
        {
            int next = StringInfo.GetNextTextElementLength(text, length);
            room -= Ems(text.AsSpan(length, next));
            if (room < 0 && length > 0)
            {
                bool keepsWordWhole = lastBreak > length / 3 || (lastBreak > 0 && Ems(WordAt(text, lastBreak)) <= ems);
                return atBreak && keepsWordWhole && text[length] != ' ' ? lastBreak : length;
            }

            length += next;
            lastBreak = StartsWord(text, length) ? length : lastBreak;
        }

        return length;
    }

    private static ReadOnlySpan<char> WordAt(string text, int start)
    {
        int end = start + 1;
        while (!StartsWord(text, end))
        {
            end++;
        }

        return text.AsSpan(start..end).TrimEnd();
    }

    // True at the end too. Not within a number such as 1.5, nor between two marks.
    private static bool StartsWord(string text, int at)
    {
        if (at >= text.Length)
        {
            return true;
        }

        char before = text[at - 1];
        char first = text[at];
        bool isInNumber = before is '.' or ',' && at > 1 && char.IsDigit(text[at - 2]) && char.IsDigit(first);
        bool isAfterMark = EndsWord(before) && !EndsWord(first) && !isInNumber && !FollowsOpening(text, at);
        return isAfterMark || IsOpening(first) || (char.IsLower(before) && char.IsUpper(first));
    }

    private static bool IsOpening(char mark) => mark is '(' or '[' or '{';

    // As "Total" does in "(_Total)".
    private static bool FollowsOpening(string text, int at)
    {
        while (at > 0 && EndsWord(text[at - 1]))
        {
            at--;
        }

        return at > 0 && IsOpening(text[at - 1]);
    }

    private static string Ending(string text, double ems)
    {
        int start = text.Length;
        foreach (int earlier in StringInfo.ParseCombiningCharacters(text).AsEnumerable().Reverse().TakeWhile(at => Ems(text.AsSpan(at)) <= ems))
        {
            start = earlier;
        }

        // It starts at a word, unless that leaves little of it.
        int word = Enumerable.Range(start, text.Length - start).FirstOrDefault(at => at > 0 && StartsWord(text, at), start);
        return text[(word - start <= (text.Length - start) / 2 ? word : start)..];
    }

    private static double Ems(ReadOnlySpan<char> text)
    {
        double ems = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            ems += Ems(rune);
        }

        return ems;
    }

    private static double Ems(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or 'I' or 'J' or '\'' or '.' or ',' or ' ' => 0.32,
        'f' or 'r' or 't' or ':' or ';' or '(' or ')' or '[' or ']' or '-' or '/' or '\\' or '|' or '!' => 0.41,
        'm' or 'W' or '@' or '%' => 1,
        'w' or 'M' or '#' or '+' or '<' or '=' or '>' or '^' or '~' or '&' => 0.87,
        'C' or 'D' or 'G' or 'H' or 'N' or 'O' or 'Q' or 'U' => 0.78,
        >= 'A' and <= 'Z' => 0.69,
        < 0x80 => 0.63,
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        'æ' or 'Æ' or 'œ' or 'Œ' or 'ж' or 'Ж' or 'ш' or 'Ш' or 'щ' or 'Щ' or 'ю' or 'Ю' or 'ф' or 'ы' or 'љ' or 'Љ' or 'њ' or 'Њ' or (>= 0x1C4 and <= 0x1CC) => 1.15,
        < 0x700 => Rune.IsUpper(rune) ? 0.88 : 0.74,

        // Tamil to Sinhala, Myanmar and Khmer have letters wider than a square.
        (>= 0xB80 and < 0xE00) or (>= 0x1000 and < 0x10A0) or (>= 0x1780 and < 0x1800) => 1.35,
        0xFDFD => 11,
        (>= 0xFDF0 and <= 0xFDFC) or 0x2E3A or 0x2E3B or (>= 0x12000 and < 0x12550) => 3,
        >= 0x1F000 and < 0x20000 => 1.4,
        >= 0x2000 and < 0x2C00 => 1.3,
        _ => 1.02,
    };
}
