using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace CausalDiscovery.Data;

/// <summary>A cell's UTC ticks if its day comes first, and if its month does. A reading that gives no date is <see cref="TimeColumn.Missing"/>.</summary>
internal readonly record struct CellTime(long DayFirst, long MonthFirst, bool HasDate)
{
    public static CellTime None => new(TimeColumn.Missing, TimeColumn.Missing, HasDate: false);
}

/// <summary>Reads dates and times as logs and spreadsheets write them, the same in every culture.</summary>
internal static class TimeText
{
    private const int Longest = 64;
    private const int FirstTwoDigitYear = 1950;

    private static readonly string[] OtherWordedFormats = ["dd/MMM/yyyy:HH:mm:ss zzz", "ddd MMM d HH:mm:ss yyyy", "d-MMM-yy", "d-MMM-yy H:mm", "d-MMM-yy H:mm:ss"];

    public static bool TryParse(string text, out CellTime time)
    {
        time = CellTime.None;
        return text.Length <= Longest && (TryParseDigits(Encoding.UTF8.GetBytes(text.Replace('\u202F', ' ')), out time) || TryParseWorded(text, out time));
    }

    /// <summary>Also reads a month, such as 2026-03, as its first day.</summary>
    public static bool TryParseOrMonth(string text, out CellTime time) => TryParse(text, out time) || (text is [_, _, _, _, '-', _, _] && TryParse($"{text}-01", out time));

    /// <summary>The forms without a month's name, which are read without allocating.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParseDigits(ReadOnlySpan<byte> text, out CellTime time)
    {
        time = CellTime.None;
        var cursor = new Cursor(text);
        int firstDigits = cursor.TakeNumber(4, out int first);
        byte mark = cursor.Next;
        if (mark == ':')
        {
            cursor = new Cursor(text);
            bool isClock = TryTakeClock(ref cursor, out long sinceMidnight) && cursor.AtEnd;
            time = isClock ? new(sinceMidnight, sinceMidnight, HasDate: false) : time;
            return isClock;
        }

        if (firstDigits is 0 or 3 || mark is not ((byte)'-' or (byte)'/' or (byte)'.'))
        {
            return false;
        }

        cursor.Take((char)mark);
        if (cursor.TakeNumber(2, out int second) == 0 || !cursor.Take((char)mark))
        {
            return false;
        }

        bool yearFirst = firstDigits == 4;
        int thirdDigits = cursor.TakeNumber(yearFirst ? 2 : 4, out int third);
        bool hasThird = yearFirst ? thirdDigits > 0 : thirdDigits is 2 or 4;
        if (!hasThird || !TryTakeClockAndZone(ref cursor, out long clock))
        {
            return false;
        }

        if (yearFirst)
        {
            long ticks = TicksOf(first, second, third, clock);
            time = new(ticks, ticks, HasDate: true);
        }
        else
        {
            int year = thirdDigits == 4 ? third : FirstTwoDigitYear + ((third + 100 - (FirstTwoDigitYear % 100)) % 100);
            time = new(TicksOf(year, second, first, clock), TicksOf(year, first, second, clock), HasDate: true);
        }

        return time.DayFirst != TimeColumn.Missing || time.MonthFirst != TimeColumn.Missing;
    }

    private static bool TryParseWorded(string text, out CellTime time)
    {
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        time = CellTime.None;
        if (!Identifiers.HasMonthName(text))
        {
            return false;
        }

        text = text.Trim('[', ']').Replace(" UTC", "", StringComparison.Ordinal);

        // Given no year, the general parser would supply the present one.
        bool parsed = DateTimeOffset.TryParseExact(text, OtherWordedFormats, CultureInfo.InvariantCulture, Styles, out DateTimeOffset value)
            || (DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, Styles, out value)
                && text.Contains(value.Year.ToString("0000", CultureInfo.InvariantCulture), StringComparison.Ordinal));
        time = parsed ? new(value.UtcTicks, value.UtcTicks, HasDate: true) : time;
        return parsed;
    }

    /// <summary><see cref="TimeColumn.Missing"/> if there is no such date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long TicksOf(int year, int month, int day, long clock)
    {
        bool exists = year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day).Ticks + clock : TimeColumn.Missing;
    }

    // All that follows a date, as the ticks from that date's midnight in UTC.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryTakeClockAndZone(ref Cursor cursor, out long ticks)
    {
        ticks = 0;
        if (cursor.AtEnd)
        {
            return true;
        }

        cursor.Take(',');
        if (!(cursor.Take('T') || cursor.TakeSpaces()) || !TryTakeClock(ref cursor, out ticks))
        {
            return false;
        }

        if (!cursor.AtEnd && !cursor.Take('Z') && !cursor.Take("UTC"u8))
        {
            cursor.Take("GMT"u8);
        }

        int sign = cursor.Take('+') ? 1 : cursor.Take('-') ? -1 : 0;
        if (sign != 0)
        {
            if (cursor.TakeNumber(2, out int hours) == 0 || hours > 14)
            {
                return false;
            }

            cursor.Take(':');
            cursor.TakeNumber(2, out int minutes);
            ticks -= sign * ((hours * TimeSpan.TicksPerHour) + (minutes * TimeSpan.TicksPerMinute));
            cursor.Take(" UTC"u8);
        }

        return cursor.AtEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryTakeClock(ref Cursor cursor, out long ticks)
    {
        ticks = 0;
        int seconds = 0;
        if (cursor.TakeNumber(2, out int hours) == 0 || !cursor.Take(':') || cursor.TakeNumber(2, out int minutes) != 2)
        {
            return false;
        }

        if (cursor.Take(':') && cursor.TakeNumber(2, out seconds) != 2)
        {
            return false;
        }

        if (cursor.Take('.') || cursor.Take(','))
        {
            for (long worth = TimeSpan.TicksPerSecond / 10; cursor.TakeNumber(1, out int digit) > 0; worth /= 10)
            {
                ticks += digit * worth;
            }
        }

        cursor.TakeSpaces();
        bool afternoon = cursor.Take("PM"u8);
        if (afternoon || cursor.Take("AM"u8))
        {
            hours = hours > 12 ? int.MaxValue : (hours % 12) + (afternoon ? 12 : 0);
            cursor.TakeSpaces();
        }

        if (hours > 23 || minutes > 59 || seconds > 60)
        {
            return false;
        }

        ticks += ((hours * 3600L) + (minutes * 60) + seconds) * TimeSpan.TicksPerSecond;
        return true;
    }

    private ref struct Cursor(ReadOnlySpan<byte> text)
    {
        private readonly ReadOnlySpan<byte> _text = text;
        private int _at;

        public readonly bool AtEnd => _at == _text.Length;

        public readonly byte Next => _at < _text.Length ? _text[_at] : default;

        /// <summary>Gives the number of digits taken.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int TakeNumber(int mostDigits, out int number)
        {
            int start = _at;
            for (number = 0; _at - start < mostDigits && char.IsAsciiDigit((char)Next); _at++)
            {
                number = (10 * number) + (Next - '0');
            }

            return _at - start;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Take(char mark)
        {
            bool found = Next == mark;
            _at += found ? 1 : 0;
            return found;
        }

        public bool Take(ReadOnlySpan<byte> word)
        {
            bool found = _text.Length - _at >= word.Length && Ascii.EqualsIgnoreCase(_text.Slice(_at, word.Length), word);
            _at += found ? word.Length : 0;
            return found;
        }

        public bool TakeSpaces()
        {
            int start = _at;
            while (Next == ' ')
            {
                _at++;
            }

            return _at > start;
        }
    }
}
