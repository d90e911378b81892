using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace CausalDiscovery.Data;

/// <summary>What the spelling of a number shows besides its value.</summary>
[Flags]
internal enum NumberShape
{
    Plain = 0,

    /// <summary>Decimals take a point here: 1.5, 1,234.5 or 1,234,567.</summary>
    DecimalPoint = 1,

    /// <summary>Decimals take a comma here: 1,5, 1.234,5 or 1.234.567.</summary>
    DecimalComma = 2,

    /// <summary>As 1.234: a fraction, or thousands.</summary>
    UnsurePoint = 4,

    /// <summary>As 1,234: a fraction, or thousands.</summary>
    UnsureComma = 8,

    /// <summary>A whole number with a leading zero, or with more digits than a double holds.</summary>
    Code = 16,

    /// <summary>It has a currency or percent sign.</summary>
    Unit = 32,
}

/// <summary>Reads numbers as people write them, the same in every culture.</summary>
internal static class NumberText
{
    private const int Longest = 64;
    private const int ExactDigits = 15;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The unsure shape that means thousands where decimals take the given mark.</summary>
    public static NumberShape ThousandsFor(char decimalMark) => decimalMark == ',' ? NumberShape.UnsurePoint : NumberShape.UnsureComma;

    /// <summary>The value of a number once it is known which unsure shape means thousands.</summary>
    public static double Settle(double value, NumberShape shape, NumberShape thousands) => (shape & thousands) != 0 ? Math.Round(value * 1000) : value;

    public static bool TryParse(string text, out double value, out NumberShape shape)
    {
        (value, shape) = (0, NumberShape.Plain);
        return text.Length is > 0 and <= Longest && !char.IsLetter(text[0]) && TryParse(Encoding.UTF8.GetBytes(CellText.Narrow(text)), out value, out shape);
    }

    /// <summary>An unsure number is given as a fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> text, out double value, out NumberShape shape)
    {
        // Most numbers are a few digits with at most one mark, and their quotient by a power of ten is exact.
        int first = text.Length > 0 && text[0] == '-' ? 1 : 0, mark = -1;
        long digits = 0;
        for (int i = first; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9 && i - first < ExactDigits)
            {
                digits = (10 * digits) + digit;
            }
            else if (mark < 0 && text[i] is (byte)'.' or (byte)',' && i > first && i < text.Length - 1)
            {
                mark = i;
            }
            else
            {
                return TryParseDressed(text, out value, out shape);
            }
        }

        int whole = (mark < 0 ? text.Length : mark) - first, decimals = mark < 0 ? 0 : text.Length - mark - 1;
        value = (first == 0 ? digits : -digits) / PowersOfTen[decimals];
        shape = whole == 0 ? NumberShape.Plain : ShapeOf(mark < 0 ? '\0' : (char)text[mark], whole, decimals, text[first] == '0');
        return whole > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static NumberShape ShapeOf(char mark, int whole, int decimals, bool startsWithZero)
    {
        if (mark == '\0')
        {
            return (startsWithZero && whole > 1) || whole > ExactDigits ? NumberShape.Code : NumberShape.Plain;
        }

        bool unsure = decimals == 3 && whole is >= 1 and <= 3 && !startsWithZero;
        return mark == '.'
            ? (unsure ? NumberShape.UnsurePoint : NumberShape.DecimalPoint)
            : (unsure ? NumberShape.UnsureComma : NumberShape.DecimalComma);
    }

    // Signs, units, thousands marks, exponents and long fractions.
    private static bool TryParseDressed(ReadOnlySpan<byte> bytes, out double value, out NumberShape shape)
    {
        (value, shape) = (0, NumberShape.Plain);
        Span<char> buffer = stackalloc char[Longest];
        if (!Encoding.UTF8.TryGetChars(bytes, buffer, out int length))
        {
            return false;
        }

        ReadOnlySpan<char> text = Undress(buffer[..length], out bool negative, out bool hasUnit);
        int e = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> exponent = e < 0 ? [] : text[e..], body = e < 0 ? text : text[..e];
        int last = body.LastIndexOfAny('.', ',');
        bool repeated = last >= 0 && body[..last].Contains(body[last]);
        ReadOnlySpan<char> whole = last < 0 || repeated ? body : body[..last], fraction = last < 0 || repeated ? [] : body[(last + 1)..];
        int group = whole.IndexOfAnyExceptInRange('0', '9');
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9') || (group >= 0 && !IsGrouped(whole, group))
            || (whole.IsEmpty || fraction.IsEmpty) && last >= 0 && !repeated && body[last] == ',')
        {
            return false;
        }

        Span<char> plain = stackalloc char[Longest + 1];
        int size = 0;
        foreach (char digit in whole)
        {
            plain[size] = digit;
            size += char.IsAsciiDigit(digit) ? 1 : 0;
        }

        char mark = last < 0 ? '\0' : repeated ? (body[last] == '.' ? ',' : '.') : body[last];
        shape = mark == '\0' ? ShapeOf(mark, size, 0, whole[0] == '0') : ShapeOf(mark, size, e < 0 ? fraction.Length : 0, whole is ['0', ..]);
        shape |= hasUnit ? NumberShape.Unit : NumberShape.Plain;
        plain[size++] = '.';
        fraction.CopyTo(plain[size..]);
        exponent.CopyTo(plain[(size + fraction.Length)..]);
        bool parsed = double.TryParse(plain[..(size + fraction.Length + exponent.Length)], NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out value);
        value = negative && value != 0 ? -value : value;
        return parsed && double.IsFinite(value);
    }

    private static ReadOnlySpan<char> Undress(ReadOnlySpan<char> text, out bool negative, out bool hasUnit)
    {
        const string Units = "$€£¥%";
        text = text.Trim();
        negative = text is ['(', _, .., ')'] && (text.ContainsAny('.', ',') || Units.Contains(text[1]));
        text = negative ? text[1..^1] : text;
        bool signed = negative || TakeSign(ref text, ref negative);
        hasUnit = text.Length > 0 && (Units.Contains(text[0]) || Units.Contains(text[^1]));
        text = !hasUnit ? text : Units.Contains(text[0]) ? text[1..].TrimStart() : text[..^1].TrimEnd();
        if (!signed)
        {
            TakeSign(ref text, ref negative);
        }

        return text;
    }

    private static bool TakeSign(ref ReadOnlySpan<char> text, ref bool negative)
    {
        if (text is not ['+' or '-' or '\u2212', ..])
        {
            return false;
        }

        negative = text[0] != '+';
        text = text[1..];
        return true;
    }

    // One to three digits, then groups of three behind one and the same mark.
    private static bool IsGrouped(ReadOnlySpan<char> whole, int first)
    {
        bool grouped = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0 && ".,' \u00A0\u202F\u2019".Contains(whole[first]);
        for (int i = first; grouped && i < whole.Length; i++)
        {
            grouped = (i - first) % 4 == 0 ? whole[i] == whole[first] : char.IsAsciiDigit(whole[i]);
        }

        return grouped;
    }
}
