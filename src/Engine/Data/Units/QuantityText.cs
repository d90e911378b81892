using System.Buffers;
using System.Globalization;

namespace CausalDiscovery.Data;

/// <summary>A number and the unit that is written after it.</summary>
internal readonly record struct Quantity(double Number, NumberShape Shape, string Unit);

/// <summary>Reads cells such as 12 ms, 1.5GB, 00:12:33, 2h 30m and PT45S. Whether a column's units go together is for <see cref="UnitScale"/>.</summary>
internal static class QuantityText
{
    /// <summary>The unit of 09:15:00, in seconds, which may be a duration or a time of day.</summary>
    public const string LongClock = "h:mm:ss";

    /// <summary>The unit of 09:15, in seconds if it is a duration. As a time of day it is in minutes.</summary>
    public const string ShortClock = "m:ss";

    public const string Seconds = "s";

    private const int Longest = 48;
    private const int LongestUnit = 14;
    private const int SecondsPerDay = 86_400;

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.");

    public static bool IsClock(string? unit) => unit is LongClock or ShortClock;

    public static bool TryParse(string text, out Quantity quantity)
    {
        quantity = default;
        if (text.Length is < 2 or > Longest || !(char.IsAsciiDigit(text[0]) || text[0] is '-' or '+' or '.' or '\u2212' or 'P'))
        {
            return false;
        }

        return text.Contains(':') ? TryParseClock(text, out quantity) : TryParseSuffixed(text, out quantity) || TryParseParts(text, out quantity);
    }

    private static bool TryParseSuffixed(string text, out Quantity quantity)
    {
        quantity = default;
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        string unit = text[end..].TrimStart().TrimEnd('.');
        if (end == 0 || unit.Length is 0 or > LongestUnit || !unit.All(c => char.IsLetter(c) || c is '/' or '°' or '²' or '³' or '℃'))
        {
            return false;
        }

        // 12ab is a code, but 12 visits is a number.
        bool isUnit = char.IsWhiteSpace(text[end]) || UnitScale.Knows(unit);
        if (!isUnit || !NumberText.TryParse(text[..end], out double number, out NumberShape shape))
        {
            return false;
        }

        quantity = new(number, shape, unit);
        return true;
    }

    // As 12:33, 00:12:33.5, 1.02:03:04 (.NET), 1-02:03:04 (ps) and 0 days 00:12:33 (pandas).
    private static bool TryParseClock(string text, out Quantity quantity)
    {
        quantity = default;
        bool negative = text[0] == '-';
        string[] parts = text[(negative ? 1 : 0)..].Split(':');
        int hoursStart = parts[0].AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        bool hasDays = hoursStart > 0;
        int days = 0;
        int minutes = 0;
        bool isClock = parts.Length is 2 or 3
            && (!hasDays || (parts.Length == 3 && TryParseDays(parts[0][..hoursStart], out days)))
            && (parts.Length == 2 || (parts[1].Length == 2 && TryParseWhole(parts[1], out minutes) && minutes < 60));
        if (!isClock || !TryParseWhole(parts[0].AsSpan(hoursStart), out int lead) || !TryParseSeconds(parts[^1], out double seconds))
        {
            return false;
        }

        bool isLong = parts.Length == 3;
        double total = isLong ? ((double)days * SecondsPerDay) + (lead * 3600.0) + (minutes * 60) + seconds : (lead * 60.0) + seconds;
        bool pastMidnight = total > (isLong ? SecondsPerDay : SecondsPerDay / 60);
        bool isSurelyDuration = negative || hasDays || pastMidnight || (!isLong && parts[1].Length > 2);
        quantity = new(negative ? 0 - total : total, NumberShape.Plain, isSurelyDuration ? Seconds : isLong ? LongClock : ShortClock);
        return true;
    }

    private static bool TryParseDays(string text, out int days)
    {
        int end = text.AsSpan().IndexOfAnyExceptInRange('0', '9');
        return TryParseWhole(text.AsSpan(0, end), out days) && text[end..].Trim(' ', ',') is "." or "-" or "d" or "day" or "days";
    }

    private static bool TryParseWhole(ReadOnlySpan<char> text, out int number) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number) && text.Length <= 5;

    private static bool TryParseSeconds(string text, out double seconds)
    {
        seconds = 0;
        return text is [>= '0' and <= '5', >= '0' and <= '9'] or [>= '0' and <= '5', >= '0' and <= '9', '.' or ',', _, ..]
            && double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out seconds);
    }

    // As 1h 30m, 2m3.5s and ISO 8601's P1DT2H: units of time, each smaller than the last.
    private static bool TryParseParts(string text, out Quantity quantity)
    {
        quantity = default;
        bool isIso = text[0] == 'P';
        if (isIso && text.Split('T')[0].AsSpan().ContainsAny('Y', 'M'))
        {
            return false;
        }

        ReadOnlySpan<char> rest = isIso ? text[1..].Replace("T", "", StringComparison.Ordinal).ToLowerInvariant() : text;
        double total = 0;
        double lastSize = double.PositiveInfinity;
        int count = 0;
        for (; !rest.IsEmpty; count++)
        {
            int numberEnd = rest.IndexOfAnyExcept(NumberCharacters);
            if (numberEnd <= 0 || !double.TryParse(rest[..numberEnd], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number))
            {
                return false;
            }

            rest = rest[numberEnd..];
            int next = rest.IndexOfAnyInRange('0', '9');
            int unitEnd = next < 0 ? rest.Length : next;
            if (UnitScale.SecondsIn(rest[..unitEnd].Trim(" ,").ToString()) is not { } size || size >= lastSize)
            {
                return false;
            }

            total += number * size;
            lastSize = size;
            rest = rest[unitEnd..];
        }

        // P1D alone is more often a code.
        quantity = new(total, NumberShape.Plain, Seconds);
        return count > 1 || (count == 1 && text.StartsWith("PT", StringComparison.Ordinal));
    }
}
