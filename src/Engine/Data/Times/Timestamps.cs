using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>Gives the times of a column that was judged to hold timestamps, whether as text or as numbers.</summary>
internal static class Timestamps
{
    /// <summary>Spreadsheets' day numbers are taken for dates from 1982 to 2050.</summary>
    public const double FirstSpreadsheetDay = 30_000;
    public const double LastSpreadsheetDay = 55_000;

    private const double LeastShareRead = 0.8;

    private static readonly long SpreadsheetEpoch = new DateTime(1899, 12, 30).Ticks;

    /// <summary>Null if they cannot be read.</summary>
    public static TimeColumn? Read(ColumnProfile profile)
    {
        RawColumn raw = profile.Raw;
        return raw.DiscardedExample is not null ? null
            : raw.Times is not null ? raw.Times.ToColumn(raw.Name)
            : profile.HoldsManyTimesOfDay ? FromClocks(profile)
            : profile.Numbers.Count > profile.Words.Count || raw.Numbers is not null ? FromNumbers(profile)
            : FromWords(profile);
    }

    /// <summary>What turns numbers of this range into ticks, or null if they are no timestamps. The ranges of the kinds do not overlap.</summary>
    public static Func<double, long>? ReaderFor(double least, double greatest, bool areWhole) => (least, greatest) switch
    {
        ( >= FirstSpreadsheetDay, <= LastSpreadsheetDay) => FromSpreadsheet,
        ( >= 1900_01_01, <= 2100_12_31) when areWhole => FromDigits,
        ( >= 1e8, <= 4e9) => seconds => FromEpoch(seconds, TimeSpan.TicksPerSecond),
        ( >= 1e11, <= 4e12) => milliseconds => FromEpoch(milliseconds, TimeSpan.TicksPerMillisecond),
        ( >= 1e14, <= 4e15) => microseconds => FromEpoch(microseconds, TimeSpan.TicksPerMicrosecond),
        ( >= 1e17, <= 4e18) => nanoseconds => FromEpoch(nanoseconds / 1000, TimeSpan.TicksPerMicrosecond),
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TimeColumn? FromWords(ColumnProfile profile)
    {
        var byCode = new CellTime[profile.Spellings.Length];
        int read = 0;
        for (int code = 0; code < byCode.Length; code++)
        {
            Spelling spelling = profile.Spellings[code];
            bool isTime = TimeText.TryParseOrMonth(spelling.Text, out CellTime time) && !spelling.IsMissing;
            byCode[code] = isTime ? time : CellTime.None;
            read += isTime ? 1 : 0;
        }

        if (read < LeastShareRead * profile.Words.Count)
        {
            return null;
        }

        using var times = new RawTimes();
        NativeList codes = profile.Raw.Codes;
        for (int row = 0; row < codes.Count; row++)
        {
            times.Add(byCode[codes.CodeAt(row)]);
        }

        return times.ToColumn(profile.Raw.Name);
    }

    private static TimeColumn FromClocks(ColumnProfile profile)
    {
        RawColumn raw = profile.Raw;
        var ticks = new long[raw.Codes.Count];
        for (int row = 0; row < ticks.Length; row++)
        {
            string? unit = profile.Spellings[raw.Codes.Bytes[row]].Unit;
            long ticksPerUnit = unit == QuantityText.ShortClock ? TimeSpan.TicksPerMinute : TimeSpan.TicksPerSecond;
            ticks[row] = QuantityText.IsClock(unit) ? (long)Math.Round(raw.Numbers!.Doubles[row] * ticksPerUnit) : TimeColumn.Missing;
        }

        return new(raw.Name, ticks) { IsTimeOfDay = true };
    }

    private static TimeColumn? FromNumbers(ColumnProfile profile)
    {
        if (ReaderFor(profile.Distribution.Min, profile.Distribution.Max, profile.Distribution.AreWhole) is not { } ticksOf)
        {
            return null;
        }

        ColumnNumbers numbers = profile.KeepNumbers();
        var ticks = new long[numbers.Length];
        for (int row = 0; row < ticks.Length; row++)
        {
            ticks[row] = double.IsNaN(numbers[row]) ? TimeColumn.Missing : ticksOf(numbers[row]);
        }

        return new(profile.Raw.Name, ticks);
    }

    // A double holds such a time to about a microsecond, so finer digits are noise.
    private static long FromEpoch(double units, long ticksPerUnit)
    {
        double whole = Math.Floor(units);
        long microseconds = (long)Math.Round((units - whole) * ticksPerUnit / TimeSpan.TicksPerMicrosecond);
        return DateTime.UnixEpoch.Ticks + ((long)whole * ticksPerUnit) + (microseconds * TimeSpan.TicksPerMicrosecond);
    }

    // Days since 1900. Their fractions are seldom written finely enough to give more than the second.
    private static long FromSpreadsheet(double days) =>
        SpreadsheetEpoch + ((long)Math.Round(days * TimeSpan.FromDays(1).TotalSeconds) * TimeSpan.TicksPerSecond);

    // As 20240131.
    private static long FromDigits(double number)
    {
        int digits = (int)number;
        return TimeText.TicksOf(digits / 10_000, digits / 100 % 100, digits % 100, clock: 0);
    }
}
