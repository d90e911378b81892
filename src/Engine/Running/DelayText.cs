using System.Globalization;

namespace CausalDiscovery;

/// <summary>Puts the time from a cause to its effect in words: as a span if it is known, else in steps.</summary>
internal static class DelayText
{
    // Each unit is used up to the limit, from which the next reads better.
    private static readonly (string Name, string Symbol, TimeSpan Size, double Limit)[] Units =
    [
        ("millisecond", "ms", TimeSpan.FromMilliseconds(1), 1000),
        ("second", "s", TimeSpan.FromSeconds(1), 120),
        ("minute", "min", TimeSpan.FromMinutes(1), 120),
        ("hour", "h", TimeSpan.FromHours(1), 48),
        ("day", "d", TimeSpan.FromDays(1), double.PositiveInfinity),
    ];

    /// <summary>Such as ", about 10 minutes later". Empty if no time passes.</summary>
    public static string Later(int lag, TimeSpan? delay) =>
        delay > TimeSpan.Zero ? $", about {Of(delay.Value)} later"
        : lag > 0 ? $", {Plural.Of(lag, "step")} later"
        : "";

    /// <summary>Such as "10 min" or "2 steps", for a label. Empty if no time passes.</summary>
    public static string Brief(int lag, TimeSpan? delay)
    {
        if (delay > TimeSpan.Zero)
        {
            (string amount, int unit) = InBestUnit(delay.Value);
            return $"{amount} {Units[unit].Symbol}";
        }

        return lag > 0 ? Plural.Of(lag, "step") : "";
    }

    /// <summary>Such as "5 minutes" or "1 day".</summary>
    public static string Of(TimeSpan span)
    {
        (string amount, int unit) = InBestUnit(span);
        return $"{amount} {Units[unit].Name}{(amount == "1" ? "" : "s")}";
    }

    private static (string Amount, int Unit) InBestUnit(TimeSpan span)
    {
        int unit = 0;
        while (unit + 1 < Units.Length && (span / Units[unit].Size >= Units[unit].Limit || span == Units[unit + 1].Size))
        {
            unit++;
        }

        double amount = span / Units[unit].Size;
        return (amount.ToString(amount < 1 ? "0.###" : amount < 10 ? "0.#" : "0", CultureInfo.InvariantCulture), unit);
    }
}
