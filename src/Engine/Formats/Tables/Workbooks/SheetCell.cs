using System.Globalization;
using System.Text.RegularExpressions;
using CausalDiscovery.Data;
using ExcelDataReader;

namespace CausalDiscovery.Formats;

/// <summary>Writes a sheet's cell as text that means what Excel shows.</summary>
internal static partial class SheetCell
{
    private const int DigitsShown = 15;

    // The library gives a time without a date the day from which its workbook counts, in 1900 or 1904.
    private static readonly DateTime[] DaysZero = [new(1899, 12, 30), new(1899, 12, 31), new(1904, 1, 1)];

    public static string TextOf(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        null => "",
        double number => OfNumber(number, FormatOf(sheet, column)),
        int number => OfNumber(number, FormatOf(sheet, column)),
        DateTime time when DaysZero.Contains(time.Date) => OfTime(time, FormatOf(sheet, column)),

        // A duration is stored as a fraction of a day, which is exact to about a millisecond.
        TimeSpan span => ValueText.Of(Math.Round(span.TotalSeconds, 3))!,
        var value => CellText.Clean(ValueText.Of(value) ?? ""),
    };

    private static string FormatOf(IExcelDataReader sheet, int column) => sheet.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "";

    private static string OfNumber(double number, string format)
    {
        // A format of zeros alone gives a code, such as a postcode, its leading zeros.
        bool isCode = format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0') && number >= 0 && double.IsInteger(number);
        if (isCode)
        {
            return number.ToString(format, CultureInfo.InvariantCulture);
        }

        // Digits past those that Excel shows are the noise of a formula, as in 0.7000000000000001.
        string text = ValueText.Of(number) ?? "";
        return text.Length <= DigitsShown || double.IsInteger(number) ? text : number.ToString("G15", CultureInfo.InvariantCulture);
    }

    private static string OfTime(DateTime time, string format)
    {
        string codes = Decoration().Replace(format, "").ToUpperInvariant();
        if (codes.AsSpan().ContainsAny('Y', 'D'))
        {
            return ValueText.Of(time)!;
        }

        // Minutes and seconds without hours are a duration.
        if (codes.Contains('S') && !codes.Contains('H'))
        {
            return ValueText.Of(time.TimeOfDay)!;
        }

        bool hasSeconds = codes.Contains('S') || time.Second > 0;
        return time.ToString(hasSeconds ? "HH:mm:ss.FFF" : "HH:mm", CultureInfo.InvariantCulture);
    }

    // The parts of a number format that stand for no digits: quoted text, an escaped character, a colour or a locale.
    [GeneratedRegex("""
        "[^"]*"|\\.|\[[^\]]*\]
        """)]
    private static partial Regex Decoration();
}
