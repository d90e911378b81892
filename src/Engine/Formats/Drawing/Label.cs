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

    private static int Fitting(string text, double ems, bool atBreak)
    {
        (int length, int lastBreak) = (0, 0);
        while (length < text.Length)
        {
            int next = StringInfo.GetNextTextElementLength(text, length);
            if ((ems -= Ems(text.AsSpan(length, next))) < 0 && length > 0)
            {
                return atBreak && lastBreak > length / 3 ? lastBreak : length;
            }

            length += next;
            bool breaks = text[length - 1] is ' ' or '_' or '-' or '/' or '.' || (length < text.Length && char.IsLower(text[length - 1]) && char.IsUpper(text[length]));
            lastBreak = breaks ? length : lastBreak;
        }

        return length;
    }

    private static string Ending(string text, double ems)
    {
        int start = text.Length;
        foreach (int earlier in StringInfo.ParseCombiningCharacters(text).AsEnumerable().Reverse().TakeWhile(at => Ems(text.AsSpan(at)) <= ems))
        {
            start = earlier;
        }

        return text[start..];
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
