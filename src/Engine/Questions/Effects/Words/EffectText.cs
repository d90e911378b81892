using System.Globalization;

namespace CausalDiscovery.Queries;

/// <summary>Numbers and lists as the sentences about effects write them.</summary>
internal static class EffectText
{
    private const int MostListed = 6;

    public static string All(IReadOnlyList<string> items) => Joined(items, "and");

    public static string Either(IReadOnlyList<string> items) => Joined(items, "or");

    /// <summary>To three digits.</summary>
    public static string Number(double number) => Number(number, Math.Abs(number) / 10, CultureInfo.InvariantCulture);

    /// <summary>A rate as a percentage, or a mean, with the digits that the answer's interval calls for.</summary>
    public static string Amount(CausalEffect answer, double amount, IFormatProvider culture)
    {
        double width = answer.UsualWidth is > 0 and var own ? own : Math.Abs(amount) / 10;
        if (answer.Outcome is null)
        {
            return Number(amount, width, culture);
        }

        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Max(100 * answer.Overall, 1e-4))), 1, 4);
        return Fixed(100 * amount, decimals, culture) + "%";
    }

    /// <summary>The same with its sign. A rate's change is in points.</summary>
    public static string Change(CausalEffect answer, double change, IFormatProvider culture)
    {
        string text = Amount(answer, change, culture).TrimEnd('%');
        return change > 0 && text.Any(digit => digit is >= '1' and <= '9') ? $"+{text}" : text;
    }

    // Two digits of the width are enough.
    private static string Number(double number, double width, IFormatProvider culture)
    {
        int decimals = width > 0 ? 1 - (int)Math.Floor(Math.Log10(width)) : 0;
        return decimals > 8 || Math.Abs(number) >= 1e15
            ? number.ToString("G4", culture)
            : Fixed(number, Math.Max(0, decimals), culture);
    }

    // Adding 0 takes the sign from a zero.
    private static string Fixed(double number, int decimals, IFormatProvider culture) =>
        (Math.Round(number, decimals) + 0.0).ToString($"N{decimals}", culture);

    private static string Joined(IReadOnlyList<string> items, string word) => items.Count switch
    {
        0 => "",
        > MostListed => FormattableString.Invariant($"{string.Join(", ", items.Take(MostListed - 1))} {word} {items.Count - MostListed + 1} more"),
        _ => Names.Joined(items, word),
    };
}
